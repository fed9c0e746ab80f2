/*
 * The derivatives of I by its masses: Eqs. (65) to (67) of docs/loop-derivations.md.
 *
 * Error: that of triangle.h, and a few ULPs of the logarithms. The second and third derivatives by
 * a light mass divide K by it, and so must know K to that fraction of the heaviest mass. K - K0 is
 * as accurate as it is small, and K0 is taken in pairs where it has cancelled.
 */
#ifndef POLYLOGS_VACUUM_SLOPES_H
#define POLYLOGS_VACUUM_SLOPES_H

#include "subtracted_bubble.h"
#include "triangle.h"

/* K0 has about 2^-52 in doubles. Above this size, that is less than 6e-14. */
#define LEAST_PLAIN_K 0x1p-8
/* In pairs it has 2^-101. Below this size that is over 5e-13, and the value is NaN. */
#define LEAST_PRECISE_K 0x1p-60

/* What a derivative needs of the terms. */
typedef struct {
    vec own, second;
} chosen_terms;

enum vacuum_slope { FIRST_SLOPE, MIXED_SLOPE, THIRD_SLOPE };

INLINE chosen_terms chosen_from(triangle_terms terms, enum vacuum_slope slope, rank own)
{
    return (chosen_terms){of_rank(own, slope == FIRST_SLOPE   ? terms.first
                                       : slope == MIXED_SLOPE ? terms.mixed
                                                              : terms.third),
                          terms.second};
}

INLINE chosen_terms terms_for(const triangle *t, enum vacuum_slope slope, rank own)
{
    chosen_terms terms = {v_set(0), v_set(0)};
    if (!m_all(t->is_wide))
        terms = chosen_from(narrow_terms(t), slope, own);
    if (m_any(t->is_wide)) {
        const chosen_terms wide = chosen_from(wide_terms(t), slope, own);
        terms = (chosen_terms){v_select(t->is_wide, wide.own, terms.own),
                               v_select(t->is_wide, wide.second, terms.second)};
    }
    return terms;
}

INLINE vec infinite_if(vmask diverges, vec value)
{
    return v_select(diverges, v_set(INFINITY), value + 0.0);
}

NOINLINE vec loop_di_dx(vec x, vec y, vec z, vec qq)
{
    const triangle t = triangle_of(x, y, z);
    const rank own = rank_of(&t, x);
    const vec log_x = of_rank(own, (by_mass){v_set(0), t.log_m, t.log_n});
    const vec of_scale = log_of_ratio(or_one(t.given.heavy), qq) - 1.0;
    const vec first = terms_for(&t, FIRST_SLOPE, own).own;
    return infinite_if(v_is_zero(x),
                       v_fma(-of_scale, v_fma(of_scale, v_set(0.5), log_x), 0.5 * first));
}

NOINLINE vec loop_d2i_dxdy(vec x, vec y, vec z)
{
    const triangle t = triangle_of(x, y, z);
    return infinite_if(v_is_zero(v_min(x, y)),
                       terms_for(&t, MIXED_SLOPE, rank_of(&t, z)).own / t.given.heavy);
}

/* K0 to 2^-101, where it is small. Then the heavy mass is from 1 to e times qq. */
NOINLINE vec precise_massless_k(const triangle *t, vec qq)
{
    const vec scale = v_exp2(-v_exponent(t->given.heavy)), zero = v_set(0);
    const pair heavy = pair_of(t->given.heavy * scale), one = pair_of(v_set(1));
    const pair ratio = over(heavy, pair_of(qq * scale));
    const pair m = over(pair_of(v_max(t->given.middle * scale, v_set(NEGLIGIBLE))), heavy);
    const pair log =
        times(precise_log_quotient((cpair){ratio, {zero, zero}}).re, minus(one, ratio));
    const pair of_m = times(precise_log_quotient((cpair){m, {zero, zero}}).re, m);
    return minus(plus(one, of_m), log).high;
}

/* K0 + rest, to the accuracy that a derivative by x needs. */
INLINE vec with_massless_k(const triangle *t, vec x, vec qq, vec rest)
{
    const vec heavy = or_one(t->given.heavy), log = log_of_ratio(heavy, qq);
    const vec gap = (heavy - t->given.middle) / heavy;
    const vec of_m = v_select(v_is_zero(gap), v_set(-1), t->m * t->log_m / gap);
    const vec value = ((1.0 + of_m) - log) + rest;
    /* K0 is exactly 0 if both heavy masses are qq. */
    const vmask has_cancelled = m_and(v_less(v_max(v_abs(value), x / heavy), v_set(LEAST_PLAIN_K)),
                                      v_less(v_set(0), gap + v_abs(log)));
    if (!m_any(has_cancelled))
        return value;
    const vec precise = precise_massless_k(t, qq) + rest;
    const vmask is_lost = v_less(v_max(v_abs(precise), x / heavy), v_set(LEAST_PRECISE_K));
    return v_select(has_cancelled, v_select(is_lost, v_set(NAN), precise), value);
}

NOINLINE vec loop_d2i_dx2(vec x, vec y, vec z, vec qq)
{
    const triangle t = triangle_of(x, y, z);
    const vec second = terms_for(&t, THIRD_SLOPE, rank_of(&t, x)).second;
    return infinite_if(v_is_zero(x), with_massless_k(&t, x, qq, second) / x);
}

NOINLINE vec loop_d3i_dx3(vec x, vec y, vec z, vec qq)
{
    const triangle t = triangle_of(x, y, z);
    const chosen_terms terms = terms_for(&t, THIRD_SLOPE, rank_of(&t, x));
    return infinite_if(v_is_zero(x), -with_massless_k(&t, x, qq, terms.second - terms.own) / x / x);
}

#endif
