/*
 * Li_s(z) for a real order and Im z >= 0, from w = ln(+-z), the logarithm about the nearer half of
 * the real axis. So |Im w| <= pi/2, a tiny angle is exact, and its sign bit marks the negative
 * half.
 *
 * Just off the axis, a real part of NaN says that a part has cancelled, and is to be refined.
 */
#ifndef POLYLOGS_BY_LOG_H
#define POLYLOGS_BY_LOG_H

#include "pole_sums.h"

INLINE vmask is_of_negative_axis(cvec w) { return v_less(v_times_sign(v_set(1), w.im), v_set(0)); }

INLINE vec nan_if_cancelled(const struct order *order, enum axis axis, cvec w, vmask has_cancelled,
                            vec value)
{
    if (!m_any(has_cancelled))
        return value;
    vmask is_near = v_less(v_abs(w.im), 0x1p-10 * column_width(order, axis, w.re));
    return v_select(m_and(has_cancelled, is_near), v_set(NAN), value);
}

/* Where the real part of the series in m has lost too much. Its zeros are at m > 0. */
INLINE vmask near_one_cancelled(const struct order *order, const struct near_one_piece *piece,
                                vec m, vec singular, vec value)
{
    const double least_zero = order->whole + order->offset < 0.8 ? 0 : 0.25;
    return m_and(v_less(v_set(least_zero), m),
                 v_less(v_abs(value), piece->floor + CANCELLED * v_abs(singular)));
}

/* With -m = m e^(-i pi) for Re m > 0, so that a phase with a part that is zero keeps it. */
INLINE cvec complex_singular_term(const struct order *order, const struct near_one_piece *piece,
                                  cvec m, cpair log)
{
    const vmask is_right = v_less(v_set(0), m.re);
    const cvec phase =
        c_select(is_right, (cvec){v_set(piece->cosine), v_set(-piece->sine)}, c_real(v_set(1)));
    if (order->whole < 1) {
        const vec sign = v_select(is_right, v_set((int)order->whole % 2 ? 1 : -1), v_set(1));
        return c_exp_times(cpair_times_real(log, order_less(order, 1)),
                           c_scale(phase, sign * piece->singular));
    }
    const double offset = nonzero_offset(order);
    const cpair exponent = cpair_times_real(log, pair_of(v_set(offset)));
    /* phase e^exponent - 1. Only the real part is taken from the differences to 1. */
    const split_exp e = exp_parts(exponent.re);
    const vec power = v_exp2(e.exponent), size = v_fma(power, e.excess, power);
    const vec growth = v_fma(power, e.excess, power - 1.0);
    const cvec turn = c_turn(exponent.im, 1);
    const cvec whole = {size * (turn.re + 1.0), size * turn.im};
    const cvec less_one = {v_fma(size, turn.re, growth), whole.im};
    cvec term = {c_multiply(less_one, phase).re +
                     v_select(is_right, v_set(piece->cosine_less_one), v_set(0)),
                 c_multiply(whole, phase).im};
    term = c_scale(term, v_set(piece->singular / offset));
    for (int power = 1; power < order->whole; power++)
        term = c_multiply(term, m);
    return term;
}

/* Its own function, so that its logarithms are not on the stack while a piece is prepared. */
NOINLINE void complex_near_one_values(const struct order *order, const struct near_one_piece *piece,
                                      size_t count, struct block *block)
{
    cpair log[BLOCK_VECTORS];
    EACH_VECTOR(k, count) {
        const cvec m = complex_at(block, k);
        log[k] = cpair_log(c_select(v_less(v_set(0), m.re), m, c_negate(m)));
    }
    EACH_VECTOR(k, count)
        log[k] = cpair_of(complex_singular_term(order, piece, complex_at(block, k), log[k]));
    EACH_VECTOR(k, count) {
        const cvec m = complex_at(block, k), singular = {log[k].re.high, log[k].im.high};
        cvec value = c_add(c_long_polynomial(piece->c, piece->terms[COMPLEX_TERMS], m), singular);
        value.re = nan_if_cancelled(order, POSITIVE_AXIS, m,
                                    near_one_cancelled(order, piece, m.re, singular.re, value.re),
                                    value.re);
        set_complex(block, k, value);
    }
}

