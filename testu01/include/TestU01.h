/* All of crible's stand-in for TestU01. */
#ifndef CRIBLE_TESTU01_H
#define CRIBLE_TESTU01_H

#include "bbattery.h"
#include "gofw.h"
#include "swrite.h"
#include "unif01.h"

#endif
