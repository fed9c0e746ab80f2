/* The calls that answer only where 3VIL has a closed form. */
#include "../loops/patterns.h"
#include "internal.h"

static const struct closed_forms of_f = {LIST("1234", "1243", "1324", "1342", "1423", "1432"),
                                         LIST("00..", "0aa.", ".00.", "a0a.", ".0aa", "aaa.",
                                              "aabb", ".aaa")},
                                 of_g = {LIST("12345", "13245", "12354", "13254", "14523", "15423",
                                              "14532", "15432"),
                                         LIST("000..", "00.0.", "00aa.", "00.aa", "0aaa.", "0aabb",
                                              "0abab", ".000.", "a00a.", ".00aa", "a0a0.", "a0aa.",
                                              "a0abb", ".0a0a", "a0.aa", "a0bab", ".0aaa", "aaaa.",
                                              "aaabb", "aabab", "aabbb", ".aaaa")};

/* H has one for a single mass, and for two if some line is massless. */
static bool h_has_closed_form(const real *masses)
{
    int labels[6], scales = 0;
    bool has_zero = false;
    label_invariants(6, masses, labels);
    for (int i = 0; i < 6; i++)
        scales += labels[i] == i + 1, has_zero |= !labels[i];
    return scales <= 1 + has_zero;
}

bool tvil_has_closed_form(int row, const real *masses)
{
    return row >= ROW_H   ? h_has_closed_form(masses)
           : row >= ROW_G ? has_closed_form(&of_g, 5, masses)
                          : has_closed_form(&of_f, 4, masses);
}

static int answer(const char *caller, int row, real_call *call, int count, const real *masses,
                  real qq, number *value)
{
    if (!tvil_has_closed_form(row, masses))
        return 0;
    *value = real_integral(caller, call, count, masses, qq);
    return 1;
}

/* 3VIL has no answer where F diverges. */
int TVIL_Fanalytic(real u, real v, real y, real z, real qq, number *value)
{
    const real masses[] = {u, v, y, z};
    return u > resolution_of(4, masses) &&
           answer(__func__, ROW_F, polylogs_loop_f_array, 4, masses, qq, value);
}

int TVIL_FBARanalytic(real u, real v, real y, real z, real qq, number *value)
{
    return answer(__func__, ROW_FBAR, polylogs_loop_fbar_array, 4, (real[]){u, v, y, z}, qq, value);
}

int TVIL_Ganalytic(real w, real u, real z, real v, real y, real qq, number *value)
{
    return answer(__func__, ROW_G, polylogs_loop_g_array, 5, (real[]){w, u, z, v, y}, qq, value);
}

int TVIL_Hanalytic(real u, real v, real w, real x, real y, real z, real qq, number *value)
{
    const real masses[] = {u, v, w, x, y, z};
    return answer(__func__, ROW_H, polylogs_loop_h_array, 6, masses, qq, value);
}