/* i pi s/w, which is the cut's term over w^s/Gamma(s + 1). */
INLINE cvec cut_ratio(const struct order *order, cvec w)
{
    return c_divide((cvec){v_set(0), v_set(pi[0] * (order->whole + order->offset))}, w);
}

NOINLINE cvec cut_term(struct held_order *held, cvec w)
{
    const struct factors_piece *factors = held_piece(held, PIECE_FACTORS);
    return scaled_power(&held->order, 0, factors->outer.log_factor, cpair_log(w),
                        c_scale(cut_ratio(&held->order, w), v_set(factors->outer.sign)));
}

/* By division with a real quadratic, as in c_polynomial. */
INLINE cvec complex_column_value(struct held_order *held, enum axis axis, const uint64_t *row,
                                 cvec w)
{
    const struct order *order = &held->order;
    const struct column_place place = column_place(order, PIECE_LONG_COLUMN, axis, w.re);
    const cvec u = c_scale((cvec){w.re - place.centre, w.im}, place.scale);
    const vec trace = u.re + u.re, norm = c_norm(u);
    vec terms[8], current = v_set(0), previous = v_set(0);
    for (int first = LONG_COLUMN_TERMS - 8; first >= 0; first -= 8) {
        column_terms(row, first, terms);
        UNROLL for (int j = 7; j >= 0; j--) {
            if (j + first == 0)
                break;
            vec next = v_fma(trace, current, v_fma(-norm, previous, terms[j]));
            previous = current, current = next;
        }
    }
    cvec value = {v_fma(u.re, current, v_fma(-norm, previous, terms[0])), u.im * current};
    if (axis == POSITIVE_AXIS)
        value = c_add(value, cut_term(held, w));
    if (has_zeros(order, axis)) {
        vec excess = v_abs(value.re) - column_floor(terms);
        if (axis == NEGATIVE_AXIS)
            excess = v_min(excess, v_abs(current) - column_floor(terms + 1));
        value.re = nan_if_cancelled(order, axis, w, v_less(excess, v_set(0)), value.re);
    }
    return value;
}

static void complex_column_values(struct held_order *held, enum axis axis, size_t count,
                                  struct block *block)
{
    struct block_columns columns;
    EACH_VECTOR(k, count)
        b_store(columns.rows + k * LANES,
                column_place(&held->order, PIECE_LONG_COLUMN, axis, real_at(block, k)).name);
    find_columns(held, count, &columns);
    EACH_VECTOR(k, count)
        set_complex(
            block, k,
            complex_column_value(held, axis, columns.rows + k * LANES, complex_at(block, k)));
    release_displaced(&columns);
}

/* Sommerfeld's expansion, less cos(pi s) Li_s(1/z), of which at most the first term counts. */
NOINLINE cvec far_value(struct held_order *held, enum axis axis, cvec w)
{
    const struct order *order = &held->order;
    const struct factors_piece *factors = held_piece(held, PIECE_FACTORS);
    /* The angle of w must not underflow. Off the cut, the imaginary part is linear in it. */
    const vec height = v_abs(w.im), least = w.re * 0x1p-600;
    const vmask is_faint = m_and(v_less(v_set(0), height), v_less(height, least));
    const bool lifts = axis == NEGATIVE_AXIS && m_any(is_faint);
    const cvec lifted = {w.re, lifts ? v_select(is_faint, -least, w.im) : w.im};

    cvec factor = c_negate(closing_series(order, axis, factors->far_terms, lifted));
    const vmask has_cancelled = v_less(v_abs(factor.re), v_set(2 * CANCELLED));
    if (axis == POSITIVE_AXIS)
        factor = c_add(factor, cut_ratio(order, w));
    cvec value = scaled_power(order, 0, factors->outer.log_factor, cpair_log(lifted),
                              c_scale(factor, v_set(factors->outer.sign)));
    if (lifts)
        value.im = v_select(is_faint, value.im / least * height, value.im);
    if (order->whole < 1) {
        const double weight = axis == NEGATIVE_AXIS ? factors->cosine : -factors->cosine;
        value = c_add(value, c_exp_times(cpair_of(c_negate(w)), c_real(v_set(weight))));
    }
    if (axis == POSITIVE_AXIS && order->whole <= LAST_ORDER_WITH_ZERO && factors->outer.sign)
        value.re = nan_if_cancelled(order, axis, w, has_cancelled, value.re);
    return value;
}

