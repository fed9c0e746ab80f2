/* Preparing the expansions of order.h. It is plain scalar code, so every kernel gets the same. */
#include "order.h"

#include <stdlib.h>

#define HAS_FMA 0
#include "../vector/scalar.h"

#include "../cache/cache.h"
#include "columns.h"

#define TOLERANCE 0x1p-57
/* Under this order even the real axis is left to the sums over poles. */
#define FIRST_COLUMN_ORDER (-12)
/* Past this order Li_s(z) is z for every double z. */
#define LAST_ORDER 1100

static struct order_limit limit_at(double log)
{
    return (struct order_limit){log, exponential(pair_of(log)).high};
}

/* The terms that matter at this radius, beside the largest; a multiple of four. */
static int terms_needed(const double *c, int count, double radius)
{
    double largest = 0, power = 1;
    int needed = 0;
    for (int k = 0; k < count; k++, power *= radius) {
        largest = fmax(largest, fabs(c[k]) * power);
        needed = fabs(c[k]) * power > TOLERANCE * largest ? k + 1 : needed;
    }
    return (needed + 3) / 4 * 4;
}

static void fill_series(struct li_expansions *li, pair s)
{
    /* Terms k^-s z^k of a negative order cancel off the positive axis, unless z is small. */
    const double steep_end = -2 + s.high / 5;
    const double ends[2][3] = {{-2, -0.5, -0.7}, {steep_end, -2, steep_end}};
    const double widest = limit_at(ends[li->is_steep][1]).size;
    double power = 1, largest = 1;
    for (int k = 1; k <= ORDER_SERIES_TERMS; k++, power *= widest) {
        li->series[k - 1] = exponential(times(pair_negate(s), logarithm(pair_of(k)))).high;
        largest = fmax(largest, li->series[k - 1] * power);
        if (li->series[k - 1] * power < TOLERANCE * largest)
            break;
    }
    for (int kind = 0; kind < 3; kind++) {
        li->series_end[kind] = limit_at(ends[li->is_steep][kind]);
        li->series_terms[kind] =
            terms_needed(li->series, ORDER_SERIES_TERMS, li->series_end[kind].size);
    }
}

/* zeta(s - k) for every k, but for its regular part at the pole. */
static void fill_zetas(const struct li_expansions *li, pair log_gamma_at, pair *zetas)
{
    const int n = (int)li->whole;
    int first_reflected = n < 0 ? 0 : n + 1;
    int k = (first_reflected < ORDER_NEAR_ONE_TERMS ? first_reflected : ORDER_NEAR_ONE_TERMS) - 1;
    struct zeta_argument at = zeta_argument(exact_sum(k < 0 ? 0 : n - k, li->offset));
    for (; k >= 0; k--, zeta_advance(&at))
        zetas[k] = k == n - 1 ? zeta_regular(&at) : zeta(&at);
    if (first_reflected >= ORDER_NEAR_ONE_TERMS)
        return;

    /* zeta(1 - x) = 2 Gamma(x) cos(pi x/2) zeta(x)/(2 pi)^x */
    const int start = first_reflected + 1 - n;
    const pair turn = pair_scale(pair_set(pi), 2);
    at = zeta_argument(exact_sum(start, -li->offset));
    double sign;
    pair log_factor = log_gamma(start - 1, -li->offset, log_gamma_at, &sign);
    pair factor = exponential(minus(log_factor, times(at.x, logarithm(turn))));
    const cpair phase = rotation(times(pair_set(pi), pair_of(li->offset / 2)));
    const pair cosines[4] = {phase.re, phase.im, pair_negate(phase.re), pair_negate(phase.im)};
    for (k = first_reflected; k < ORDER_NEAR_ONE_TERMS; k++, zeta_advance(&at)) {
        zetas[k] = times(times(pair_scale(factor, 2), cosines[(k + 1 - n) % 4]), zeta(&at));
        factor = over(times(factor, at.x), turn);
    }
}

static void fill_near_one(struct li_expansions *li, pair log_gamma_at)
{
    const int n = (int)li->whole;
    const pair offset = pair_of(li->offset);
    pair zetas[ORDER_NEAR_ONE_TERMS], inverse_factorial = pair_of(1);
    fill_zetas(li, log_gamma_at, zetas);
    if (n > 1 || (n == 1 && li->offset > 0))
        li->at_one = n > 1 ? zetas[0].high : plus(zetas[0], over(pair_of(1), offset)).high;
    if (isnan(li->at_one)) /* 1/offset overflowed */
        li->at_one = INFINITY;
    for (int k = 0; k < ORDER_NEAR_ONE_TERMS; k++) {
        if (k == n - 1) {
            pair slope = log_gamma_slope(li->offset, n), log = times(offset, slope);
            zetas[k] = minus(zetas[k], times(slope, exprel(log)));
            li->singular = -pair_round(times(exponential(log), inverse_factorial));
        }
        li->near_one[k] = pair_round(times(zetas[k], inverse_factorial));
        inverse_factorial = pair_divide_by(inverse_factorial, k + 1);
    }
    double sign;
    if (n < 1)
        li->singular = exponential(log_gamma(-n, -li->offset, log_gamma_at, &sign)).high;
    const double radii[2] = {-li->series_end[1].log, ORDER_NEAR_ONE_RADIUS};
    for (int kind = 0; kind < 2; kind++)
        li->near_one_terms[kind] = terms_needed(li->near_one, ORDER_NEAR_ONE_TERMS, radii[kind]);
}

