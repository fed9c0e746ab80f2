/*
 * H with one mass, or with two that are not far apart. An effective potential asks for dozens of
 * these, and a quadrature takes milliseconds for each. H depends on qq only through 6 zeta3 ln qq.
 */
#include "internal.h"
#include "two_scale_h.h"

/* H at qq = a. These are sums of zeta(3), zeta(4), Cl2(pi/3)^2 and two alternating double sums. */
static const struct {
    const char *pattern;
    real value;
} one_scale[] = {
    {"00000a", 10.4593111200909803L},  {"0000aa", 1.80072525040187475L},
    {"00aa00", 1.12024839703924208L},  {"000aaa", -2.86086222413932735L},
    {"00a0aa", -2.52856768444267801L}, {"00aa0a", -3.02700949398765202L},
    {"00aaaa", -5.91320478388402053L}, {"0aaa0a", -6.05416785859021974L},
    {"0aaaaa", -8.21685981750873806L}, {"aaaaaa", -10.0352784797687892L},
};

static bool is_arranged_as(const char *pattern, const real *masses, real a, real b)
{
    for (const char *const *order = tvil_permutations; *order; order++) {
        int i = 0;
        while (pattern[i] && masses[(*order)[i] - '1'] == (pattern[i] == 'a'   ? a
                                                           : pattern[i] == 'b' ? b
                                                                               : 0))
            i++;
        if (!pattern[i])
            return true;
    }
    return false;
}

static real chebyshev_sum(int count, const double *terms, real x)
{
    real next = 0, after = 0;
    while (--count) {
        const real own = terms[count] + 2 * x * next - after;
        after = next, next = own;
    }
    return terms[0] + x * next - after;
}

/* At qq = sqrt(a b), or NaN if no table has it. */
static real at_own_scale(const real *masses, real a, real b)
{
    for (int i = 0; a == b && i < COUNT(one_scale); i++)
        if (is_arranged_as(one_scale[i].pattern, masses, a, a))
            return one_scale[i].value;
    const real x = logl(a / b) / TWO_SCALE_REACH;
    for (int i = 0; fabsl(x) <= 1 && i < COUNT(two_scale); i++) {
        if (is_arranged_as(two_scale[i].pattern, masses, a, b))
            return chebyshev_sum(COUNT(two_scale[i].terms), two_scale[i].terms, x);
        if (is_arranged_as(two_scale[i].pattern, masses, b, a))
            return chebyshev_sum(COUNT(two_scale[i].terms), two_scale[i].terms, -x);
    }
    return NAN;
}

bool tvil_tabulated_h(const real *masses, real qq, number *value)
{
    real heavy = 0, light = INFINITY;
    for (int i = 0; i < 6; i++)
        if (masses[i] > 0) {
            heavy = masses[i] > heavy ? masses[i] : heavy;
            light = masses[i] < light ? masses[i] : light;
        }
    const real h = at_own_scale(masses, heavy, light) - 3 * ZETA3 * logl(heavy / qq * (light / qq));
    if (!(qq > 0 && isfinite(h)))
        return false;
    *value = h;
    return true;
}