/*
 * For s = -n and |Re w| < 1, where one part vanishes with Re w. With C + i S = e^(m/2) on the unit
 * circle, Li is the product of the Eulerian factors 4 C^2 + c, and of 2 C if n is even, over
 * (-2 i S)^(n+1). Each factor keeps a tiny part, and so does their product.
 */
static cvec rational_value(int n, cvec w)
{
    /* Half of such a w may be 0. So close to the pole, both parts overflow all the same. */
    const vmask is_negative = is_of_negative_axis(w), is_tiny = v_less(c_size(w), v_set(0x1p-1000));
    w = c_scale(w, v_select(is_negative, v_set(1), v_select(is_tiny, v_set(0x1p64), v_set(1))));
    const vec growth = v_expm1(pair_of(0.5 * w.re)), inverse = 1.0 / (1.0 + growth);
    const vec twice_sinh = v_fma(growth, inverse, growth), twice_cosh = (1.0 + growth) + inverse;
    const cvec turn = c_turn(pair_of(0.5 * w.im), 0);
    const cvec even = {twice_cosh * turn.re, twice_sinh * turn.im};
    const cvec odd = {twice_sinh * turn.re, twice_cosh * turn.im};
    const cvec top = c_select(is_negative, (cvec){-odd.im, odd.re}, even);
    const cvec bottom = c_select(is_negative, (cvec){even.im, -even.re}, c_negate(odd));

    const vec exponent = v_exponent(c_size(bottom));
    const cvec step = c_divide(c_real(v_exp2(exponent)), bottom), square = c_multiply(top, top);
    cvec value = n % 2 ? step : c_multiply(step, top);
    for (int k = 0; k < (n - 1) / 2; k++) {
        const double c = polylogs_eulerian_factors[LI_EULERIAN_START(n) + k][0];
        value = c_multiply(value, (cvec){square.re + c, square.im});
    }
    for (int k = 0; k < n; k++)
        value = c_multiply(value, step);
    const vec shift = exponent * -(n + 1.0);
    return (cvec){v_scale(value.re, shift), v_scale(value.im, shift)};
}

/* At z = 1, and the limit of -(m - i pi)^s/Gamma(s + 1) as Re m grows. */
static cvec special_value(struct held_order *held, cvec w)
{
    const struct order *order = &held->order;
    const double sign = order->whole ? order->whole : order->offset;
    const double above_one = order->whole == 1 ? order->offset : order->whole - 1;
    vec angle = v_select(is_of_negative_axis(w), -w.im, pi[0] - w.im);
    vec im = above_one > 0 ? v_select(v_less(v_set(0), angle), v_set(INFINITY), v_set(0))
                           : angle * (double)(above_one == 0);
    cvec limit = {v_set(sign > 0 ? -INFINITY : sign == 0 ? -1 : 0), im};
    limit = c_select(v_equal(w.re, w.re), limit, (cvec){w.re, w.re});
    if (!m_any(v_is_finite(w.re)))
        return limit;
    const struct near_one_piece *near_one = held_piece(held, PIECE_NEAR_ONE);
    return c_select(v_is_finite(w.re), c_real(v_set(near_one->at_one)), limit);
}

enum log_region {
    /* Given z, these two get z itself. The second is z and the cut's term, for the highest orders.
     */
    BY_SERIES,
    BY_IDENTITY,
    BY_NEAR_ONE,
    /* Add the axis to these two. */
    BY_COLUMNS,
    BY_FAR = BY_COLUMNS + 2,
    BY_OUTER = BY_FAR + 2,
    BY_BAND,
    BY_RATIONAL,
    BY_SPECIAL
};

