#include "cli/supervision.h"

#include "lib/clock.h"
#include "lib/text.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const double quiet_seconds = 0.5, refresh_seconds = 0.2;

static atomic_bool interrupted;

static void interrupt(int signal_number)
{
    (void)signal_number;
    atomic_store(&interrupted, true);
}

static void catch_signals(void *context)
{
    (void)context;
    // The handler stays in place: `timeout` and shells may deliver one signal twice.
    const struct sigaction action = {.sa_handler = interrupt, .sa_flags = SA_RESTART};
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
}

static struct number_text format_duration(double seconds)
{
    struct number_text duration = {""};
    if (seconds < 100)
        text_append(duration.text, sizeof duration.text, "%.0f s", seconds + 0.5);
    else if (seconds < 6000)
        text_append(duration.text, sizeof duration.text, "%.0f min", seconds / 60);
    else
        text_append(duration.text, sizeof duration.text, "%.1f h", seconds / 3600);
    return duration;
}

static void show_progress(void *context, const struct progress *progress)
{
    enum { BAR_WIDTH = 20 };
    struct supervision *supervision = context;
    double now = clock_seconds(), elapsed = now - supervision->start;
    if (elapsed < quiet_seconds || now - supervision->last_shown < refresh_seconds ||
        progress->fraction <= 0)
        return;
    supervision->last_shown = now;
    supervision->line_shown = true;
    fprintf(stderr, "\r[%-*.*s] %2.0f%%  %s left  %zu/%zu %s\033[K", BAR_WIDTH,
            (int)(BAR_WIDTH * progress->fraction), "####################", 100 * progress->fraction,
            format_duration(elapsed / progress->fraction - elapsed).text, progress->step,
            progress->steps, progress->test);
}

void supervise(struct supervision *supervision, struct battery_request *request)
{
    const char *terminal = getenv("TERM");
    *supervision = (struct supervision){.start = clock_seconds()};
    request->stop = &interrupted;
    request->on_start = catch_signals;
    request->context = supervision;
    if (isatty(STDERR_FILENO) && !(terminal && strcmp(terminal, "dumb") == 0))
        request->on_progress = show_progress;
}

void supervision_end(const struct supervision *supervision)
{
    if (supervision->line_shown)
        fputs("\r\033[K", stderr);
}
