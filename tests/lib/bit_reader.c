// The bit reader gives a source's bits in order, whatever the sizes of its values and of the reads.
#include "tests/support/support.h"

#include "lib/numbers/bits.h"
#include "lib/sources/bit_reader.h"
#include "lib/sources/limited_source.h"

enum { VALUES = 700, MOST_READ = 300 };

static void check_reads(const char *name, enum bit_order order)
{
    struct error error;
    struct source *plain = open_source(name), *whole = open_source(name);
    struct source *limited = limited_source_open(whole, VALUES, &error);
    uint128 *values = allocate(VALUES, sizeof *values);
    assert_int_equal(source_read(plain, values, VALUES), VALUES);
    const unsigned width = bit_length(plain->max);

    struct bit_reader reader = bit_reader_new(limited, order);
    uint64_t position = 0;
    for (uint64_t count = 0; position < VALUES * width; count = (count * 37 + 11) % MOST_READ) {
        uint8_t bytes[MOST_READ / 8 + 2 * BIT_READER_SLACK] = {0};
        uint64_t string[MOST_READ / 64 + 2];
        const struct byte_bits bits = bit_reader_read(&reader, count, bytes);
        assert_int_equal(bits.count, min_u64(count, VALUES * width - position));
        byte_bits_to_string(bits, 0, bits.count, string);
        for (size_t i = 0; i < bits.count; i++, position++) {
            const uint64_t place = position % width;
            const uint128 value = source_value_at(plain, values, position / width);
            assert_int_equal(bit_at(string, i),
                             value >> (order == LOWEST_BIT_FIRST ? place : width - 1 - place) & 1);
        }
        assert_int_equal(bits_at(string, bits.count), 0);
    }
    free(values);
    source_close(limited);
    source_close(whole);
    source_close(plain);
}

TEST(every_width_in_both_orders)
{
    static const unsigned widths[] = {1, 3, 8, 15, 31, 32, 48, 64, 65, 127, 128};
    for (size_t i = 0; i < COUNT_OF(widths); i++) {
        char name[80];
        snprintf(name, sizeof name, "lcg:a=0x9E3779B97F4A7C15F39CC0605CEDC835,c=1,m=2^%u",
                 widths[i]);
        check_reads(name, HIGHEST_BIT_FIRST);
        check_reads(name, LOWEST_BIT_FIRST);
    }
}

RUN_TESTS(cmocka_unit_test(every_width_in_both_orders))
