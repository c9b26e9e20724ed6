/* Part of crible's stand-in for TestU01: wrapping your function as a generator. */
#ifndef CRIBLE_TESTU01_UNIF01_H
#define CRIBLE_TESTU01_UNIF01_H

#include "gdef.h"

#define unif01_NORM32 4294967296.0
#define unif01_INV32 (1 / unif01_NORM32)

/* The batteries take only those that the functions below have made. */
typedef struct {
    void *state;
    void *param;
    char *name;
    double (*GetU01)(void *param, void *state);
    unsigned long (*GetBits)(void *param, void *state);
    void (*Write)(void *state);
} unif01_Gen;

/* `next` returns 32 random bits. */
CRIBLE_TESTU01_API unif01_Gen *unif01_CreateExternGenBits(const char *name,
                                                          unsigned int (*next)(void));
CRIBLE_TESTU01_API void unif01_DeleteExternGenBits(unif01_Gen *generator);

/* `next` returns a real from 0 to 1. */
CRIBLE_TESTU01_API unif01_Gen *unif01_CreateExternGen01(const char *name, double (*next)(void));
CRIBLE_TESTU01_API void unif01_DeleteExternGen01(unif01_Gen *generator);

#endif
