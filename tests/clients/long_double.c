/* As client.c, for the calls in long double. It is C++ too, where the type is std::complex. */
#include <math.h>
#include <polylogs.h>
#include <stdio.h>
#include <string.h>

enum { N = 4 };
static const long double x[N] = {0.1L, 2.3L, -7.7L, 1e30L};
static const long double parts[N][2] = {{0.1L, 0.7L}, {2.3L, 0}, {-7.7L, -0.1L}, {1e30L, 3}};

static void show_real(const char *call, long double argument, long double value)
{
    printf("%s) | %.40Lg | %.40Lg\n", call, argument, value);
}

static void show(const char *call, int i, polylogs_complexl value)
{
    long double own[2];
    memcpy(own, &value, sizeof own);
    printf("%s, side='above') | %.40Lg %.40Lg | %.40Lg %.40Lg\n", call, parts[i][0], parts[i][1],
           own[0], own[1]);
}

/* The last arguments are the order and a comma. */
#define REAL(f, call, ...)                                           \
    failures += polylogs_##f##l_array(__VA_ARGS__ N, x, reals);      \
    for (int i = 0; i < N; i++) {                                    \
        show_real(#f call, x[i], reals[i]);                          \
        show_real(#f call, x[i], polylogs_##f##l(__VA_ARGS__ x[i])); \
    }

#define BOTH(f, call, ...)                                                               \
    REAL(f, call, __VA_ARGS__)                                                           \
    failures += polylogs_##f##l_complex_array(__VA_ARGS__ N, z, POLYLOGS_ABOVE, values); \
    for (int i = 0; i < N; i++) {                                                        \
        show(#f call, i, values[i]);                                                     \
        show(#f call, i, polylogs_##f##l_complex(__VA_ARGS__ z[i], POLYLOGS_ABOVE));     \
    }

int main(void)
{
    long double reals[N];
    polylogs_complexl z[N], values[N];
    int failures = 0;
    memcpy((void *)z, parts, sizeof z);
    BOTH(li2, "(z", )
    BOTH(li3, "(z", )
    BOTH(li4, "(z", )
    BOTH(polylog, "(-3, z", -3, )
    BOTH(polylog, "(7, z", 7, )
    REAL(clausen, "(3, z", 3, )

    failures += polylogs_polylogl_array(-101, N, x, reals) != POLYLOGS_BAD_ORDER;
    failures += !isnan(reals[N - 1]) + !isnan(polylogs_clausenl(0, 1));
    failures += polylogs_li2l_complex_array(N, z, 2, values) != POLYLOGS_BAD_SIDE;
    failures += polylogs_li3l_array(N, NULL, reals) != POLYLOGS_NULL_POINTER;
    return failures + polylogs_li4l_array(0, NULL, NULL);
}