/* `region` where x is under the limit, and elsewhere `others`. */
INLINE vec region_below(vec x, double limit, int region, vec others)
{
    return v_select(v_less(x, v_set(limit)), region_label(region), others);
}

INLINE vec log_region_along(const struct order *order, enum axis axis, cvec w)
{
    const vec x = w.re, far = region_label(BY_FAR + axis);
    vec label = region_below(x, order->columns_end.log, BY_COLUMNS + axis, far);
    if (axis == POSITIVE_AXIS)
        label = region_below(x, order->near_one_end.log, BY_NEAR_ONE, label);
    if (!order->is_steep) {
        if (axis == POSITIVE_AXIS && order->complex_series_end > 0)
            return region_below(x, 0.5, BY_SERIES,
                                region_below(x, order->complex_series_end, BY_IDENTITY, far));
        return region_below(x, order->complex_series_end, BY_SERIES, label);
    }
    label = region_below(x, order->series_end[axis].log, BY_SERIES, label);
    vec away = region_below(x, order->columns_end.log, BY_OUTER, far);
    away = region_below(x, -order->complex_series_end, BY_BAND, away);
    away = region_below(x, order->complex_series_end, BY_SERIES, away);
    if (axis == POSITIVE_AXIS)
        away = region_below(c_size(w), order->near_one_end.log, BY_NEAR_ONE, away);
    label = v_select(v_less(column_width(order, axis, x), v_abs(w.im)), away, label);
    if (!order->offset)
        label = v_select(v_less(v_abs(x), v_min(v_abs(w.im), v_set(1))), region_label(BY_RATIONAL),
                         label);
    return label;
}

static inline vec log_region(const struct order *order, cvec w)
{
    vec positive = v_select(v_less(v_set(0), c_size(w)), log_region_along(order, POSITIVE_AXIS, w),
                            region_label(BY_SPECIAL));
    vec label =
        v_select(is_of_negative_axis(w), log_region_along(order, NEGATIVE_AXIS, w), positive);
    return v_select(v_less(w.re, v_set(INFINITY)), label, region_label(BY_SPECIAL));
}

/* For the regions that get z if that is what was given. */
INLINE cvec z_from(const struct held_order *held, cvec argument)
{
    if (held->given == GIVEN_X)
        return argument;
    return c_exp_times(cpair_of(argument), c_real(v_times_sign(v_set(1), argument.im)));
}

INLINE cvec rare_value(struct held_order *held, int region, cvec w)
{
    const cvec m = {w.re, v_select(is_of_negative_axis(w), w.im + pi[0], w.im)};
    switch (region) {
    case BY_IDENTITY:
        return c_add(z_from(held, w), cut_term(held, held->given == GIVEN_X ? c_log(w) : w));
    case BY_OUTER:
        return outer_value(held, m);
    case BY_BAND:
        return band_value(held, m);
    case BY_RATIONAL:
        return rational_value(-(int)held->order.whole, w);
    case BY_SPECIAL:
        return special_value(held, w);
    default:
        return far_value(held, region - BY_FAR, w);
    }
}

static void log_values(const void *context, int region, size_t count, struct block *block)
{
    struct held_order *held = (struct held_order *)context;
    if (region == BY_SERIES) {
        const struct series_piece *series = held_piece(held, PIECE_SERIES);
        EACH_VECTOR(k, count)
            set_complex(block, k, complex_series(series, z_from(held, complex_at(block, k))));
    } else if (region == BY_NEAR_ONE) {
        complex_near_one_values(&held->order, held_piece(held, PIECE_NEAR_ONE), count, block);
    } else if (region == BY_COLUMNS + NEGATIVE_AXIS || region == BY_COLUMNS + POSITIVE_AXIS) {
        complex_column_values(held, region - BY_COLUMNS, count, block);
    } else {
        EACH_VECTOR(k, count)
            set_complex(block, k, rare_value(held, region, complex_at(block, k)));
    }
}

#endif
