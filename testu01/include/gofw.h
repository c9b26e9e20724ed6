/* Part of crible's stand-in for TestU01: which p-values a summary lists. */
#ifndef CRIBLE_TESTU01_GOFW_H
#define CRIBLE_TESTU01_GOFW_H

#include "gdef.h"

/* Those nearer than this to 0 or to 1. It is 0.001 at first. */
CRIBLE_TESTU01_API double gofw_Suspectp;

#endif
