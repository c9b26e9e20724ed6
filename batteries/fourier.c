#include "batteries/fourier.h"

#include <pthread.h>

// FFTW's planner is shared with the host program. Its lock must be in place before any thread is
// inside it, so this runs when crible is loaded.
__attribute__((constructor)) static void lock_the_planner(void)
{
    fftwf_make_planner_thread_safe();
}

// That call does nothing in a host that links FFTW's OpenMP build, so this lock also keeps
// two runs from planning at once.
static pthread_mutex_t planner_lock = PTHREAD_MUTEX_INITIALIZER;

fftwf_plan fourier_plan(size_t length, float *signal, fftwf_complex *transform)
{
    pthread_mutex_lock(&planner_lock);
    fftwf_plan plan =
        fftwf_plan_dft_r2c_1d((int)length, signal, transform, FFTW_ESTIMATE | FFTW_DESTROY_INPUT);
    pthread_mutex_unlock(&planner_lock);
    return plan;
}

fftwf_plan fourier_plan_complex(size_t length, fftwf_complex *signal, fftwf_complex *transform)
{
    pthread_mutex_lock(&planner_lock);
    fftwf_plan plan = fftwf_plan_dft_1d((int)length, signal, transform, FFTW_FORWARD,
                                        FFTW_ESTIMATE | FFTW_DESTROY_INPUT);
    pthread_mutex_unlock(&planner_lock);
    return plan;
}

void fourier_destroy(fftwf_plan plan)
{
    pthread_mutex_lock(&planner_lock);
    if (plan)
        fftwf_destroy_plan(plan);
    pthread_mutex_unlock(&planner_lock);
}
