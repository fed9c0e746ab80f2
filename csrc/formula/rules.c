/*
 * The operations that round nothing, each a rule for one point.
 *
 * A condition is 1 or 0, or NaN where it cannot be decided. Its error is 1 where rounding may have
 * decided it.
 */
#include "step.h"

#define MOST_ARITY 3

typedef struct number rule(const struct number *z);

static struct number real_number(double x, double error)
{
    return (struct number){{x, 0}, {error, 0}, {0, 0}};
}

static struct number real_part(const struct number *z)
{
    return (struct number){{z->value.re, 0}, {z->error.re, 0}, {z->low.re, 0}};
}

static struct number imaginary_part(const struct number *z)
{
    return (struct number){{z->value.im, 0}, {z->error.im, 0}, {z->low.im, 0}};
}

static struct number conjugate(const struct number *z)
{
    return (struct number){{z->value.re, -z->value.im}, z->error, {z->low.re, -z->low.im}};
}

static bool has_nan(const struct number *z) { return isnan(z->value.re) || isnan(z->value.im); }

/* Where the two sides may be equal, and are not known to be. */
static bool is_doubtful(const struct number *z)
{
    const struct parts gap = difference(z[0], z[1]);
    const struct parts spread = {z[0].error.re + z[1].error.re, z[0].error.im + z[1].error.im};
    return !(fabs(gap.re) > 2 * spread.re || fabs(gap.im) > 2 * spread.im ||
             (spread.re == 0 && spread.im == 0));
}

static struct number less(const struct number *z)
{
    const double a = z[0].value.re, b = z[1].value.re;
    const bool is_ordered = z[0].value.im == 0 && z[1].value.im == 0 && !isnan(a) && !isnan(b);
    const bool holds = a < b || (a == b && z[0].low.re < z[1].low.re);
    return real_number(is_ordered ? holds : NAN, is_doubtful(z));
}

static struct number equal(const struct number *z)
{
    const bool holds = are_equal(z[0].value, z[1].value) && are_equal(z[0].low, z[1].low);
    return real_number(has_nan(z) || has_nan(z + 1) ? NAN : holds, is_doubtful(z));
}

/* An infinity may be an overflow. */
static struct number is_infinite(const struct number *z)
{
    const bool holds = are_equal(z->value, (struct parts){INFINITY, 0});
    return real_number(holds, (holds || has_nan(z)) && z->error.re != 0);
}

/* Of a condition, the value where it holds, and the value where it does not. */
static struct number choice(const struct number *z)
{
    struct number chosen = z[z->value.re == 1 ? 1 : 2];
    if (z->value.im != 0 || (z->value.re != 0 && z->value.re != 1))
        return real_number(NAN, NAN);
    if (z->error.re != 0) {
        const struct parts gap = difference(z[1], z[2]);
        chosen.error = (struct parts){fabs(gap.re) + z[1].error.re + z[2].error.re,
                                      fabs(gap.im) + z[1].error.im + z[2].error.im};
    }
    return chosen;
}

static struct number undefined(const struct number *z)
{
    (void)z;
    return real_number(NAN, NAN);
}

static struct number whole_part(const struct number *z)
{
    const double x = z->value.re, low = z->low.re, error = z->error.re;
    const double high = floor(x), rest = high == x ? floor(low) : 0, sum = high + rest;
    const bool is_certain = error == 0 || fabs((x - rint(x)) + (low - rint(low))) > 2 * error;
    struct number whole = real_number(z->value.im == 0 ? sum : NAN, is_certain ? 0 : 1 + error);
    whole.low.re = rest ? rest - (sum - high) : 0;
    return whole;
}

static const struct {
    size_t arity;
    rule *apply;
} rules[OPERATION_COUNT] = {
    [OP_REAL] = {1, real_part},       [OP_IMAG] = {1, imaginary_part},
    [OP_CONJUGATE] = {1, conjugate},  [OP_LESS] = {2, less},
    [OP_EQUAL] = {2, equal},          [OP_IS_INFINITE] = {1, is_infinite},
    [OP_OF_NUMBERS] = {1, real_part}, [OP_CHOICE] = {MOST_ARITY, choice},
    [OP_UNDEFINED] = {1, undefined},  [OP_FLOOR] = {1, whole_part},
};

static int prepare(const struct isa *isa, struct step *step)
{
    (void)isa;
    return step->arity == rules[step->operation].arity && !step->data_size ? POLYLOGS_OK
                                                                           : POLYLOGS_BAD_TAPE;
}

static int evaluate(struct work work, const struct planes *arguments, const struct planes *values)
{
    for (size_t i = 0; i < work.columns; i++) {
        struct number z[MOST_ARITY];
        for (size_t k = 0; k < work.step->arity; k++)
            z[k] = number_at(arguments, k, i);
        set_number(values, 0, i, rules[work.step->operation].apply(z));
    }
    return POLYLOGS_OK;
}

const struct method polylogs_rule_method = {.prepare = prepare, .evaluate = evaluate};
