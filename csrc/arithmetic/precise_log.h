/*
 * The logarithm and the angle of pairs, to 2^-102 of themselves.
 *
 * With c the nearest multiple of 1/GRID, ln x = ln c + 2 atanh((x - c)/(x + c)) (DLMF 4.6.6), and
 * atan t = atan c + atan((t - c)/(1 + c t)). ln c and atan c are tabulated.
 */
#ifndef POLYLOGS_PRECISE_LOG_H
#define POLYLOGS_PRECISE_LOG_H

#include "../tables/log_grid.h"
#include "fine.h"

INLINE pair pair_fraction(int above, int below)
{
    const double high = (double)above / below;
    const pair back = exact_product(v_set(high), v_set(below));
    return (pair){v_set(high), (((double)above - back.high) - back.low) / (double)below};
}

/* With one division. */
INLINE pair quotient(pair a, pair b)
{
    const vec inverse = 1.0 / b.high, high = a.high * inverse;
    const pair back = exact_product(high, b.high);
    const vec rest = ((a.high - back.high) - back.low) + v_fma(-high, b.low, a.low);
    return ordered_sum(high, rest * inverse);
}

INLINE pair precise_norm(cpair a) { return plus(fine_times(a.re, a.re), fine_times(a.im, a.im)); }

/* The entry of a table at each lane's whole number from `first` to GRID. Any other gets some entry.
 */
INLINE pair on_grid(const double table[][2], int first, vec place)
{
    double places[LANES];
    v_store(places, v_clamp(place, first, GRID));
    pair entry = pair_of(v_set(0));
    UNROLL for (int lane = 0; lane < LANES; lane++) {
        set_lane(&entry.high, lane, table[(int)places[lane]][0]);
        set_lane(&entry.low, lane, table[(int)places[lane]][1]);
    }
    return entry;
}

INLINE vec nearest_on_grid(vec x) { return v_fma(x, v_set(GRID), v_set(0x1.8p52)) - 0x1.8p52; }

/*
 * atanh s if `sign` is 1, and atan s if it is -1, for |s| <= 2^-7. Unless it `is_full`, the term in
 * s^7 has no low part, which costs 2^-98 of the sum there, but only 2^-104 at |s| = 2^-8.
 */
INLINE pair odd_series(pair s, double sign, bool is_full)
{
    static const double tail[] = {1. / 7, 1. / 9, 1. / 11, 1. / 13, 1. / 15};
    const pair ratio = pair_scale(fine_times(s, s), v_set(sign));
    pair sum = pair_of(horner(tail + is_full, LENGTH(tail) - is_full, ratio.high));
    if (is_full)
        sum = pair_add(pair_fraction(1, 7), fine_times(sum, ratio));
    sum = pair_add(pair_fraction(1, 5), fine_times(sum, ratio));
    sum = pair_add(pair_fraction(1, 3), fine_times(sum, ratio));
    return pair_add(s, fine_times(fine_times(s, ratio), sum));
}

INLINE pair precise_ln2(void) { return pair_set(log_on_grid[LOGS_BELOW_ONE + GRID]); }

/* ln x, given x - (1 + place/GRID) as `offset`. */
INLINE pair log_from_grid(pair x, vec place, pair offset)
{
    const pair s = quotient(offset, pair_add(x, pair_of(v_fma(place, v_set(1. / GRID), v_set(1)))));
    return pair_add(on_grid(log_on_grid + LOGS_BELOW_ONE, -LOGS_BELOW_ONE, place),
                    pair_scale(odd_series(s, 1, false), v_set(2)));
}

INLINE pair offset_from_grid(pair x, vec place)
{
    return exact_sum(x.high - v_fma(place, v_set(1. / GRID), v_set(1)), x.low);
}

/* For x from 3/4 to 2. */
INLINE pair log_of_mantissa(pair x)
{
    const vec place = nearest_on_grid(x.high - 1.0);
    return log_from_grid(x, place, offset_from_grid(x, place));
}

