#include "cli/plugin_process.h"

#include "lib/base/clock.h"
#include "lib/os/calls.h"
#include "lib/os/pages.h"

#include <errno.h>
#include <math.h>
#include <signal.h>
#include <string.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

enum { TICK_MICROSECONDS = 50000 };

// How long a plugin may go on running once the run should have stopped.
static const double grace_seconds = 1;

static volatile pid_t child;
static volatile sig_atomic_t was_asked_to_stop;

static void on_signal(int signal_number)
{
    if (signal_number == SIGALRM)
        return;
    was_asked_to_stop = true;
    kill(child, signal_number);
}

// The parent looks at the child on each tick of a timer, which interrupts its wait.
static void set_ticks(suseconds_t microseconds)
{
    const struct timeval interval = {0, microseconds};
    setitimer(ITIMER_REAL, &(struct itimerval){interval, interval}, NULL);
}

// The child stops between calls of the plugin, so it is stuck if it stays inside one.
static bool await_child(const struct plugin_status *plugin, double seconds, int *status)
{
    const struct sigaction action = {.sa_handler = on_signal};
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    sigaction(SIGALRM, &action, NULL);
    set_ticks(TICK_MICROSECONDS);
    double last_outside = clock_seconds(), stop_time = HUGE_VAL;
    bool is_stuck = false;
    while (waitpid(child, status, 0) < 0 && errno == EINTR) {
        const double now = clock_seconds();
        if (!plugin->plugin_calls)
            last_outside = now;
        if (was_asked_to_stop)
            stop_time = fmin(stop_time, now);
        // Loading and seeding come before the clock starts, and get the same time again.
        const double deadline = plugin->deadline > 0 ? plugin->deadline
                                : seconds > 0        ? last_outside + seconds
                                                     : HUGE_VAL;
        if (now > fmax(last_outside, fmin(stop_time, deadline)) + grace_seconds) {
            is_stuck = true;
            kill(child, SIGKILL);
        }
    }
    set_ticks(0);
    return !is_stuck;
}

static void describe_end(const char *name, const struct plugin_status *plugin, int status,
                         struct error *error)
{
    if (WIFEXITED(status)) {
        error_set(
            error,
            "the plugin %.200s ended the program with status %d; it must return from each call",
            name, WEXITSTATUS(status));
        return;
    }
    const int signal_number = WTERMSIG(status);
    if (signal_number == SIGINT || signal_number == SIGTERM || signal_number == SIGKILL) {
        signal(signal_number, SIG_DFL);
        raise(signal_number);
    }
    error_set(error,
              plugin->plugin_calls ? "the plugin %.200s crashed (%s); the fault is in its code, "
                                     "where a debugger will find it"
                                   : "the run crashed with the plugin %.200s loaded (%s); check "
                                     "that it writes only its state and the values asked for",
              name, phrase(strsignal(signal_number)));
}

struct plugin_status *plugin_process_start(const char *name, double seconds, struct error *error)
{
    struct plugin_status *plugin = pages_allocate_shared(sizeof *plugin);
    const pid_t parent = getpid();
    // An ignored SIGCHLD, inherited from the caller, would lose the child's status.
    signal(SIGCHLD, SIG_DFL);
    child = plugin ? fork() : -1;
    if (child < 0 || (child == 0 && !os_end_with_parent(parent))) {
        error_set(error, "cannot start a process for the plugin: %s", phrase(strerror(errno)));
        return NULL;
    }
    if (child == 0)
        return plugin;
    int status = 0;
    if (!await_child(plugin, seconds, &status))
        error_set(
            error,
            "no verdict: the plugin %.200s did not return when the run had to stop; it hangs, "
            "or is very slow",
            name);
    else if (WIFEXITED(status) && plugin->has_finished)
        _exit(WEXITSTATUS(status));
    else
        describe_end(name, plugin, status, error);
    return NULL;
}
