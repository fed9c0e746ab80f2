/* The calls that answer only where 3VIL has a closed form. */
#include "../loops/patterns.h"
#include "../loops/tadpole.h"
#include "internal.h"

static const struct closed_forms
    of_f = {LIST("1234", "1243", "1324", "1342", "1423", "1432"),
            LIST("00..", "0aa.", ".00.", "a0a.", ".0aa", "aaa.", "aabb", ".aaa")},
    of_g = {LIST("12345", "13245", "12354", "13254", "14523", "15423", "14532", "15432"),
            LIST("000..", "00.0.", "00aa.", "00.aa", "0aaa.", "0aabb", "0abab", ".000.", "a00a.",
                 ".00aa", "a0a0.", "a0aa.", "a0abb", ".0a0a", "a0.aa", "a0bab", ".0aaa", "aaaa.",
                 "aaabb", "aabab", "aabbb", ".aaaa")},
    of_h = {tvil_permutations,
            LIST("0000..", "000aa.", "00a0a.", "00aa0.", "00aaa.", "00aabb", "00..00", "00a.0a",
                 "00a.aa", "00abab", "00.aaa", "0aaa0.", "0aaaa.", "0aaa.a", "0aaabb", "0aab0b",
                 "0aabab", "0abaab", "0abb0a", "0abbaa", "aaaaaa")};

bool tvil_has_closed_form(int row, const real *masses)
{
    return row >= ROW_H   ? has_closed_form(&of_h, 6, masses)
           : row >= ROW_G ? has_closed_form(&of_g, 5, masses)
                          : has_closed_form(&of_f, 4, masses);
}

static int answer(const char *caller, const struct closed_forms *forms, real_call *call, int count,
                  const real *masses, real qq, number *value)
{
    if (!has_closed_form(forms, count, masses))
        return 0;
    *value = real_integral(caller, call, count, masses, qq);
    return 1;
}

/* 3VIL has no answer where F diverges. */
int TVIL_Fanalytic(real u, real v, real y, real z, real qq, number *value)
{
    const real masses[] = {u, v, y, z};
    return u > resolution_of(4, masses) &&
           answer(__func__, &of_f, polylogs_loop_f_array, 4, masses, qq, value);
}

int TVIL_FBARanalytic(real u, real v, real y, real z, real qq, number *value)
{
    return answer(__func__, &of_f, polylogs_loop_fbar_array, 4, (real[]){u, v, y, z}, qq, value);
}

int TVIL_Ganalytic(real w, real u, real z, real v, real y, real qq, number *value)
{
    return answer(__func__, &of_g, polylogs_loop_g_array, 5, (real[]){w, u, z, v, y}, qq, value);
}

/*
 * H at qq = a, where a is the only mass. These are sums of zeta(3), zeta(4), Cl2(pi/3)^2 and two
 * alternating double sums. An effective potential asks for many, and quadrature is slowest for
 * them.
 */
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

static bool answer_for_one_scale(const real *masses, real qq, number *value)
{
    const real mass = largest_of(6, masses);
    const real sum = masses[0] + masses[1] + masses[2] + masses[3] + masses[4] + masses[5];
    if (!(sum > 0 && qq > 0 && isfinite(sum + qq)))
        return false;
    for (int i = 0; i < COUNT(one_scale); i++) {
        const struct closed_forms own = {tvil_permutations, LIST(one_scale[i].pattern)};
        if (has_closed_form(&own, 6, masses)) {
            *value = one_scale[i].value - 6 * ZETA3 * log_bar(mass, qq, POLYLOGS_ABOVE);
            return true;
        }
    }
    return false;
}

int TVIL_Hanalytic(real u, real v, real w, real x, real y, real z, real qq, number *value)
{
    const real masses[] = {u, v, w, x, y, z};
    return answer_for_one_scale(masses, qq, value) ||
           answer(__func__, &of_h, polylogs_loop_h_array, 6, masses, qq, value);
}
