/* Preparing the pieces of order.h. It is plain scalar code, so every kernel gets the same. */
#define HAS_FMA 0
#include "../vector/scalar.h"

#include "columns.h"
#include "near_one.h"

#define TOLERANCE 0x1p-57
/* On each side. Without them, a Taylor series about m = i pi serves the whole band. */
#define BAND_POLES 2
/* Under this order that series cancels too much. */
#define FIRST_BAND_SERIES_ORDER (-12)
/* Past this order, not even the cut's term is left beside z. */
#define LAST_GAMMA_ORDER 2800

/* The terms that matter at this radius, beside the largest; a multiple of four. */
static int terms_needed(const double *c, int count, double radius)
{
    double largest = 0, power = 1;
    int needed = 0;
    for (int k = 0; k < count; k++, power *= radius) {
        largest = v_max(largest, fabs(c[k]) * power);
        needed = fabs(c[k]) * power > TOLERANCE * largest ? k + 1 : needed;
    }
    return (needed + 3) / 4 * 4;
}

/* It returns the bytes in use. */
static size_t make_series(const struct order *order, struct series_piece *piece)
{
    const pair s = exact_sum(order->whole, order->offset);
    const double widest = order->series_end[POSITIVE_AXIS].size;
    double power = 1, largest = 1;
    int count = 0;
    for (; s.high <= LAST_COLUMN_ORDER && count < ORDER_SERIES_TERMS; count++, power *= widest) {
        const pair log = times(pair_negate(s), whole_log(count + 1));
        piece->c[count] = power > 0.01 ? exponential(log).high : v_exp_times(log, 1);
        largest = v_max(largest, piece->c[count] * power);
        if (piece->c[count] * power < TOLERANCE * largest)
            break;
    }
    const double radii[3] = {order->series_end[NEGATIVE_AXIS].size, widest,
                             order->is_steep ? widest : 0.5};
    for (int kind = 0; kind < 3; kind++)
        piece->terms[kind] = terms_needed(piece->c, count, radii[kind]);
    return offsetof(struct series_piece, c) + (size_t)(count + 3) / 4 * 4 * sizeof *piece->c;
}

