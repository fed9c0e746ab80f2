/* Li_s. Its data are the high and the low part of the order. */
#include "by_kind.h"

/* Above the largest errors that docs/accuracy.md has, whose bounds are far wider. */
#define OF_INTEGER_ORDER 5e-16
#define OF_OTHER_ORDER 5e-15
#define OF_LOW_ORDER 3e-14
#define LOW_ORDER (-10)

static struct call call_of(double order)
{
    static const struct function *const named[] = {&function_li2, &function_li3, &function_li4};
    return is_whole(order, 2, 4) ? plain_call(named[(int)order - 2], POLYLOGS_OK)
                                 : call_with_real(&function_polylog, order);
}

static int prepare(const struct isa *isa, struct step *step)
{
    (void)isa;
    if (step->data_size != 2 || !isfinite(step->data[0]))
        return POLYLOGS_BAD_TAPE;
    step->cost = is_whole(step->data[0], 2, 4) ? 2 : 32;
    return call_of(step->data[0]).status;
}

static bool kernel(struct work work, bool is_complex, size_t count, const double *z, double *values,
                   size_t stride)
{
    (void)stride;
    return !call_on_numbers(work.isa, call_of(work.step->data[0]), is_complex, count, z,
                            POLYLOGS_PRINCIPAL, values);
}

static int evaluate(struct work work, const struct planes *arguments, const struct planes *values)
{
    if (values->grade != IN_PAIRS)
        return by_kind(work, kernel, -INFINITY, arguments, values);
    isa_of(work)->formula_function(OP_POLYLOG, work.step->data, work.columns, arguments, values);
    return POLYLOGS_OK;
}

/* An order that is no double is off by less than the step to the next one. */
static int add_errors_of_order(struct work work, const struct planes *arguments,
                               const struct planes *values)
{
    const double next[2] = {nextafter(work.step->data[0], copysign(INFINITY, work.step->data[1]))};
    const struct planes nearby = take_planes(&work, PLAIN, 1);
    const struct step step = {.value_count = 1, .data = next};
    work.step = &step;
    const int status = evaluate(work, arguments, &nearby);
    for (size_t i = 0; !status && i < work.columns; i++)
        for (int part = RE; part <= IM; part++)
            values->part[RE_ERROR + part][i] += fabs(nearby.part[part][i] - values->part[part][i]);
    return status;
}

static int set_own_errors(struct work work, const struct planes *arguments,
                          const struct planes *values)
{
    const double order = work.step->data[0], low = work.step->data[1];
    const double accuracy = order == floor(order) && !low ? OF_INTEGER_ORDER
                            : order >= LOW_ORDER          ? OF_OTHER_ORDER
                                                          : OF_LOW_ORDER;
    for (size_t i = 0; i < work.columns; i++) {
        set_error(work, arguments, values, 0, i, accuracy * span(layer_at(values, RE, 0, i)));
        /* Next to the zeros on the negative axis, the error is as if z were rounded. */
        for (int part = RE; part <= IM && order < 0 && arguments->part[RE][i] < 0; part++)
            arguments->part[RE_ERROR + part][i] += ROUNDING * fabs(arguments->part[part][i]);
    }
    return low ? add_errors_of_order(work, arguments, values) : POLYLOGS_OK;
}

static int estimate(struct work work, const struct planes *arguments, const struct planes *values)
{
    const int status = values->grade == IN_PAIRS ? 0 : set_own_errors(work, arguments, values);
    return status ? status : polylogs_propagate(work, evaluate, arguments, values);
}

const struct method polylogs_polylog_method = {1, prepare, evaluate, estimate, NULL};
