/* The calls that answer only where TSIL has a closed form. */
#include "../loops/patterns.h"
#include "internal.h"

/* The last invariant is s. */
static const struct closed_forms
    of_s = {LIST("1234", "2314", "3124"), LIST("...0", "0...", "abba")},
    of_t = {LIST("1234", "1324"), LIST("...0", "0...", ".0..", "abba", "aabb")},
    of_tbar = {LIST("1234", "1324"), LIST("0...", ".0..")},
    of_u = {LIST("12345", "12435"),
            LIST("....0", "0....", ".aa0.", "..00.", ".00..", "a0bba", "a0abb")},
    of_v = {LIST("12345", "12435"), LIST("....0", ".0...", ".aa0.")},
    of_m = {LIST("123456", "214356", "341256", "432156"),
            LIST(".....0", "aabb0.", "0000..", "00..0.", "0.0.0.", "0a0aa.", "000aa.", "0aa00.",
                 "0aaa0.", "0aa0bb", "0ab0ab")};

/*
 * Long doubles that meet a threshold seldom do so once they are rounded, and an integral that
 * diverges there would come back large but finite.
 */
bool tsil_is_threshold(real x, real y, real s)
{
    const real resolution = resolution_of(3, (real[]){x, y, s});
    x = resolved(x, resolution), y = resolved(y, resolution);
    return fabsl(x + y + 2 * sqrtl(x * y) - s) < TOLERANCE * s;
}

bool tsil_is_massless_exchange(const real *m)
{
    int labels[MOST_INVARIANTS];
    label_invariants(6, m, labels);
    return fits("aabb0.", "123456", labels);
}

/* V(0, y, z, u) has a closed form too, unless y is at a threshold or pseudo-threshold of z and u.
 */
static bool v_has_closed_form(const real *m)
{
    const real y = m[1], z = m[2], u = m[3], kallen = (y - z - u) * (y - z - u) - 4 * z * u;
    return has_closed_form(&of_v, 5, m) ||
           (m[0] <= resolution_of(5, m) && fabsl(kallen) > TOLERANCE * (y * y + z * z + u * u));
}

static bool row_has_closed_form(const TSIL_DATA *data, int row, const struct closed_forms *forms)
{
    real invariants[MOST_INVARIANTS];
    const int masses = tsil_masses(data, row, invariants);
    invariants[masses] = data->s;
    return has_closed_form(forms, masses + 1, invariants);
}

bool tsil_is_analytic(const TSIL_DATA *data)
{
    if (data->whichFns == STUM)
        return row_has_closed_form(data, ROW_M, &of_m);
    if (data->whichFns == STU)
        return row_has_closed_form(data, ROW_U + Uxzuv, &of_u);
    return row_has_closed_form(data, ROW_T + Tuxv, &of_t) &&
           row_has_closed_form(data, ROW_T + Txuv, &of_t) &&
           row_has_closed_form(data, ROW_T + Tvxu, &of_t);
}

/* An s off the axis is neither 0 nor a mass, and so is NaN. */
static real as_invariant(number s) { return is_real(s) ? creall(s) : NAN; }

static number value_at(const char *caller, complex_call *call, int count, const real *invariants,
                       number s, real qq)
{
    if (!is_real(s))
        refuse(caller, "s must be real in an integral of two loops");
    return complex_integral(caller, call, count, invariants, qq);
}

static int answer(const char *caller, const struct closed_forms *forms, complex_call *call,
                  int count, const real *invariants, number s, real qq, number *value)
{
    if (!has_closed_form(forms, count, invariants))
        return 0;
    *value = tsil_warn_if_divergent(caller, value_at(caller, call, count, invariants, s, qq));
    return 1;
}

int TSIL_Sanalytic(real x, real y, real z, number s, real qq, number *value)
{
    const real invariants[] = {x, y, z, as_invariant(s)};
    return answer(__func__, &of_s, polylogs_loop_s_array, 4, invariants, s, qq, value);
}

int TSIL_Tanalytic(real x, real y, real z, number s, real qq, number *value)
{
    const real invariants[] = {x, y, z, as_invariant(s)};
    return answer(__func__, &of_t, polylogs_loop_t_array, 4, invariants, s, qq, value);
}

int TSIL_Tbaranalytic(real x, real y, real z, number s, real qq, number *value)
{
    const real invariants[] = {x, y, z, as_invariant(s)};
    return answer(__func__, &of_tbar, polylogs_loop_tbar_array, 4, invariants, s, qq, value);
}

int TSIL_Uanalytic(real x, real y, real z, real u, number s, real qq, number *value)
{
    const real invariants[] = {x, y, z, u, as_invariant(s)};
    return answer(__func__, &of_u, polylogs_loop_u_array, 5, invariants, s, qq, value);
}

int TSIL_Vanalytic(real x, real y, real z, real u, number s, real qq, number *value)
{
    const real invariants[] = {x, y, z, u, as_invariant(s)};
    if (!v_has_closed_form(invariants))
        return 0;
    const number own = tsil_is_threshold(x, y, invariants[4])
                           ? DIVERGENT
                           : value_at(__func__, polylogs_loop_v_array, 5, invariants, s, qq);
    *value = tsil_warn_if_divergent(__func__, own);
    return 1;
}

int TSIL_Manalytic(real x, real y, real z, real u, real v, number s, number *value)
{
    const real invariants[] = {x, y, z, u, v, as_invariant(s)};
    if (!tsil_massless_exchange(invariants, value))
        return answer(__func__, &of_m, polylogs_loop_m_array, 6, invariants, s, 1, value);
    tsil_warn_if_divergent(__func__, *value);
    return 1;
}
