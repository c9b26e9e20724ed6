/* Part of crible's stand-in for TestU01: how much a battery prints. */
#ifndef CRIBLE_TESTU01_SWRITE_H
#define CRIBLE_TESTU01_SWRITE_H

#include "unif01.h"

/* While it is TRUE, as at first, each p-value is printed when its test ends. */
CRIBLE_TESTU01_API lebool swrite_Basic;

#endif
