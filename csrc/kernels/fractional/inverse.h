/*
 * The eta at which a Fermi-Dirac or Bose-Einstein integral F is y, by Newton's method on ln F.
 *
 * For fermions ln F is concave and F < e^eta, so from ln y the iterates rise to the root. For
 * bosons it is convex in eta and concave in ln(-eta). A step away from 0 is taken in the first and
 * one towards 0 in the second, so that neither passes the root.
 */
#ifndef POLYLOGS_INVERSE_H
#define POLYLOGS_INVERSE_H

#include "on_axis.h"

#define INVERSE_MAX_STEPS 100
/* Below this eta, F is e^eta. */
#define CLASSICAL_ETA (-42)

/* ln y, also of a subnormal y. */
INLINE pair log_of_any_size(vec y)
{
    vmask is_tiny = v_less(y, v_set(1));
    return pair_log_shifted(v_select(is_tiny, y * 0x1p64, y),
                            v_select(is_tiny, v_set(-64), v_set(0)), v_set(0));
}

/* factor e^(log/order) */
INLINE vec root_from_log(pair log, pair order, double factor)
{
    vec power = log.high / order.high;
    vec low = v_fma(-power, order.low, log.low) - product_minus(power, order.high, log.high);
    return v_exp_times((pair){power, low / order.high}, v_set(factor));
}

/* The first guesses, for 0 < y < infinity. `is_open` says where they are not yet the root. */
INLINE vec fermi_start(struct held_order *held, vec y, vmask *is_open)
{
    const struct order *order = &held->order;
    const struct factors_piece *factors = held_piece(held, PIECE_FACTORS);
    const double s = order->whole + order->offset;
    const pair log = log_of_any_size(y);
    /* Sommerfeld's leading term: (y Gamma(s + 1))^(1/s). */
    pair top = pair_normalize(pair_add(log, pair_negate(pair_set(factors->outer.log_factor))));
    vec far = root_from_log(top, order_less(order, 0), factors->outer.sign);
    vec eta = v_select(v_less(v_set(4 + s), far), far, log.high);
    *is_open = m_and(v_less(v_set(CLASSICAL_ETA), eta), v_less(eta, v_set(0x1p30 * (1 + s))));
    return eta;
}

/* For y >= 1, from F = zeta(s) + Gamma(1 - s) (-eta)^(s-1). From s = 3/2 on it is a mere guess. */
INLINE vec bose_start_near_zero(const struct order *order, const struct near_one_piece *piece,
                                vec y)
{
    pair base, power = order_less(order, 1);
    if (order->whole > 1) {
        base = pair_of((piece->at_one - y) / (piece->at_one * piece->at_one));
        power = pair_of(v_min(power.high, v_set(1)));
    } else if (order->whole == 1) {
        power = pair_of(v_set(nonzero_offset(order)));
        const vec factor = power.high / piece->singular;
        base = exact_sum(v_set(1), (y - piece->c[0]) * factor);
        /* That sum cancels next to zeta(s). At a smaller offset, eta underflows first. */
        if (order->offset > 0x1p-20)
            base = pair_select(v_less(base.high, v_set(0.5)), pair_of((y - piece->at_one) * factor),
                               base);
    } else {
        base = pair_of((y - piece->c[0]) / piece->singular);
    }
    vec eta = root_from_log(pair_log_scaled(base, v_set(0)), power, -1);
    return v_select(v_less(v_set(0), base.high), eta, v_set(-0.0));
}

INLINE vec bose_start(struct held_order *held, vec y, vmask *is_open)
{
    const struct order *order = &held->order;
    const struct near_one_piece *piece = held_piece(held, PIECE_NEAR_ONE);
    /* F is about z/(1 - z/2^s). */
    const vec second = v_exp_times(pair_of(v_set(-ln2[0] * (order->whole + order->offset))), y);
    vec eta = v_select(v_less(y, v_set(1)), log_of_any_size(y).high - v_log1p(second),
                       bose_start_near_zero(order, piece, y));
    /* The double nearest to zeta(s) stands for it. */
    eta = v_select(v_less(y, v_set(piece->at_one)), eta,
                   v_select(v_equal(y, v_set(piece->at_one)), v_set(0), v_set(NAN)));
    /* Closer to 0, the guess leaves out nothing that counts, and the slope could overflow. */
    const double closest = order->whole > 1 ? 0 : -0x1p-70;
    *is_open = m_and(v_less(v_set(CLASSICAL_ETA), eta), v_less(eta, v_set(closest)));
    return eta;
}

