/* What the cache needs from the system: one lock, and one pointer for each thread. */
#ifndef POLYLOGS_THREADING_H
#define POLYLOGS_THREADING_H

#include <stdbool.h>

#ifdef _WIN32
#include <windows.h>

static SRWLOCK mutex = SRWLOCK_INIT;
static void lock(void) { AcquireSRWLockExclusive(&mutex); }
static void unlock(void) { ReleaseSRWLockExclusive(&mutex); }

#define AT_THREAD_EXIT NTAPI
static DWORD local;

static bool create_local(PFLS_CALLBACK_FUNCTION at_thread_exit)
{
    return (local = FlsAlloc(at_thread_exit)) != FLS_OUT_OF_INDEXES;
}

static void delete_local(void) { FlsFree(local); }
static void *get_local(void) { return FlsGetValue(local); }
static bool set_local(void *value) { return FlsSetValue(local, value); }
#else
#include <pthread.h>

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static void lock(void) { pthread_mutex_lock(&mutex); }
static void unlock(void) { pthread_mutex_unlock(&mutex); }

/* A child must not inherit the lock from a thread that it does not have. */
__attribute__((constructor)) static void guard_forks(void) { pthread_atfork(lock, unlock, unlock); }

/* Not _Thread_local: in a loaded module, glibc aborts if it cannot allocate that. */
#define AT_THREAD_EXIT
static pthread_key_t local;

static bool create_local(void (*at_thread_exit)(void *))
{
    return !pthread_key_create(&local, at_thread_exit);
}

static void delete_local(void) { pthread_key_delete(local); }
static void *get_local(void) { return pthread_getspecific(local); }
static bool set_local(void *value) { return !pthread_setspecific(local, value); }
#endif

#endif
