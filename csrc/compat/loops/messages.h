/* Warnings and errors, in the form that TSIL and 3VIL share. */
#ifndef POLYLOGS_COMPAT_MESSAGES_H
#define POLYLOGS_COMPAT_MESSAGES_H

#include <polylogs.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

/* The exit statuses that both programs give for the same mistake. */
enum { BAD_ARGUMENT = 2, NOT_EVALUATED = 22, BAD_NAME = 23, BAD_POLE = 24 };

#define LONGEST_MESSAGE 256

/* A single call of fprintf keeps the lines of two threads apart. */
static inline void report(const char *severity, const char *caller, const char *message)
{
    fprintf(stderr, "%s (%s): %s\n", severity, caller, message);
    fflush(stderr);
}

__attribute__((format(printf, 3, 4))) static inline _Noreturn void
stop(int status, const char *caller, const char *format, ...)
{
    char message[LONGEST_MESSAGE];
    va_list details;
    va_start(details, format);
    vsnprintf(message, sizeof message, format, details);
    va_end(details);
    report("ERROR", caller, message);
    exit(status);
}

static inline _Noreturn void refuse(const char *caller, const char *reason)
{
    stop(BAD_ARGUMENT, caller, "polylogs cannot serve this call: %s.", reason);
}

static inline void refuse_unless_ok(const char *caller, int status)
{
    if (status != POLYLOGS_OK)
        refuse(caller, polylogs_message(status));
}

/* Any thread may turn a switch while others read it. TSIL declares its own as a plain int. */
#define SET_SWITCH(name, value) __atomic_store_n(&(name), value, __ATOMIC_RELAXED)
#define SWITCH(name) __atomic_load_n(&(name), __ATOMIC_RELAXED)

#endif
