/*
 * A loop integral is computed in units of its largest argument, and scaled back at the end.
 *
 * Error: the unit is a power of two, so only ln(unit/qq) rounds, unless an argument is negligible
 * or the value is subnormal.
 */
#ifndef POLYLOGS_UNITS_H
#define POLYLOGS_UNITS_H

#include "../../arithmetic/complex_log.h"
#include "../../arithmetic/exp.h"
#include "../../arithmetic/precise.h"

/*
 * A smaller argument is read as 0, which keeps every square in range. A finite value changes at
 * most as the root of the ratio to the next argument. That is 2^-50 or less, unless another
 * argument is below LEAST_BESIDE_NEGLIGIBLE.
 */
#define NEGLIGIBLE 0x1p-200
#define LEAST_BESIDE_NEGLIGIBLE 0x1p-100

typedef struct {
    /* The unit is 2^exponent, and `log` is ln(unit/qq). */
    vec exponent, log;
    /* Whether an argument was read as 0; and whether that may be wrong for a finite value too. */
    vmask has_dropped, is_doubtful;
} units;

/* Divides the arguments by a power of two, so that the largest is from 1 to 2. */
INLINE units to_units(int count, vec *const *arguments, vec qq)
{
    vec largest = v_set(0), dropped = v_set(0), least = v_set(1);
    UNROLL for (int k = 0; k < count; k++)
        largest = v_max(largest, v_abs(*arguments[k]));
    /* One factor does not reach the ends of the range. */
    const vec first = v_exponent(largest), factor = v_exp2(-first);
    const vec second = v_exponent(largest * factor), exponent = first + second;
    UNROLL for (int k = 0; k < count; k++) {
        const vec scaled = *arguments[k] * factor * v_exp2(-second);
        const vmask is_negligible = v_less(v_abs(scaled), v_set(NEGLIGIBLE));
        dropped = v_max(dropped, v_select(is_negligible, v_abs(*arguments[k]), v_set(0)));
        least = v_min(least, v_select(is_negligible, v_set(1), v_abs(scaled)));
        *arguments[k] = v_select(is_negligible, v_set(0), scaled);
    }
    const vmask has_dropped = v_less(v_set(0), dropped);
    const vec own = v_exponent(qq);
    const vec log = -log_total(log_terms_of(qq * v_exp2(-own), own - exponent, v_set(0)));
    return (units){exponent, log, has_dropped,
                   m_and(has_dropped, v_less(least, v_set(LEAST_BESIDE_NEGLIGIBLE)))};
}

/* TO_UNITS(qq, &x, &y, &s) */
#define TO_UNITS(qq, ...) \
    to_units(LENGTH(((vec *[]){__VA_ARGS__})), (vec *const[]){__VA_ARGS__}, qq)

/* ln(a/b) to an ULP, for any two positive numbers. */
INLINE vec log_of_ratio(vec a, vec b)
{
    vec exponent = v_set(0);
    /* Scaling changes no bit where nothing leaves the range, and takes a quarter of the time. */
    if (!LIKELY(m_all(
            m_and(v_less(v_set(0x1p-400), v_min(a, b)), v_less(v_max(a, b), v_set(0x1p400)))))) {
        const vec above = v_exponent(a), below = v_exponent(b);
        a = a * v_exp2(-above), b = b * v_exp2(-below), exponent = above - below;
    }
    const vec ratio = a / b;
    const pair back = exact_product(ratio, b);
    return pair_log_shifted(ratio, exponent, ((a - back.high) - back.low) / a).high;
}

INLINE vmask always(void) { return v_is_zero(v_set(0)); }
INLINE vmask never(void) { return v_less(v_set(0), v_set(0)); }
INLINE vmask both_zero(vec a, vec b) { return m_and(v_is_zero(a), v_is_zero(b)); }

/* A divergent integral is infinity + 0i. */
INLINE cvec unless_divergent(vmask diverges, cvec value)
{
    return c_select(diverges, c_real(v_set(INFINITY)), value);
}

INLINE cvec real_unless(vmask is_past_threshold, cvec value)
{
    return (cvec){value.re, v_select(is_past_threshold, value.im, v_set(0))};
}

/* The value for the arguments as they were given; or NaN, if dropping one has spoilt it. */
NOINLINE cvec from_units(const units *unit, int dimension, vmask diverges, cvec value)
{
    const vec exponent = unit->exponent * (double)dimension;
    const vmask is_spoilt = m_or(unit->is_doubtful, m_and(unit->has_dropped, diverges));
    value = c_select(c_is_finite(value), value, (cvec){v_set(NAN), v_set(NAN)});
    value = (cvec){v_scale(value.re, exponent), v_scale(value.im, exponent)};
    return c_select(is_spoilt, (cvec){v_set(NAN), v_set(NAN)}, unless_divergent(diverges, value));
}

#endif
