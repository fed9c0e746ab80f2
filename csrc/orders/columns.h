/*
 * The Taylor series about a real x of L_s(x) = Re Li_s(+-e^x), whose derivatives are L_(s-1), ...
 *
 * With B_s(w) = w^s/Gamma(s + 1), let J_s(x) be -2 pi i times the sum of B_(s-1)(x + i h), where h
 * runs over the odd multiples of pi for the negative axis, and over the even ones for the positive,
 * with half weight at 0. The Euler-Maclaurin formula closes that sum, and continues it to every s.
 * Jonquiere's formula then gives, for x >= 0,
 *
 *     L_s(x) = -Re J_s(x) - cos(pi s) L_s(-x),        L_s(-x) = -Im J_s(x)/sin(pi s).
 *
 * The power series takes the place of the second wherever it cancels less. J cancels by up to e^38
 * when s is large; but by then the power series, cut off at its least term, serves for x > 0 too.
 */
#ifndef POLYLOGS_COLUMNS_H
#define POLYLOGS_COLUMNS_H

#include "../arithmetic/sommerfeld.h"
#include "order.h"
#include "transcendental.h"

struct column {
    const struct order *order;
    enum axis axis;
    double centre, width;
    int terms;
    /* To about 2^-100 of the largest terms, instead of 2^-58 of the value. */
    bool is_fine;
};

static double tolerance_of(const struct column *column)
{
    return column->is_fine ? 0x1p-106 : 0x1p-64;
}

/* L_(s-k)(x) for k < count, by the power series. For x > 0, each sum ends halfway through its least
 * term. */
static void by_power_series(const struct column *column, double x, int count, pair *values)
{
    const pair s = exact_sum(column->order->whole, column->order->offset);
    double largest[LONG_COLUMN_TERMS];
    for (int k = 0; k < count; k++)
        values[k] = pair_of(0), largest[k] = DBL_MIN;
    bool goes_on = count > 0, needs_pairs = true;
    for (int n = 1; goes_on; n++) {
        const bool in_pairs = needs_pairs || column->is_fine;
        const pair log = minus(pair_of(n * x), times(s, whole_log(n)));
        pair term = in_pairs ? exponential(log) : pair_of(v_exp_times(log, 1));
        term = pair_scale(term, column->axis == NEGATIVE_AXIS && n % 2 ? -1 : 1);
        goes_on = needs_pairs = false;
        for (int k = 0; k < count && (n - 0.5) * x <= v_max(s.high - k, 0); k++) {
            const bool is_last = x > 0 && (n + 0.5) * x > s.high - k;
            const double size = fabs(term.high);
            largest[k] = v_max(largest[k], size);
            goes_on |= size > tolerance_of(column) * largest[k];
            needs_pairs |= size > 0x1p-10 * largest[k];
            values[k] = pair_add(values[k], pair_scale(term, is_last ? 0.5 : 1));
            term = in_pairs ? times(term, pair_of(n)) : pair_of(term.high * n);
        }
    }
}

/* How far out the poles are summed. The closing series then converges to about e^-distance. */
static double pole_distance(const struct column *column, double s, double x)
{
    const double distance = column->is_fine ? 80 : 48;
    if (s < 0)
        return distance - s + distance / 5 * sqrt(-s);
    /* A high order cancels the more, the farther its poles go. */
    return s < 5 ? distance : distance - 10 - v_min(x, 4);
}

/* Whether the pole at h = height pi comes before the closing series, which starts pi below it. */
static bool is_summed(double x, int height, double distance)
{
    const double start = pi[0] * (height - 1);
    return !height || x * x + start * start < distance * distance;
}

/* Add B_(s-1)(w) (width/w)^k to each sum, and return the size of the first. */
static double add_pole(const struct column *column, cpair w, cpair term, int in_pairs, cpair *sums)
{
    const double size = c_size(cpair_round(term));
    const pair norm = plus(times(w.re, w.re), times(w.im, w.im));
    const cpair step = complex_scaled(cpair_conjugate(w), over(pair_of(column->width), norm));
    int k = 0;
    for (; k < in_pairs; k++, term = complex_times(term, step))
        sums[k] = cpair_add(sums[k], term);
    for (cvec rough = cpair_round(term), ratio = cpair_round(step); k < column->terms; k++) {
        sums[k].re.high += rough.re, sums[k].im.high += rough.im;
        rough = c_multiply(rough, ratio);
    }
    return size;
}

/* The midpoint rule from w on: add the sum of 2 eta(2j) B_(s-k-2j)(w), for k + 2j up to `last`. */
static void add_closing(const struct column *column, cpair w, cpair term, int last, int first,
                        int in_pairs, cpair *sums)
{
    const pair norm = plus(times(w.re, w.re), times(w.im, w.im));
    const cpair step = complex_scaled(cpair_conjugate(w), over(pair_of(1), norm));
    const double whole = column->order->whole, offset = nonzero_offset(column->order);
    for (int i = 0; i <= last; i++) {
        /* Past the order, the terms fall quickly. */
        const bool is_rough = !column->is_fine && i > v_max(whole, 0) + 16;
        for (int k = first + (i + first) % 2; k <= i && k < column->terms; k += 2) {
            const pair weight = sommerfeld_weight((i - k) / 2);
            if (k < in_pairs && !is_rough) {
                sums[k] = cpair_add(sums[k], complex_scaled(term, weight));
            } else {
                sums[k].re.low += term.re.high * weight.high;
                sums[k].im.low += term.im.high * weight.high;
            }
        }
        const pair factor = exact_sum(whole - i, offset);
        term =
            is_rough
                ? cpair_of(c_multiply(cpair_round(term), c_scale(cpair_round(step), factor.high)))
                : complex_times(term, complex_scaled(step, factor));
    }
}

