#include "lib/threads/coroutine.h"

#include "lib/os/c_locale.h"
#include "lib/text/message.h"
#include "lib/threads/counter.h"

#include <stdlib.h>
#include <string.h>

struct coroutine {
    struct counter resumes, pauses;
    void (*work)(void *context);
    void *context;
    locale_t locale; // of its owner
    pthread_t thread;
    bool has_ended;
};

static void *run(void *argument)
{
    struct coroutine *coroutine = argument;
    uselocale(coroutine->locale);
    counter_await(&coroutine->resumes, 1);
    coroutine->work(coroutine->context);
    coroutine->has_ended = true;
    counter_add(&coroutine->pauses, 1);
    return NULL;
}

struct coroutine *coroutine_open(void (*work)(void *context), void *context, struct error *error)
{
    struct coroutine *coroutine = calloc(1, sizeof *coroutine);
    if (!coroutine) {
        (void)fail_out_of_memory(error);
        return NULL;
    }
    coroutine->resumes = coroutine->pauses = (struct counter)COUNTER_AT_ZERO;
    coroutine->work = work;
    coroutine->context = context;
    coroutine->locale = uselocale((locale_t)0);
    const int status = pthread_create(&coroutine->thread, NULL, run, coroutine);
    if (status == 0)
        return coroutine;
    error_set(error, "cannot start a thread: %s", phrase(strerror(status)));
    free(coroutine);
    return NULL;
}

bool coroutine_resume(struct coroutine *coroutine)
{
    if (!coroutine->has_ended)
        counter_await(&coroutine->pauses, counter_add(&coroutine->resumes, 1));
    return coroutine->has_ended;
}

void coroutine_pause(struct coroutine *coroutine)
{
    counter_await(&coroutine->resumes, counter_add(&coroutine->pauses, 1) + 1);
}

void coroutine_close(struct coroutine *coroutine)
{
    if (!coroutine)
        return;
    while (!coroutine_resume(coroutine))
        continue;
    pthread_join(coroutine->thread, NULL);
    free(coroutine);
}
