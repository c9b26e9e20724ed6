// A function that can pause in the middle of its work. It has a thread of its own, which runs only
// while its owner waits.
#pragma once

#include "lib/base/error.h"

struct coroutine;

// It does not start until it is first resumed.
struct coroutine *coroutine_open(void (*work)(void *context), void *context, struct error *error);

// Lets it run until it pauses or ends. True once it has ended.
bool coroutine_resume(struct coroutine *coroutine);

// Called by the work, from any one of its threads.
void coroutine_pause(struct coroutine *coroutine);

// Resumes it until it ends, and frees it.
void coroutine_close(struct coroutine *coroutine);
