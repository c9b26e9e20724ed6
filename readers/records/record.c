#include "readers/records/record.h"

#include <stdlib.h>

void *records_open(struct input *input, size_t size, bool (*next)(struct records *records))
{
    if ((input->records = input_allocate(input, 1, size)))
        *input->records = (struct records){input, .next = next};
    return input->records;
}

void records_close(struct input *input)
{
    struct records *records = input->records;
    if (!records)
        return;
    if (records->release)
        records->release(records);
    free(records->names);
    free(records->cells);
    free(records);
    input->records = NULL;
}

void record_start(struct records *records, uint64_t line)
{
    records->record = (struct record){records->cells, line, .lines = 1};
}

bool record_add(struct records *records, size_t column, struct cell cell)
{
    struct record *record = &records->record;
    if (!RESERVE(records->input, records->cells, records->cell_capacity, record->count + 1))
        return false;
    cell.column = (uint16_t)column;
    record->cells = records->cells;
    record->cells[record->count++] = cell;
    record->width = (uint32_t)max_u64(record->width, column + 1);
    return true;
}

bool record_add_text(struct records *records, size_t column, struct span text, bool is_bounded)
{
    const struct cell cell = {text.start, (uint32_t)span_length(text), .is_bounded = is_bounded};
    return record_add(records, column, cell);
}

const struct cell *record_cell(const struct record *record, size_t column)
{
    for (size_t i = min_u64(column + 1, record->count); i-- && record->cells[i].column >= column;)
        if (record->cells[i].column == column)
            return &record->cells[i];
    return NULL;
}

bool records_add_name(struct records *records, struct span text, unsigned rank)
{
    struct name name = {"", rank};
    memcpy(name.text, text.start, min_u64(span_length(text), sizeof name.text - 1));
    if (!RESERVE(records->input, records->names, records->name_capacity, records->name_count + 1))
        return false;
    records->names[records->name_count++] = name;
    return true;
}

size_t records_column_of(struct records *records, struct span text, unsigned rank, bool adds)
{
    const size_t length = min_u64(span_length(text), sizeof records->names->text - 1);
    const size_t count = records->name_count;
    for (size_t i = 0; i < count; i++) {
        const struct name *name = &records->names[i];
        if (name->rank == rank && !name->text[length] && !memcmp(name->text, text.start, length))
            return i;
    }
    if (adds && count < MAX_KEYS)
        records_add_name(records, text, rank);
    return count;
}

struct chunk {
    struct chunk *before;
    size_t used, size;
    _Alignas(8) char bytes[];
};

void *store_copy(struct store *store, struct input *input, const void *bytes, size_t count)
{
    enum { PADDING = 40, MOST_SPARE = 1 << 20 };
    const size_t size = (count + 8) & ~(size_t)7;
    if (!store->chunk || store->chunk->used + size > store->chunk->size) {
        const size_t room = size + min_u64(store->bytes + 256, MOST_SPARE);
        struct chunk *chunk = input_allocate(input, 1, sizeof *chunk + room + PADDING);
        if (!chunk)
            return NULL;
        *chunk = (struct chunk){store->chunk, 0, room};
        store->chunk = chunk;
    }
    char *copy = store->chunk->bytes + store->chunk->used;
    store->chunk->used += size;
    store->bytes += size;
    return count ? memcpy(copy, bytes, count) : copy;
}

bool store_add(struct store *store, struct input *input, const struct record *record)
{
    struct record copy = *record;
    copy.cells = store_copy(store, input, record->cells, record->count * sizeof *copy.cells);
    if (!copy.cells || !RESERVE(input, store->records, store->capacity, store->count + 1))
        return false;
    FOR_EACH_CELL (cell, &copy)
        if (cell->text && !(cell->text = store_copy(store, input, cell->text, cell->length)))
            return false;
    store->records[store->count++] = copy;
    store->cells += copy.count;
    store->bytes += sizeof copy;
    return true;
}

void store_release(struct store *store)
{
    for (struct chunk *chunk = store->chunk, *before; chunk; chunk = before) {
        before = chunk->before;
        free(chunk);
    }
    free(store->records);
    *store = (struct store){0};
}