/* The terms of the asymptotic series at this distance, up to its smallest. */
static int closing_terms(double s, double distance)
{
    double term = 1, largest = 1;
    int j = 0;
    for (; fabs(term) > TOLERANCE * largest; j++) {
        double ratio = (s - 2 * j) * (s - 2 * j - 1) / (distance * distance);
        if (ratio >= 1 && 2 * j > s)
            return j + 1;
        term *= ratio, largest = fmax(largest, fabs(term));
    }
    return j;
}

static void fill_pole_sums(struct li_expansions *li, pair log_gamma_at)
{
    const double s = li->whole + li->offset, turn = 2 * pi[0];
    const int n = (int)li->whole;
    struct pole_sum *outer = &li->outer, *band = &li->band;
    /* ln Gamma(1 + offset), from Gamma(1 + e) Gamma(1 - e) = pi e/sin(pi e). */
    const pair angle = times(pair_set(pi), pair_of(li->offset));
    const cpair phase = rotation(angle);
    pair ratio = fabs(angle.high) < 0x1p-40 ? pair_of(1) : over(angle, pair_normalize(phase.im));
    pair log = log_gamma(n, li->offset, minus(logarithm(ratio), log_gamma_at), &outer->sign);
    outer->log_factor[0] = -log.high, outer->log_factor[1] = -log.low;
    li->phase[0] = pair_round(phase.re) * (n % 2 ? -1 : 1);
    li->phase[1] = pair_round(phase.im) * (n % 2 ? -1 : 1);
    if (!li->is_steep) {
        outer->terms = closing_terms(s, fmax(COLUMNS_END, li->series_end[0].log));
        return;
    }
    /* Far out the value is small, and the closing series must be good relative to it. */
    outer->poles = (int)((30 - s + 9 * sqrt(-s)) / turn) + 1;
    outer->terms = closing_terms(s, turn * (outer->poles - 0.5));
    band->poles = s >= FIRST_COLUMN_ORDER ? BAND_POLES : 7;
    band->terms = s >= FIRST_COLUMN_ORDER ? 0 : closing_terms(s, turn * (band->poles - 0.5));
    log = log_gamma(-n, -li->offset, log_gamma_at, &band->sign);
    log = minus(log, logarithm(times(pair_scale(pair_set(pi), -2), exact_sum(n, li->offset))));
    band->log_factor[0] = log.high, band->log_factor[1] = log.low, band->sign = -1;
}

static void fill(struct li_expansions *li)
{
    const pair s = exact_sum(li->whole, li->offset);
    const pair log_gamma_at = times(pair_of(li->offset), log_gamma_slope(li->offset, 1));
    li->is_steep = s.high < STEEP_ORDER;
    li->at_one = INFINITY;
    if (s.high > LAST_COLUMN_ORDER) {
        /* Li_s(z) is z as long as z/2^s is under 2^-60. */
        li->columns_end = limit_at(li->whole > LAST_ORDER ? INFINITY : ln2[0] * (s.high - 60));
        for (int kind = 0; kind < 3; kind++)
            li->series_end[kind] = li->columns_end;
        li->at_one = 1;
    } else {
        fill_series(li, s);
        fill_near_one(li, log_gamma_at);
        const double start = li->series_end[0].log;
        bool has_columns = s.high >= FIRST_COLUMN_ORDER;
        li->columns_end = limit_at(!has_columns ? start : li->is_steep ? -start : COLUMNS_END);
        li->column_terms = li->is_steep ? 40 : 24;
        if (has_columns)
            fill_columns(li, log_gamma_at, (int)floor(start), li->columns_held_to);
    }
    if (li->whole <= LAST_ORDER)
        fill_pole_sums(li, log_gamma_at);
}

const struct li_expansions *polylogs_expansions_of(double order, int increment, bool all_columns)
{
    const struct polylogs_cache_key key = {v_bits(order), 'L',
                                           (uint16_t)(2 * increment + all_columns), 0};
    const struct li_expansions *found = polylogs_cache_find(key);
    void *handle = NULL;
    struct li_expansions *li = found ? NULL : polylogs_scratch(sizeof *li, &handle);
    if (li) {
        const int end = all_columns ? COLUMNS_END : NEAR_COLUMNS_END;
        const size_t size = sizeof *li - (size_t)(COLUMNS_END - end) * sizeof *li->columns;
        memset(li, 0, size);
        li->whole = rint(order) + increment, li->offset = order - rint(order);
        li->columns_held_to = end;
        fill(li);
        found = polylogs_cache_add(key, li, size);
    }
    free(handle);
    return found;
}
