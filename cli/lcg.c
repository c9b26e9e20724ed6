// crible lcg: judge an LCG's parameters.
#include "cli/command.h"

#include "cli/signals.h"
#include "run/lcg_command.h"

static enum status run(struct invocation *invocation, struct error *error)
{
    struct signals signals;
    struct lcg_command command = {.spec = &invocation->spec,
                                  .monitor = signals_start(&signals, invocation)};
    const struct lcg_findings *findings = &command.findings;
    const bool done = lcg_command_execute(&command, error);
    invocation->destination.is_partial = signals_end(&signals) && findings->was_stopped;

    enum status status = STATUS_NO_VERDICT;
    if (done) {
        struct report report = lcg_command_report(&command);
        if (deliver_report(invocation, &report, error))
            status = status_of(findings->verdict, findings->verdict_reason, error);
    }
    lcg_command_release(&command);
    return status;
}

const struct command lcg_command = {
    .name = "lcg",
    .id = FOR_LCG,
    .summary = "judge an LCG's parameters: exact period, spectral test, fitness for simulation",
    .operand = "a=A,c=C,m=M",
    .missing_operand =
        "no LCG given; write it like 'crible lcg a=16807,c=0,m=2^31-1' or 'crible lcg randu'",
    .description = "Judges x <- (a x + c) mod m, for any m from 2 to 2^128, or a named LCG. It "
                   "passes (status 0)\n"
                   "when the period is the longest possible, Knuth's mu is at least 0.1 in "
                   "dimensions 2 to 6,\n"
                   "and any battery that you name passes; else the status is 1.",
    .examples = "  crible lcg randu\n"
                "  crible lcg a=3,c=0,m=5 --seed 4\n"
                "  crible lcg a=1664525,c=1013904223,m=2^32 --battery none\n"
                "  crible lcg mmix --dims 32 --format json\n",
    .run = run,
};
