// Data from a file or a pipe. Recognisers decide what it is and undo its wrappings, and then a
// reader turns its bytes into values.
#pragma once

#include "generators/data/byte_stream.h"
#include "generators/data/options.h"
#include "lib/sources/source.h"

struct host_data;

struct input {
    struct source source;
    struct data_options asked;   // by the user
    struct data_options options; // with what the recognisers have settled

    bool (*start_stream)(struct input *input); // pushes the lowest stream
    const struct host_data *host;              // NULL for a file or a pipe

    int descriptor;
    bool owns_descriptor;
    bool is_fork;       // it leaves the place of the descriptor alone
    uint64_t start;     // where a regular file was when it was opened
    uint64_t file_size; // the bytes that it then had left; 0 for a pipe
    char name[256];     // the path, or a message for standard input

    struct byte_stream *stream; // the top of the stack
    uint64_t size;              // the bytes that it will give; 0 when only reading can tell
    unsigned containers;        // that have been opened
    bool was_stopped;

    const struct reader *reader;
    void *state; // the reader's
    bool needs_describing;
};

// Those that return false have failed the source.
struct reader {
    size_t size;                        // of its state, which starts zeroed
    bool (*start)(struct input *input); // sets the source's range
    size_t (*fill)(struct input *input, void *values, size_t count);
    // Appends a message for the report's "Read as". It is called again after `needs_describing`.
    void (*describe)(const struct input *input, char *text, size_t size);
    void (*release)(struct input *input); // optional
};

extern const struct reader text_reader, binary_reader, tally_reader;
extern const struct stream_kind file_stream;

// For a reader of a regular file with no wrapping. The first passes over bytes that the file has.
// The second is a source's `fork`, but leaves it to the caller to point the reader's state at it.
void file_skip(struct input *input, uint64_t bytes);
struct input *file_fork(const struct input *input, struct error *error);

// A NULL path is standard input.
struct source *input_open(const char *path, const struct data_request *request,
                          const struct kernels *kernels, struct error *error);

// For host_open.
struct source *input_open_host(const struct host_data *data,
                               bool (*start_stream)(struct input *input), const char *name,
                               const struct data_request *request, const struct kernels *kernels,
                               struct error *error);

// Whether the source has failed, or the run has been asked to stop.
bool input_must_stop(struct input *input);

// Whether a stream that gives no more has stopped short of its end.
static inline bool input_is_cut_off(const struct input *input)
{
    return input->source.failed || input->was_stopped;
}

void input_fail_out_of_memory(struct input *input);

// After a read, which may have set `needs_describing`.
void input_update_description(struct input *input);
