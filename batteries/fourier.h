// FFTW's plans, made and destroyed safely from any thread.
#pragma once

#include <fftw3.h>

// A plan destroys its input, and suits any arrays that are aligned as these are. NULL when out
// of memory.
fftwf_plan fourier_plan(size_t length, float *signal, fftwf_complex *transform);
fftwf_plan fourier_plan_complex(size_t length, fftwf_complex *signal, fftwf_complex *transform);
void fourier_destroy(fftwf_plan plan);
