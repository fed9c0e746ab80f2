/* Constants, sums, quotients, and the elementary and gamma functions. */
#include "step.h"

/* An argument with a larger error may have moved by a whole period, which would go unseen. */
#define MOST_PHASE_ERROR 0x1p-4
#define MOST_POLYGAMMA_ORDER 32

static int prepare_constant(const struct isa *isa, struct step *step)
{
    (void)isa;
    step->room = step->value_count = step->data_size / PLANES, step->cost = 0;
    return step->calls == 1 && !step->arity && step->data_size % PLANES == 0 ? POLYLOGS_OK
                                                                             : POLYLOGS_BAD_TAPE;
}

static int constants(struct work work, const struct planes *arguments, const struct planes *values)
{
    (void)arguments;
    for (size_t row = 0; row < work.step->value_count; row++) {
        double own[PLANES];
        memcpy(own, work.step->data + row * PLANES, sizeof own);
        for (int part = RE; part <= IM && values->grade != IN_PAIRS; part++)
            own[RE_ERROR + part] += own[RE_LOW + part] ? ROUNDING * fabs(own[part]) : 0;
        for (int plane = 0; plane < 2 * (int)values->grade; plane++)
            for (size_t i = 0; i < work.columns; i++)
                row_in(values, plane, row)[i] = own[plane];
    }
    return POLYLOGS_OK;
}

const struct method polylogs_constant_method = {.prepare = prepare_constant, .evaluate = constants};

static int prepare_sum(const struct isa *isa, struct step *step)
{
    (void)isa;
    double factors = 0;
    for (size_t k = 0; k < step->data_size; k += 3)
        factors += is_whole(step->data[k], 1, (double)step->arity) ? step->data[k] : NAN;
    step->room = 0, step->cost = factors / 8;
    return step->calls == 1 && step->data_size % 3 == 0 && factors == (double)step->arity
               ? POLYLOGS_OK
               : POLYLOGS_BAD_TAPE;
}

/* It works in the table itself. */
const struct method polylogs_sum_method = {.prepare = prepare_sum};

static int quotients(struct work work, const struct planes *arguments, const struct planes *values)
{
    isa_of(work)->formula_quotient(work.columns, arguments, values);
    return POLYLOGS_OK;
}

const struct method polylogs_divide_method = {.arity = 2, .evaluate = quotients};

static int prepare_function(const struct isa *isa, struct step *step)
{
    (void)isa;
    const bool has_order = step->operation == OP_POLYGAMMA;
    const size_t arity = 1 + (step->operation == OP_POWER || step->operation == OP_ANGLE);
    step->cost = step->operation >= OP_RECIPROCAL_GAMMA ? 256 : 16;
    return step->arity == arity && step->data_size == has_order &&
                   (!has_order || is_whole(step->data[0], 0, MOST_POLYGAMMA_ORDER))
               ? POLYLOGS_OK
               : POLYLOGS_BAD_TAPE;
}

static int functions(struct work work, const struct planes *arguments, const struct planes *values)
{
    const double order[2] = {work.step->data_size ? work.step->data[0] : 0, 0};
    isa_of(work)->formula_function(work.step->operation, order, work.columns, arguments, values);
    return POLYLOGS_OK;
}

static bool has_period(enum operation operation)
{
    return (OP_EXP <= operation && operation <= OP_TANH) || operation == OP_POWER ||
           operation == OP_RECIPROCAL_GAMMA || operation == OP_POLYGAMMA;
}

static int errors_of_functions(struct work work, const struct planes *arguments,
                               const struct planes *values)
{
    for (size_t i = 0; has_period(work.step->operation) && i < work.columns; i++) {
        const struct parts error = layer_at(arguments, RE_ERROR, work.step->arity - 1, i);
        if (error.re + error.im > MOST_PHASE_ERROR && span(layer_at(values, RE, 0, i)) != 0)
            set_layer(values, RE_ERROR, 0, i, (struct parts){INFINITY, INFINITY});
    }
    return polylogs_propagate(work, functions, arguments, values);
}

const struct method polylogs_function_method = {
    .prepare = prepare_function, .evaluate = functions, .estimate = errors_of_functions};