/*
 * J_(s-k)(x) width^k/k! for k from `first` on, given those factors as `scales`, with the poles from
 * h = height pi on.
 */
static void by_poles(const struct column *column, double x, int height, int first,
                     const pair *scales, cpair *sums)
{
    const double whole = column->order->whole, offset = nonzero_offset(column->order);
    const pair s = exact_sum(whole, column->order->offset), lower = minus(s, pair_of(1));
    const double distance = pole_distance(column, s.high, x);
    const int in_pairs =
        column->is_fine ? column->terms : (int)v_min(column->terms, v_max(whole, 0) + 3);
    double sign;
    const pair log_factor = pair_negate(log_gamma((int)whole, offset, &sign));
    cpair closing[LONG_COLUMN_TERMS];
    for (int k = 0; k < column->terms; k++)
        sums[k] = closing[k] = cpair_of(c_real(0));

    bool needs_closing = true;
    double nearest = 0;
    for (; needs_closing && is_summed(x, height, distance); height += 2) {
        const cpair w = {pair_of(x), times(pair_set(pi), pair_of(height))};
        const cpair term = cpair_scale(complex_power(w, lower, log_factor), height ? 1 : 0.5);
        const double size = add_pole(column, w, term, in_pairs, sums);
        nearest = nearest || !height ? nearest : size;
        needs_closing = s.high > -8 || !height || size > tolerance_of(column) / 16 * nearest;
    }
    if (needs_closing) {
        const cpair w = {pair_of(x), times(pair_set(pi), pair_of(height - 1))};
        add_closing(column, w, complex_power(w, s, log_factor), (int)(s.high + distance), first,
                    in_pairs, closing);
    }
    pair falling = times(pair_scale(pair_set(pi), 2), exact_sum(whole, offset));
    for (int k = 0; k < column->terms; k++) {
        const cpair poles = complex_scaled((cpair){sums[k].im, pair_negate(sums[k].re)}, falling);
        closing[k] = (cpair){exact_sum(closing[k].re.high, closing[k].re.low),
                             exact_sum(closing[k].im.high, closing[k].im.low)};
        sums[k] = cpair_scale(cpair_add(poles, complex_scaled(closing[k], scales[k])), sign);
        falling = times(falling, over(exact_sum(whole - k - 1, offset), pair_of(k + 1)));
    }
}

/* Whether the power series of this order is the better way to L(x). */
static bool suits_power_series(const struct column *column, double s, double x)
{
    if (x <= 0)
        return s > -0.5 ? x < -0.2 : x < -2 + s / 5;
    const double log_least_term = s - x + s * pair_log(x / v_max(s, x)).high;
    return s > x && log_least_term < (column->is_fine ? -75 : -35);
}

static int orders_by_power_series(const struct column *column, double x)
{
    int count = 0;
    while (count < column->terms &&
           suits_power_series(column, column->order->whole - count + column->order->offset, x))
        count++;
    return count;
}

/* The coefficients. The first `poles_left_out` on each side are for a centre of 0 alone. */
static void fill_column(const struct column *column, int poles_left_out, pair *c)
{
    const struct order *order = column->order;
    const double x = fabs(column->centre);
    pair scales[LONG_COLUMN_TERMS] = {{1, 0}}, reflected[LONG_COLUMN_TERMS];
    for (int k = 1; k < column->terms; k++)
        scales[k] = times(scales[k - 1], over(pair_of(column->width), pair_of(k)));
    const int direct = orders_by_power_series(column, column->centre);
    by_power_series(column, column->centre, direct, c);
    for (int k = 0; k < direct; k++)
        c[k] = pair_normalize(times(c[k], scales[k]));
    if (direct == column->terms)
        return;

    const pair cosine = half_turns_of(pair_of(order->offset)).re;
    const pair cosecant = over(pair_of(1), half_turns_of(pair_of(nonzero_offset(order))).im);
    const int by_series =
        column->centre > 0 && cosine.high ? orders_by_power_series(column, -x) : 0;
    by_power_series(column, -x, by_series, reflected);
    /* The pole at 0 adds only to Im J, and may overflow where that is not wanted. */
    const bool has_zero = cosine.high && by_series < column->terms;
    const int height = column->axis == NEGATIVE_AXIS ? 1 + 2 * poles_left_out : has_zero ? 0 : 2;
    cpair sums[LONG_COLUMN_TERMS];
    by_poles(column, x, height, direct, scales, sums);
    for (int k = direct; k < column->terms; k++) {
        const double parity = ((int)order->whole - k) % 2 ? -1 : 1;
        c[k] = k < by_series ? times(reflected[k], scales[k])
                             : pair_scale(times(sums[k].im, cosecant), -parity);
        if (column->centre > 0)
            c[k] = minus(pair_negate(sums[k].re), pair_scale(times(c[k], cosine), parity));
    }
}

#endif
