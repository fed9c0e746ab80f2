/* The steps that the functions in pairs are made of, for finite numbers of any size. */
#ifndef POLYLOGS_COMPLEX_PAIRS_H
#define POLYLOGS_COMPLEX_PAIRS_H

#include "../../arithmetic/precise_exp.h"
#include "estimate.h"

/* Errors are counted in these. A sum or a product of pairs is right to one, of its terms. */
#define PAIR_UNIT 0x1p-104
/* What the steps of one function may lose to underflow: 256 of the least double. */
#define UNDERFLOW_ERROR 0x1p-1066
/* Above this, that is less than 2^-110 of a number. */
#define LEAST_FULL_PAIR 0x1p-956

INLINE pair pair_constant(double x) { return pair_of(v_set(x)); }
INLINE cpair on_real_axis(pair x) { return (cpair){x, pair_constant(0)}; }
INLINE cvec high_parts(cpair z) { return (cvec){z.re.high, z.im.high}; }
INLINE cvec part_sizes(cpair z) { return (cvec){v_abs(z.re.high), v_abs(z.im.high)}; }
/* From |z| to sqrt(2) |z|. */
INLINE vec total_size(cpair z) { return v_abs(z.re.high) + v_abs(z.im.high); }
INLINE vec exponent_of(cpair z) { return v_exponent(c_size(high_parts(z))); }
INLINE vmask is_on_real_axis(cpair z) { return v_is_zero(z.im.high); }
INLINE vmask is_on_axis(cvec z) { return m_or(v_is_zero(z.re), v_is_zero(z.im)); }
INLINE cpair times_i(cpair z) { return (cpair){pair_negate(z.im), z.re}; }
INLINE cpair over_i(cpair z) { return (cpair){z.im, pair_negate(z.re)}; }
INLINE cpair plus_real(cpair z, pair x) { return (cpair){plus(z.re, x), z.im}; }
/* A zero of either sign gives 1. */
INLINE vec sign_of(vec x) { return v_times_sign(v_set(1), x + 0.0); }
INLINE vec zero_where(vmask mask, vec x) { return v_select(mask, v_set(0), x); }
INLINE vec only_where(vmask mask, vec x) { return v_select(mask, x, v_set(0)); }
INLINE vmask m_not(vmask mask) { return v_is_zero(only_where(mask, v_set(1))); }
INLINE pair real_product(pair a, pair b) { return pair_normalize(fine_times(a, b)); }

/* A copy, by whole vectors. GCC copies a struct in smaller pieces, which stalls the next load. */
INLINE cpair by_parts(const cpair *z)
{
    return (cpair){{z->re.high, z->re.low}, {z->im.high, z->im.low}};
}

INLINE void store_pair(double target[2], pair x)
{
    target[0] = first_lane(x.high), target[1] = first_lane(x.low);
}

/* x 2^exponent, for any whole exponent. */
INLINE pair shifted(pair x, vec exponent)
{
    return (pair){v_scale(x.high, exponent), v_scale(x.low, exponent)};
}

INLINE cpair real_multiple(cpair z, pair x)
{
    return (cpair){real_product(z.re, x), real_product(z.im, x)};
}

/* Each part has the same relative error. A part that is 0 has none. */
INLINE estimate with_relative_error(cpair z, vec error)
{
    const cvec size = part_sizes(z);
    return (estimate){z,
                      {zero_where(v_is_zero(size.re), size.re * error),
                       zero_where(v_is_zero(size.im), size.im * error)}};
}

INLINE estimate with_units(cpair z, double units)
{
    return (estimate){z, c_scale(part_sizes(z), v_set(units * PAIR_UNIT))};
}

INLINE estimate estimate_select(vmask mask, estimate a, estimate b)
{
    return (estimate){cpair_select(mask, a.value, b.value), c_select(mask, a.error, b.error)};
}

/* The sizes of the terms in each part of a product, from those of the factors' parts. */
INLINE cvec crossed_sizes(cvec a, cvec b)
{
    return (cvec){a.re * b.re + a.im * b.im, a.re * b.im + a.im * b.re};
}

INLINE cpair inline_product(const cpair *a, const cpair *b)
{
    const pair re = fine_step(a->re, b->re, fine_times(pair_negate(a->im), b->im));
    const pair im = fine_step(a->re, b->im, fine_times(a->im, b->re));
    return (cpair){exact_sum(re.high, re.low), exact_sum(im.high, im.low)};
}

NOINLINE cpair product_of(const cpair *a, const cpair *b) { return inline_product(a, b); }

/* z^n for n >= 0, to 2n units of its modulus. */
NOINLINE cpair whole_power(const cpair *z, int n)
{
    if (!n)
        return on_real_axis(pair_constant(1));
    cpair power = by_parts(z);
    for (int bit = highest_bit((unsigned)n) - 1; bit >= 0; bit--) {
        power = inline_product(&power, &power);
        if (n >> bit & 1)
            power = inline_product(&power, z);
    }
    return by_parts(&power);
}

/* To 4 units of each part. */
NOINLINE cpair reciprocal_of(const cpair *z)
{
    const vec scale = v_exp2(-exponent_of(*z));
    const cpair unit = cpair_scale(cpair_conjugate(*z), scale);
    return cpair_scale(real_multiple(unit, quotient(pair_constant(1), precise_norm(unit))), scale);
}

NOINLINE pair wide_quotient(const pair *a, const pair *b)
{
    const vec above = v_exponent(v_abs(a->high)), below = v_exponent(v_abs(b->high));
    return shifted(quotient(pair_scale(*a, v_exp2(-above)), pair_scale(*b, v_exp2(-below))),
                   above - below);
}

/* The principal root, to 4 units of each part: the smaller part is Im z over twice the larger. */
NOINLINE cpair root_of(const cpair *z)
{
    const vec half = v_round(0.5 * exponent_of(*z));
    const cpair unit = cpair_scale(*z, v_exp2(-2.0 * half));
    const pair x = pair_abs(unit.re);
    const pair modulus = pair_select(is_on_real_axis(unit), x, square_root(precise_norm(unit)));
    const pair larger =
        pair_scale(square_root(pair_scale(plus(modulus, x), v_set(0.5))), v_exp2(half));
    const pair twice = {v_max(2.0 * larger.high, v_set(DBL_MIN)), 2.0 * larger.low};
    const pair smaller = wide_quotient(&z->im, &twice);
    return cpair_select(v_less(z->re.high, v_set(0)),
                        (cpair){pair_abs(smaller), pair_scale(larger, sign_of(z->im.high))},
                        (cpair){larger, smaller});
}

/* As precise_log, but quicker on the real axis. Zero gives zero. */
NOINLINE cpair log_of(const cpair *z)
{
    const vmask is_real = is_on_real_axis(*z);
    if (!m_any(is_real))
        return precise_log(z);
    const pair x = pair_select(v_is_zero(z->re.high), pair_constant(1), z->re);
    const cpair log = {precise_real_log(pair_abs(x)),
                       pair_select(v_less(x.high, v_set(0)), pair_set(pi), pair_constant(0))};
    return m_all(is_real) ? log : cpair_select(is_real, log, precise_log(z));
}

NOINLINE pair log1p_of(const pair *w) { return precise_log1p(*w); }

#endif
