// Stopping the engines that have no partial outcome to give.
#include "batteries/engine.h"

const atomic_bool *engine_stop_flag(const struct engine_run *run)
{
    return run->request.may_be_abandoned ? run->request.monitor.stop : NULL;
}

bool engine_check_not_stopped(const struct engine_run *run, struct error *error)
{
    const atomic_bool *stop = engine_stop_flag(run);
    return !stop || !atomic_load(stop) || fail(error, "the run was interrupted");
}

bool engine_start_step(const struct engine_run *run, const struct step *step, struct error *error)
{
    const size_t done = (size_t)(step - run->plan->steps), count = run->plan->step_count;
    if (run->request.may_be_abandoned)
        monitor_progress(&run->request.monitor, (struct progress){done + 1, count, step->test->name,
                                                                  (double)done / (double)count});
    return engine_check_not_stopped(run, error);
}
