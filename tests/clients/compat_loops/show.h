/* Each line is `expression|real part imaginary part`, where Python must give that value. */
#include <complex.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

#define CHECK(condition) \
    ((condition) ? (void)0 : (fprintf(stderr, "line %d: %s\n", __LINE__, #condition), exit(1)))

static inline void show(long double complex value, const char *format, ...)
{
    va_list details;
    va_start(details, format);
    vprintf(format, details);
    va_end(details);
    printf("|%.17Lg %.17Lg\n", creall(value), cimagl(value));
}
