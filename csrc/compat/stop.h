/* The end of a call that cannot be served, in an interface that has no way to return an error. */
#ifndef COMPAT_STOP_H
#define COMPAT_STOP_H

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

/* By exit, so that a Fortran program's files are flushed. */
__attribute__((format(printf, 1, 2))) static inline _Noreturn void stop(const char *format, ...)
{
    char message[256];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    fprintf(stderr, "polylogs: %s\n", message);
    exit(EXIT_FAILURE);
}

#endif
