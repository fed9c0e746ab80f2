/* The calls that answer only where 3VIL has a closed form. */
#include "../loops/patterns.h"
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

int TVIL_Hanalytic(real u, real v, real w, real x, real y, real z, real qq, number *value)
{
    const real masses[] = {u, v, w, x, y, z};
    return tvil_tabulated_h(masses, qq, value) ||
           answer(__func__, &of_h, polylogs_loop_h_array, 6, masses, qq, value);
}
