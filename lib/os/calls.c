#include "lib/os/calls.h"

#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <stdint.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#ifdef HAVE_GETRANDOM
#include <sys/random.h>
#endif
#ifdef HAVE_PR_SET_PDEATHSIG
#include <sys/prctl.h>
#endif
#ifdef __APPLE__
#include <crt_externs.h>
#endif

static ssize_t read_some_entropy(void *bytes, size_t count)
{
#ifdef HAVE_GETRANDOM
    return getrandom(bytes, count, 0);
#else
    const int device = open("/dev/urandom", O_RDONLY | O_CLOEXEC);
    if (device < 0)
        return -1;
    const ssize_t got = read(device, bytes, count);
    const int cause = got == 0 ? EIO : errno;
    close(device);
    errno = cause;
    return got > 0 ? got : -1;
#endif
}

bool os_read_entropy(void *bytes, size_t count, struct error *error)
{
    for (size_t done = 0; done < count;) {
        const ssize_t got = read_some_entropy((char *)bytes + done, count - done);
        if (got < 0 && errno != EINTR)
            return fail(error, "cannot read the system's entropy: %s", phrase(strerror(errno)));
        done += got > 0 ? (size_t)got : 0;
    }
    return true;
}

void os_widen_pipe(int descriptor)
{
#ifdef HAVE_F_SETPIPE_SZ
    // A refusal costs only speed.
    (void)fcntl(descriptor, F_SETPIPE_SZ, 1 << 20);
#else
    (void)descriptor;
#endif
}

#ifdef HAVE_PR_SET_PDEATHSIG

bool os_end_with_parent(pid_t parent)
{
    if (prctl(PR_SET_PDEATHSIG, SIGKILL) != 0)
        return false;
    if (getppid() != parent)
        raise(SIGKILL);
    return true;
}

#else

// An orphan gets a new parent.
static void *await_orphaning(void *parent)
{
    const struct timespec pause = {.tv_nsec = 100000000};
    while (getppid() == (pid_t)(intptr_t)parent)
        nanosleep(&pause, NULL);
    kill(getpid(), SIGKILL);
    return NULL;
}

bool os_end_with_parent(pid_t parent)
{
    // Signals must go on reaching the threads whose waits they are to interrupt.
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    pthread_t thread;
    // NOLINTNEXTLINE(performance-no-int-to-ptr): the pointer only carries the number.
    const int problem = pthread_create(&thread, NULL, await_orphaning, (void *)(intptr_t)parent);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    errno = problem ? problem : pthread_detach(thread);
    return errno == 0;
}

#endif

bool os_may_have_thread_locals(void *library)
{
#ifdef HAVE_RTLD_DI_TLS_MODID
    size_t module = 0;
    return dlinfo(library, RTLD_DI_TLS_MODID, &module) != 0 || module;
#else
    (void)library;
    return true;
#endif
}

uint64_t os_time_modified(const struct stat *status)
{
#ifdef __APPLE__
    const struct timespec time = status->st_mtimespec;
#else
    const struct timespec time = status->st_mtim;
#endif
    return (uint64_t)time.tv_sec * 1000000000 + (uint64_t)time.tv_nsec;
}

char **os_environment(void)
{
#ifdef __APPLE__
    // A shared library cannot name `environ` there.
    return *_NSGetEnviron();
#else
    return environ;
#endif
}
