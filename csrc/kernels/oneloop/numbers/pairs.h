/* Centres whose parts are pairs of doubles. See doubles.h for the meanings. */
#include "../../../arithmetic/precise_log.h"
#include "../../../tables/elementary.h"
#include "../../../tables/one_loop.h"

typedef cpair centre;

#define PRECISION 104
#define SERIES_BITS 4
#define OPERATION INLINE

#include "plain_norms.h"

INLINE cpair real_pair(pair x) { return (cpair){x, pair_of(v_set(0))}; }

INLINE centre centre_of(cvec high, vec low)
{
    return (cpair){exact_sum(high.re, low), pair_of(high.im)};
}

INLINE centre centre_fraction(int above, int below)
{
    return real_pair(pair_fraction(above, below));
}
INLINE centre centre_pi(void) { return real_pair(pair_set(pi)); }
INLINE centre centre_zeta2(void) { return real_pair(pair_set(zeta2)); }
INLINE centre centre_tilt(vec exponent) { return cpair_of(plain_tilt(exponent)); }

INLINE cvec centre_round(centre a) { return cpair_round(a); }
INLINE cvec centre_direction(centre a) { return (cvec){a.re.high, a.im.high}; }
INLINE vec centre_norm(centre a) { return c_norm(centre_direction(a)); }

INLINE centre centre_select(vmask mask, centre a, centre b) { return cpair_select(mask, a, b); }
INLINE centre centre_scale(centre a, vec factor) { return cpair_scale(a, factor); }
INLINE centre centre_times_i(centre a) { return (cpair){pair_negate(a.im), a.re}; }
INLINE centre centre_real_part(centre a) { return real_pair(a.re); }
INLINE centre centre_add(centre a, centre b) { return complex_plus(a, b); }

INLINE centre centre_multiply(centre a, centre b)
{
    return (cpair){minus(fine_times(a.re, b.re), fine_times(a.im, b.im)),
                   plus(fine_times(a.re, b.im), fine_times(a.im, b.re))};
}

INLINE centre centre_multiply_real(centre real, centre a)
{
    return (cpair){fine_times(real.re, a.re), fine_times(real.re, a.im)};
}

INLINE centre centre_inverse(centre a)
{
    const pair factor = quotient(pair_of(v_set(1)), precise_norm(a));
    return centre_multiply_real(real_pair(factor), cpair_conjugate(a));
}

/* The long operations take vectors, in registers. GCC copies a struct in pieces, which stalls. */
#define PARTS(a) (a).re.high, (a).re.low, (a).im.high, (a).im.low

NOINLINE centre root_of_parts(vec re, vec re_low, vec im, vec im_low)
{
    return complex_root((cpair){{re, re_low}, {im, im_low}});
}

INLINE centre centre_root(centre a) { return root_of_parts(PARTS(a)); }

NOINLINE centre log_of_parts(vec re, vec re_low, vec im, vec im_low, vec exponent)
{
    const cpair a = {{re, re_low}, {im, im_low}};
    const pair norm = precise_norm(a);
    const vec twos = v_exponent(norm.high);
    const pair twice = plus(fine_times(pair_of(v_fma(exponent, v_set(2), twos)), precise_ln2()),
                            log_of_mantissa(pair_scale(norm, v_exp2(-twos))));
    return (cpair){pair_scale(twice, v_set(0.5)), angle_of(a)};
}

INLINE centre centre_log(centre a, vec exponent) { return log_of_parts(PARTS(a), exponent); }

/* By the recurrence of c_strided_polynomial. The terms from the tenth on need no low parts. */
INLINE centre centre_dilogarithm(centre u)
{
    const cpair square = centre_multiply(u, u);
    const pair trace = pair_scale(square.re, v_set(2)), norm = pair_negate(precise_norm(square));
    pair last = pair_of(v_set(0)), before = last;
    for (int k = LENGTH(bernoulli_series) - 1; k >= 9; k--) {
        const vec rest = v_fma(before.high, norm.high, v_set(bernoulli_series[k][0]));
        before.high = last.high, last.high = v_fma(last.high, trace.high, rest);
    }
    for (int k = 8; k >= 0; k--) {
        const pair rest = pair_add(fine_times(before, norm), pair_set(bernoulli_series[k]));
        before = last, last = pair_add(fine_times(last, k ? trace : square.re), rest);
    }
    cpair sum = centre_multiply((cpair){last, fine_times(before, square.im)}, u);
    sum.re = plus(sum.re, pair_of(v_set(-0.25)));
    return complex_plus(centre_multiply(square, sum), u);
}