static size_t make_near_one(const struct order *order, struct near_one_piece *piece)
{
    piece->at_one = 1;
    if (order->given + order->increment > LAST_COLUMN_ORDER)
        return sizeof *piece;
    fill_near_one(order, piece);
    const double end = order->near_one_end.log;
    const double radii[3] = {-order->series_end[POSITIVE_AXIS].log, end, 3.4};
    for (int kind = 0; kind < 3; kind++)
        piece->terms[kind] = terms_needed(piece->c, ORDER_NEAR_ONE_TERMS, radii[kind]);
    /* Higher orders have their zero farther out. */
    for (int k = piece->terms[1] - 1; k >= 0 && order->whole <= 3; k--)
        piece->floor = piece->floor * end + CANCELLED * fabs(piece->c[k]);
    return sizeof *piece;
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

static size_t make_factors(const struct order *order, struct factors_piece *piece)
{
    if (order->whole > LAST_GAMMA_ORDER)
        return sizeof *piece;
    const double s = order->whole + order->offset, turn = 2 * pi[0];
    const int n = (int)order->whole;
    struct pole_sum *outer = &piece->outer, *band = &piece->band;
    pair log = log_gamma(n, n < 0 ? order->offset : nonzero_offset(order), &outer->sign);
    outer->log_factor[0] = -log.high, outer->log_factor[1] = -log.low;
    const cpair phase = half_turns_of(exact_sum(n, order->offset));
    piece->cosine = phase.re.high, piece->sine = phase.im.high;
    /* One more, for the derivative of an order next to 0. */
    piece->far_terms = closing_terms(s, order->columns_end.log) + 1;
    if (fabs(s) < 0.5)
        piece->far_terms = closing_terms(-1, order->columns_end.log);
    if (!order->is_steep)
        return sizeof *piece;
    /* Far out the value is small, and the closing series must be good relative to it. */
    outer->poles = (int)((30 - s + 9 * sqrt(-s)) / turn) + 1;
    outer->terms = closing_terms(s, turn * (outer->poles - 0.5));
    band->poles = s >= FIRST_BAND_SERIES_ORDER ? BAND_POLES : 7;
    band->terms = s >= FIRST_BAND_SERIES_ORDER ? 0 : closing_terms(s, turn * (band->poles - 0.5));
    log = log_gamma(-n, -order->offset, &band->sign);
    log = minus(log, logarithm(times(pair_scale(pair_set(pi), -2), exact_sum(n, order->offset))));
    band->log_factor[0] = log.high, band->log_factor[1] = log.low, band->sign = -1;
    return sizeof *piece;
}

/* Lanczos's method: takes from each term past `kept` its Chebyshev polynomial on [-1/2, 1/2]. */
static void economize(pair *c, int count, int kept)
{
    for (int k = count - 1; k >= kept; k--) {
        double term = pair_round(c[k]);
        for (int j = 1; 2 * j <= k; j++) {
            term *= -(k - 2 * j + 2.0) * (k - 2 * j + 1) / (16 * j * (k - j));
            c[k - 2 * j].low -= term;
        }
    }
}

/* `c` has room for pairs, which a fine column keeps. */
static size_t make_column(const struct order *order, int piece, double centre, double *c)
{
    const bool is_band = piece == PIECE_FAR_POLES, is_fine = piece >= PIECE_FINE_COLUMN;
    const enum axis axis = !is_band && piece % 2 ? POSITIVE_AXIS : NEGATIVE_AXIS;
    const bool is_short = !is_band && piece < PIECE_LONG_COLUMN;
    const int made = is_short ? SHORT_TAYLOR_TERMS : LONG_COLUMN_TERMS;
    const int terms = is_short ? SHORT_COLUMN_TERMS : LONG_COLUMN_TERMS;
    const double width = is_band ? 1 : column_width(order, axis, centre);
    pair pairs[LONG_COLUMN_TERMS];
    fill_column(&(struct column){order, axis, centre, width, made, is_fine},
                is_band ? BAND_POLES : 0, pairs);
    economize(pairs, made, terms);
    if (is_fine)
        memcpy(c, pairs, sizeof pairs);
    for (int k = 0; k < terms && !is_fine; k++)
        c[k] = pair_round(pairs[k]);
    return is_fine ? sizeof pairs : (size_t)terms * sizeof *c;
}

NOINLINE const void *add_piece(const struct order *order, int piece, double centre)
{
    union {
        struct series_piece series;
        struct near_one_piece near_one;
        struct factors_piece factors;
        double column[2 * LONG_COLUMN_TERMS];
    } made;
    memset(&made, 0, sizeof made);
    const size_t size = piece == PIECE_SERIES     ? make_series(order, &made.series)
                        : piece == PIECE_NEAR_ONE ? make_near_one(order, &made.near_one)
                        : piece == PIECE_FACTORS  ? make_factors(order, &made.factors)
                                                  : make_column(order, piece, centre, made.column);
    return polylogs_cache_add(piece_key(order, piece, centre), &made, size);
}

const void *polylogs_order_piece(const struct order *order, int piece, double centre)
{
    const void *found = polylogs_cache_find(piece_key(order, piece, centre));
    return found ? found : add_piece(order, piece, centre);
}

bool polylogs_order_refine(const struct order *order, enum axis axis, bool is_log, double x,
                           double angle, double value[2])
{
    pair log = pair_of(x);
    if (!is_log) {
        const double square = angle * angle;
        log = plus(logarithm(pair_of(fabs(x))), pair_of(square * (0.5 + square / 12)));
    }
    double width = column_width(order, axis, log.high);
    const double centre = column_number(order, log.high / width) * width;
    const pair *c = polylogs_order_piece(order, PIECE_FINE_COLUMN + axis, centre);
    if (!c)
        return false;
    width = column_width(order, axis, centre);
    const cpair u = cpair_scale((cpair){minus(log, pair_of(centre)), pair_of(angle)}, 1 / width);
    cpair sum = cpair_of(c_real(0));
    for (int k = LONG_COLUMN_TERMS - 1; k >= 0; k--) {
        sum = angle ? complex_times(sum, u) : (cpair){times(sum.re, u.re), sum.im};
        sum.re = pair_add(sum.re, c[k]);
    }
    polylogs_cache_release(c);
    if (axis == POSITIVE_AXIS && angle) {
        double sign;
        const pair factor = pair_negate(log_gamma((int)order->whole - 1, order->offset, &sign));
        const cpair cut = complex_power((cpair){log, pair_of(angle)},
                                        exact_sum(order->whole - 1, order->offset), factor);
        sum.re = sign ? minus(sum.re, times(cut.im, pair_scale(pair_set(pi), sign))) : sum.re;
    }
    value[0] = pair_round(sum.re);
    if (axis == NEGATIVE_AXIS)
        value[1] = pair_round(sum.im);
    return true;
}