/* From -pi to pi, for a size from 2^-900 to 2^1000. A zero of either sign lies above the cut. */
INLINE pair angle_on_grid(cpair a, bool is_full)
{
    const pair x = pair_abs(a.re), y = pair_abs(a.im);
    const vmask is_steep = v_less(x.high, y.high);
    const pair rise = pair_select(is_steep, x, y), run = pair_select(is_steep, y, x);
    const vec place = nearest_on_grid(rise.high / run.high);
    const pair near = pair_of(place * (1. / GRID));
    const pair s =
        quotient(minus(rise, fine_times(near, run)), pair_add(run, fine_times(near, rise)));
    const pair rest = pair_add(on_grid(atan_on_grid, 0, place), odd_series(s, -1, is_full));

    /* It is `rest` before or after the nearest axis. */
    const vec direction = v_times_sign(v_set(1), a.re.high);
    const vec half_turns = v_select(is_steep, v_set(0.5), 0.5 - 0.5 * direction);
    const pair angle = plus(pair_scale(pair_set(pi), half_turns),
                            pair_scale(rest, v_select(is_steep, -direction, direction)));
    return pair_scale(angle, v_times_sign(v_set(1), a.im.high + 0.0));
}

/* To 2^-98 of itself. */
INLINE pair angle_of(cpair a) { return angle_on_grid(a, false); }

/* ln x, for a finite x > 0. */
INLINE pair precise_real_log(pair x)
{
    const vmask is_tiny = v_less(x.high, v_set(2 * DBL_MIN));
    x = pair_scale(x, v_select(is_tiny, v_set(0x1p54), v_set(1)));
    const vec twos = v_exponent(x.high * (2. / 3)) + 1.0;
    const pair mantissa = pair_scale(pair_scale(x, v_exp2(1.0 - twos)), v_set(0.5));
    const vec exponent = twos - v_select(is_tiny, v_set(54), v_set(0));
    return plus(fine_times(pair_of(exponent), precise_ln2()), log_of_mantissa(mantissa));
}

/* ln(1 + w), for a finite w >= 0. */
INLINE pair precise_log1p(pair w)
{
    const pair x = plus(w, pair_of(v_set(1)));
    const vec place = nearest_on_grid(w.high);
    const pair near = log_from_grid(x, place, exact_sum(w.high - place * (1. / GRID), w.low));
    return pair_select(v_less(w.high, v_set(1)), pair_normalize(near), precise_real_log(x));
}

/*
 * The principal ln z, for a finite z that is not 0. With x the larger part and y the smaller, the
 * real part next to the unit circle is right to 2^-102 of |x^2 - 1| + y^2.
 */
NOINLINE cpair precise_log(const cpair *z)
{
    const vec exponent = v_exponent(c_size((cvec){z->re.high, z->im.high}));
    const cpair unit = cpair_scale(*z, v_exp2(-exponent));
    const pair norm = precise_norm(unit);
    const vec twos = v_exponent(norm.high * (4. / 3)), total = v_fma(exponent, v_set(2), twos);
    const pair mantissa = pair_scale(norm, v_exp2(-twos));
    const vec place = nearest_on_grid(mantissa.high - 1.0);

    const vmask is_steep = v_less(v_abs(z->re.high), v_abs(z->im.high));
    const pair x = pair_abs(pair_select(is_steep, z->im, z->re));
    const pair y = pair_select(is_steep, z->re, z->im), beside = exact_sum(x.high - 1.0, x.low);
    const pair excess = plus(fine_times(beside, pair_add(x, pair_of(v_set(1)))), fine_times(y, y));
    const pair offset =
        pair_select(v_is_zero(total), exact_sum(excess.high - place * (1. / GRID), excess.low),
                    offset_from_grid(mantissa, place));
    const pair twice =
        plus(fine_times(pair_of(total), precise_ln2()), log_from_grid(mantissa, place, offset));
    /* An imaginary part that the scaling lost still picks the side. */
    const cpair upper = {unit.re, pair_abs(unit.im)};
    return (cpair){
        pair_scale(twice, v_set(0.5)),
        pair_scale(angle_on_grid(upper, true), v_times_sign(v_set(1), z->im.high + 0.0))};
}

#endif
