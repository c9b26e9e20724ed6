// What a report says about the source's values, besides the tests' results.
#include "reports/battery/battery_report.h"

static void list_bits(uint128 mask, char *text, size_t size)
{
    enum { MOST_RANGES = 8 };
    for (unsigned bit = 0, ranges = 0; bit < 128; bit++) {
        if (!(mask >> bit & 1))
            continue;
        unsigned first = bit;
        while (bit < 127 && mask >> (bit + 1) & 1)
            bit++;
        if (ranges++ == MOST_RANGES) {
            text_append(text, size, ", …");
            return;
        }
        text_append(text, size, "%s%u", ranges > 1 ? ", " : "", first);
        if (bit > first)
            text_append(text, size, " to %u", bit);
    }
}

struct row_text format_fixed_bits(const struct source *source)
{
    const uint128 fixed = source_fixed_bits(source);
    const bool is_one = is_all_ones(fixed - 1);
    struct row_text note = {""};
    if (!fixed)
        return note;
    char bits[128] = "";
    list_bits(fixed, bits, sizeof bits);
    text_append(note.text, sizeof note.text,
                is_one ? "Bit %s never varies (bit 0 is the lowest)."
                       : "Bits %s never vary (bit 0 is the lowest).",
                bits);
    const unsigned used = bit_length(source->seen_ones);
    if (used < bit_length(source->max) && fixed != source->max)
        text_append(note.text, sizeof note.text,
                    " If these are %u-bit values, add --modulus 2^%u to judge them fairly.", used,
                    used);
    return note;
}
