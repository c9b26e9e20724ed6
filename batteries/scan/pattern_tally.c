#include "batteries/scan/pattern_tally.h"

enum { PATTERN_BITS = 16 };

size_t pattern_tally_size(void)
{
    return forecast_size(law_of_bits(PATTERN_BITS).shape);
}

double pattern_tally_cost(struct job job)
{
    return 0.23 * (double)job.size + (job.level < 10 ? 3e5 : 0);
}

void pattern_tally_add(struct forecast *tally, struct string_piece piece)
{
    for (size_t i = 0; i < piece.count; i++) {
        const uint64_t word = piece.words[i];
        for (unsigned shift = 0; shift < 64; shift += PATTERN_BITS)
            tally->counts[word >> shift & 0xFFFF]++;
    }
    tally->fresh += 4 * piece.count;
}

bool pattern_tally_judge(struct probe_run *run, struct forecast *tally, struct bit_span bits,
                         double among)
{
    const struct pattern_law law = law_of_bits(PATTERN_BITS);
    const double evidence = forecast_settle(run, &law, tally);
    if (isnan(evidence) || !probe_watch(run, evidence - log(among), z_of_evidence(evidence), bits))
        return false;
    probe_describe(run, "the counts of earlier patterns of 16 bits foretell the later ones");
    return true;
}