NOINLINE vec inverse_start(struct held_order *held, vec y, vmask *is_open)
{
    const bool is_fermi = held->given == GIVEN_FERMI;
    vec eta = is_fermi ? fermi_start(held, y, is_open) : bose_start(held, y, is_open);
    vmask is_regular = m_and(v_less(v_set(0), y), v_is_finite(y));
    *is_open = m_and(*is_open, is_regular);
    const double at_infinity = is_fermi ? INFINITY : order_is_above(&held->order, 1) ? NAN : 0;
    vec limit = v_select(v_less(v_set(0), y), v_set(at_infinity),
                         v_select(v_equal(y, v_set(0)), v_set(-INFINITY), v_set(NAN)));
    return v_select(is_regular, eta, limit);
}

/* The next eta, given F and its slope at this one. */
INLINE vec inverse_step(bool is_fermi, vec y, vec eta, vec at, vec slope, vmask *is_open)
{
    vec scale = at / slope, change = scale * v_log1p((y - at) / at);
    /* Next to the largest double, F may overflow just past the root. */
    vmask is_finite = v_is_finite(at);
    change = v_select(is_finite, change, eta * -0x1p-12);
    vec next = eta + change;
    if (!is_fermi)
        next = v_select(v_less(v_set(0), change), eta / (1.0 - change / eta), next);
    next = v_select(*is_open, next, eta);

    /* The next change would be about the square of this one, or else be rounding noise. */
    vec reach = v_min(scale, is_fermi ? 1.0 + v_abs(eta) : v_abs(eta));
    vec small = v_max(0x1p-30 * reach, 0x1p-50 * v_max(scale, v_abs(eta)));
    *is_open = m_and(*is_open, v_less(v_select(is_finite, small, v_set(0)), v_abs(change)));
    return next;
}

/* `value` is the order of F, and `slope` that of its derivative. */
static void inverse_block(struct held_order *value, struct held_order *slope, size_t count,
                          struct block *block)
{
    const bool is_fermi = value->given == GIVEN_FERMI;
    vec y[BLOCK_VECTORS], eta[BLOCK_VECTORS], derivative[BLOCK_VECTORS];
    vmask is_open[BLOCK_VECTORS];
    bool any_open = false;
    EACH_VECTOR(k, count) {
        y[k] = real_at(block, k);
        eta[k] = inverse_start(value, y[k], is_open + k);
        any_open |= m_any(is_open[k]);
    }
    for (int step = 0; any_open && step < INVERSE_MAX_STEPS; step++) {
        EACH_VECTOR(k, count)
            set_real(block, k, v_select(is_open[k], eta[k], v_set(-9)));
        li_on_axis_block(slope, count, block);
        EACH_VECTOR(k, count) {
            derivative[k] = real_at(block, k);
            set_real(block, k, v_select(is_open[k], eta[k], v_set(-9)));
        }
        li_on_axis_block(value, count, block);
        any_open = false;
        EACH_VECTOR(k, count) {
            eta[k] =
                inverse_step(is_fermi, y[k], eta[k], real_at(block, k), derivative[k], is_open + k);
            any_open |= m_any(is_open[k]);
        }
    }
    EACH_VECTOR(k, count)
        set_real(block, k, v_select(is_open[k], v_set(NAN), eta[k]));
}

static bool inverse_of_array(enum argument_kind given, double j, size_t count, const double *y,
                             double *result)
{
    struct held_order value, slope;
    hold_order(&value, given, j, 1, count), hold_order(&slope, given, j, 0, count);
    struct block block;
    for (size_t start = 0; start < count; start += REGION_BLOCK) {
        const size_t size = count - start < REGION_BLOCK ? count - start : REGION_BLOCK;
        block_read(&block, false, size, y + start);
        inverse_block(&value, &slope, size, &block);
        block_write(&block, false, size, result + start);
    }
    const bool had_memory = release_order(&value);
    return release_order(&slope) && had_memory;
}

/* The same for one point, where a vector has one lane; or NaN if memory ran out. */
static inline double inverse_of_one(enum argument_kind given, double j, double y)
{
    struct held_order held;
    hold_order(&held, given, j, 1, 1);
    vmask is_open;
    vec eta = inverse_start(&held, v_set(y), &is_open);
    if (!release_order(&held))
        return NAN;
    for (int step = 0; m_any(is_open) && step < INVERSE_MAX_STEPS; step++) {
        double f[2];
        for (int increment = 0; increment < 2; increment++)
            f[increment] = li_on_axis_of_one(given, j, increment, first_lane(eta));
        if (isnan(f[0]) || isnan(f[1]))
            return NAN;
        eta = inverse_step(given == GIVEN_FERMI, v_set(y), eta, v_set(f[1]), v_set(f[0]), &is_open);
    }
    return m_any(is_open) ? NAN : first_lane(eta);
}

#endif
