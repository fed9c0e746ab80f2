/*
 * M for any arguments: where it diverges, and which formula serves it. The quick ones need s = 0 or
 * massless lines, and vouch for their own rounding. kite.h takes all that is left.
 */
#ifndef POLYLOGS_ANY_KITE_H
#define POLYLOGS_ANY_KITE_H

#include "at_rest.h"
#include "kite.h"
#include "massless_kites.h"
#include "on_shell_kites.h"

/* Beside a light v, and with s near the heavier mass, errors reach five times the plain estimate.
 */
INLINE estimate cautious_massless_loop(vec lighter, vec heavier, vec v, vec s)
{
    const estimate own = kite_of_massless_loop(lighter, heavier, v, s);
    return (estimate){own.value,
                      own.noise * v_select(v_less(v, heavier / 16.0), v_set(3), v_set(1))};
}

/* In units. */
NOINLINE estimate quick_kite(vec x, vec y, vec z, vec u, vec v, vec s)
{
    if (m_any(v_is_zero(s)))
        return kite_at_rest(x, y, z, u, v);
    if (m_any(v_is_zero(x + y + z + u + v))) /* Eq. (46) */
        return rounded(c_real(-6 * zeta3[0] / s), 1);
    if (m_any(v_is_zero(v)))
        return kite_of_massless_rung(x, y, z, u, s);
    if (m_any(v_is_zero(v_min(x + z, y + u)))) /* each sum has one mass of the other loop */
        return cautious_massless_loop(v_min(x + y, z + u), v_max(x + y, z + u), v, s);
    if (m_any(v_is_zero(x + u)))
        return kite_on_shell(y, z, v, s);
    if (m_any(v_is_zero(y + z)))
        return kite_on_shell(x, u, v, s);
    return no_estimate();
}

/* The threshold of y and u splits the range, so it had better be the higher one. */
INLINE cvec general_kite(vec x, vec y, vec z, vec u, vec v, vec s)
{
    const vec efolds = v_set(KITE_EFOLDS);
    if (m_any(v_less(threshold_of(y, u).re, threshold_of(x, z).re)))
        return kite_integral(&(kite){y, x, u, z, v, s, efolds});
    return kite_integral(&(kite){x, y, z, u, v, s, efolds});
}

NOINLINE cvec loop_m(vec x, vec y, vec z, vec u, vec v, vec s, vec qq)
{
    const units unit = TO_UNITS(qq, &x, &y, &z, &u, &v, &s);
    /*
     * A massless loop at rest diverges. So does a threshold of both loops, if v can turn one pair
     * at rest into the other, and is either massless or not next to a massless line.
     */
    const vmask is_at_both = both_zero(past_threshold(x, z, s), past_threshold(y, u, s));
    const vmask is_exchange = m_and(v_is_zero(kallen(x, y, v)), v_less_equal(v, v_max(x, y)));
    const vmask is_slow = m_or(v_is_zero(v), v_less(v_set(0), v_min(v_min(x, y), v_min(z, u))));
    const vmask diverges =
        m_or(both_zero(v_min(x + z, y + u), s), m_and(is_at_both, m_and(is_exchange, is_slow)));
    if (m_any(diverges))
        return from_units(&unit, -1, diverges, c_real(v_set(0)));
    const vmask is_open =
        m_or(m_or(is_past_two_body(x, z, s), is_past_two_body(y, u, s)),
             m_or(is_past_three_body(x, v, u, s), is_past_three_body(z, v, y, s)));
    const estimate quick = quick_kite(x, y, z, u, v, s);
    const cvec value =
        m_all(is_accurate(quick, v_set(0.5))) ? quick.value : general_kite(x, y, z, u, v, s);
    return from_units(&unit, -1, diverges, real_unless(is_open, value));
}

#endif
