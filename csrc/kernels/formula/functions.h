/*
 * The functions of a formula. Each is written once, in pairs, for finite arguments. This file adds
 * what they share: infinite arguments, NaN and underflow. The grades in doubles round the pairs,
 * except where in_doubles.h has a quicker way.
 */
#include "in_doubles.h"
#include "polylog.h"

#define LAST_POLYGAMMA 32
/* At the largest double, even a logarithm is past this, and even 1/sqrt is below the other. */
#define UNBOUNDED 700
#define VANISHING 0x1p-500

struct call {
    enum operation operation;
    const struct planes *arguments;
    union {
        struct polygamma psi;
        struct polylog li;
    };
};

INLINE bool has_two_arguments(enum operation operation)
{
    return operation == OP_POWER || operation == OP_ANGLE;
}

INLINE vmask is_number(cvec z) { return m_and(v_equal(z.re, z.re), v_equal(z.im, z.im)); }

NOINLINE estimate of_finite(struct call *call, const cpair *z)
{
    const cpair turned = times_i(*z);
    switch (call->operation) {
    case OP_ABS:
        return abs_in_pairs(z);
    case OP_SQRT:
        return with_units(root_of(z), 6);
    case OP_LOG:
        return log_in_pairs(z);
    case OP_EXP:
        return exp_in_pairs(z);
    case OP_SIN:
        return estimate_over_i(sinh_or_cosh(&turned, true));
    case OP_COS:
        return sinh_or_cosh(&turned, false);
    case OP_TAN:
        return estimate_over_i(tanh_in_pairs(&turned));
    case OP_SINH:
        return sinh_or_cosh(z, true);
    case OP_COSH:
        return sinh_or_cosh(z, false);
    case OP_TANH:
        return tanh_in_pairs(z);
    case OP_ASIN:
    case OP_ACOS:
    case OP_ACOSH:
        return arc_in_pairs(z, call->operation);
    case OP_ATANH:
        return atanh_in_pairs(z);
    case OP_RECIPROCAL_GAMMA:
        return reciprocal_gamma_in_pairs(z);
    case OP_POLYGAMMA:
        return polygamma_in_pairs(&call->psi, z);
    case OP_POLYLOG:
        return polylog_in_pairs(&call->li, z);
    default:
        return with_units(cpair_of((cvec){v_set(NAN), v_set(NAN)}), 1);
    }
}

INLINE pair limit_of(pair x)
{
    const vec size = v_abs(x.high);
    x = pair_select(v_less(size, v_set(VANISHING)), pair_constant(0), x);
    return pair_select(v_less(v_set(UNBOUNDED), size), pair_of(x.high * INFINITY), x);
}

/* For a z with an infinite part. The value at the largest double shows where each part goes. */
NOINLINE estimate of_infinite(struct call *call, const cpair *z)
{
    const enum operation operation = call->operation;
    const bool turns_with_re = operation == OP_SIN || operation == OP_COS || operation == OP_TAN;
    const bool turns_with_im =
        operation == OP_EXP || operation == OP_SINH || operation == OP_COSH || operation == OP_TANH;
    const bool has_poles = operation == OP_RECIPROCAL_GAMMA || operation == OP_POLYGAMMA;
    cpair w = parts_held_to(*z, DBL_MAX);
    if (!turns_with_re && !turns_with_im) {
        w.re = pair_select(v_is_finite(z->re.high), held_to(w.re, 1), w.re);
        w.im = pair_select(v_is_finite(z->im.high), held_to(w.im, 1), w.im);
    }
    estimate result = of_finite(call, &w);
    result.value = (cpair){limit_of(result.value.re), limit_of(result.value.im)};

    /* There is no limit along a period, unless the size is 0, nor along the poles of Gamma. */
    const vec angle = turns_with_re ? z->re.high : turns_with_im ? z->im.high : v_set(0);
    vmask has_limit = m_or(v_is_finite(angle), v_is_zero(total_size(result.value)));
    if (has_poles)
        has_limit = v_less(v_set(-INFINITY), z->re.high);
    if (operation == OP_POLYLOG)
        has_limit = v_is_finite(z->re.high + z->im.high);
    result.value.re.high = declined_unless(has_limit, result.value.re.high);
    result.value.im.high =
        declined_unless(m_or(has_limit, is_on_real_axis(*z)), result.value.im.high);
    return result;
}

INLINE vec least_nonzero_part(cvec z)
{
    const vec none = v_set(1);
    return v_min(v_select(v_is_zero(z.re), none, v_abs(z.re)),
                 v_select(v_is_zero(z.im), none, v_abs(z.im)));
}

/* Whether a part of the value that is 0 is exactly so. Where it may not be, its function says so.
 */
INLINE vmask has_exact_zeros(enum operation operation, cvec z, cvec y)
{
    if (operation == OP_ABS)
        return v_equal(z.re, z.re);
    return has_two_arguments(operation) ? m_and(is_on_axis(z), v_is_zero(y.im)) : is_on_axis(z);
}

INLINE vec with_underflow(vec error, vec part, vmask is_zero_exact)
{
    const vec lost = only_where(is_below(part, LEAST_FULL_PAIR), v_set(UNDERFLOW_ERROR));
    return error + zero_where(m_and(is_zero_exact, v_is_zero(part)), lost);
}

/* A part that is not finite has no low part, and an unknown error. Zeros and NaN get one sign. */
INLINE void tidy(pair *part, vec *error)
{
    const vmask is_finite = v_is_finite(part->high);
    part->high = declined_unless(v_equal(part->high, part->high), part->high + 0.0);
    part->low = only_where(is_finite, part->low + 0.0);
    *error = v_select(m_and(is_finite, v_is_finite(*error)), *error, v_set(INFINITY));
}

/* Stores a vector of values. The lanes that are finite in `quick`, if there is one, come from it.
 */
NOINLINE void store_in_pairs(struct call *call, const struct planes *values, size_t column,
                             const estimate *quick)
{
    const enum operation operation = call->operation;
    const cpair z = load_value(call->arguments, 0, column);
    const cpair y = load_value(call->arguments, has_two_arguments(operation), column);
    const cvec first = high_parts(z), second = high_parts(y);
    const estimate own = operation == OP_POWER   ? power_in_pairs(&z, &y)
                         : operation == OP_ANGLE ? angle_in_pairs(&z, &y)
                                                 : of_finite(call, &z);
    estimate result = {by_parts(&own.value), {own.error.re, own.error.im}};
    const vmask is_finite = c_is_finite(first);
    if (!m_all(is_finite) && !has_two_arguments(operation))
        result = estimate_select(is_finite, result, of_infinite(call, &z));

    /* What underflows from a tiny part of an argument may be magnified, as if it had moved. */
    const vec least = v_min(least_nonzero_part(first), least_nonzero_part(second));
    const vmask is_tiny = v_less(least, v_set(LEAST_FULL_PAIR));
    if (m_any(is_tiny)) {
        const vec loss = only_where(is_tiny, UNDERFLOW_ERROR / least);
        result.error = c_add(result.error, c_scale(part_sizes(result.value), loss));
    }
    const vmask is_exact = has_exact_zeros(operation, first, second);
    result.error = (cvec){with_underflow(result.error.re, result.value.re.high, is_exact),
                          with_underflow(result.error.im, result.value.im.high, is_exact)};

    const vmask is_defined = m_and(is_number(first), is_number(second));
    if (!m_all(is_defined)) {
        const vmask is_real = m_and(v_is_zero(first.im), v_is_zero(second.im));
        const cvec undefined = {v_set(NAN),
                                operation == OP_ABS ? v_set(0) : zero_where(is_real, v_set(NAN))};
        result = estimate_select(is_defined, result, (estimate){cpair_of(undefined), undefined});
    }
    tidy(&result.value.re, &result.error.re);
    tidy(&result.value.im, &result.error.im);
    if (quick)
        result = estimate_select(c_is_finite(high_parts(quick->value)), *quick, result);
    store_estimate(values, 0, column, result);
}

INLINE void in_doubles(enum operation operation, struct call *call, size_t count,
                       const struct planes *values)
{
    const struct planes from = *call->arguments, to = *values;
    for (size_t column = 0; column < count; column += LANES) {
        const cvec z = load_layer(&from, RE, 0, column);
        const cvec y = load_layer(&from, RE, has_two_arguments(operation), column);
        const vmask is_real = m_and(v_is_zero(z.im), v_is_zero(y.im));
        cvec value = c_real(v_set(0)), error = value;
        if (m_any(is_real))
            value = of_real_in_doubles(operation, z.re, y.re);
        if (!m_all(is_real))
            value = c_select(is_real, value, of_complex_in_doubles(operation, z, y));
        value = (cvec){value.re + 0.0, value.im + 0.0};
        if (to.grade == ESTIMATED) {
            const vec of_real = v_set(operation == OP_ABS    ? 0
                                      : operation == OP_SQRT ? 0x1p-53
                                                             : 0x1p-51);
            const vec relative = v_select(is_real, of_real, v_set(0x1p-50));
            const vmask is_exact = has_exact_zeros(operation, z, y);
            error = (cvec){with_underflow(v_abs(value.re) * relative, value.re, is_exact),
                           with_underflow(v_abs(value.im) * relative, value.im, is_exact)};
        }
        if (LIKELY(m_all(c_is_finite(value)))) {
            store_layer(&to, RE, 0, column, value);
            if (to.grade == ESTIMATED)
                store_layer(&to, RE_ERROR, 0, column, error);
        } else
            store_in_pairs(call, values, column, &(estimate){cpair_of(value), error});
    }
}

/* False if the operation has no quicker way. Each case is compiled with its own constant. */
static bool try_in_doubles(struct call *call, size_t count, const struct planes *values)
{
    switch (call->operation) {
    case OP_ABS:
        in_doubles(OP_ABS, call, count, values);
        return true;
    case OP_SQRT:
        in_doubles(OP_SQRT, call, count, values);
        return true;
    case OP_LOG:
        in_doubles(OP_LOG, call, count, values);
        return true;
    case OP_EXP:
        in_doubles(OP_EXP, call, count, values);
        return true;
    case OP_SIN:
        in_doubles(OP_SIN, call, count, values);
        return true;
    case OP_COS:
        in_doubles(OP_COS, call, count, values);
        return true;
    case OP_POWER:
        in_doubles(OP_POWER, call, count, values);
        return true;
    default:
        return false;
    }
}

function_kernel IN_ISA(formula_function);

/* An operation or an order that it does not have gives NaN. */
void IN_ISA(formula_function)(enum operation operation, const double order[2], size_t count,
                              const struct planes *arguments, const struct planes *values)
{
    struct call call;
    call.operation = operation, call.arguments = arguments;
    if (operation == OP_POLYGAMMA && order[0] >= 0 && order[0] <= LAST_POLYGAMMA)
        prepare_polygamma(&call.psi, (int)order[0]);
    else if (operation == OP_POLYLOG && order[0] >= LEAST_ORDER)
        start_polylog(&call.li, order);
    else if (operation == OP_POLYGAMMA || operation == OP_POLYLOG)
        call.operation = OP_UNDEFINED;
    if (values->grade != IN_PAIRS && try_in_doubles(&call, count, values))
        return;
    for (size_t column = 0; column < count; column += LANES)
        store_in_pairs(&call, values, column, NULL);
}
