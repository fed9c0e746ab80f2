/*
 * The values of loop integrals, and their own errors. In pairs, a one-loop coefficient is taken
 * from the rung of pairs if that beats the bound in doubles. All else is computed in doubles.
 */
#include "integrals.h"

static const struct number no_number = {{NAN, NAN}, {NAN, NAN}, {0, 0}};

/* Whether a real kernel or a complex one is to compute a column, if any. */
enum kind { OF_REALS, OF_COMPLEX, SETTLED };

/* Copies the arguments. A point that is not finite, or is outside the domain, becomes NaN. */
static int admit(struct work work, adjustment *adjust, const struct planes *arguments,
                 const struct planes *inside, char *kinds)
{
    const struct function *function = work.step->function;
    int status = POLYLOGS_OK;
    for (size_t i = 0; i < work.columns; i++) {
        struct number z[MOST_INVARIANTS];
        struct parts point[MOST_INVARIANTS];
        kinds[i] = SETTLED;
        if (read_column(arguments, work.step->arity, i, z)) {
            adjust(function, z);
            bool is_complex = false;
            for (size_t k = 0; k < work.step->arity; k++)
                point[k] = z[k].value, is_complex |= point[k].im != 0;
            const int fault = polylogs_check_invariants(function, true, 1, &point->re);
            status = status ? status : fault;
            kinds[i] = fault ? SETTLED : is_complex ? OF_COMPLEX : OF_REALS;
        }
        for (size_t k = 0; k < work.step->arity; k++)
            set_number(inside, k, i, kinds[i] == SETTLED ? no_number : z[k]);
    }
    return status;
}

static double natural_size(const struct step *step, const struct planes *inside, size_t column)
{
    const struct integral *integral = step->prepared;
    struct number z[MOST_INVARIANTS];
    read_column(inside, step->arity, column, z);
    const double bases[2] = {largest_of(z, step->arity - 1), span(z->value)};
    double size = 1;
    for (int k = 0; k < 2; k++)
        for (int n = abs(integral->powers[k]); n > 0; n--)
            size = integral->powers[k] < 0 ? size / bases[k] : size * bases[k];
    return size;
}

/* That in doubles, from all the rows of the call. */
static double bound_at(const struct step *step, const struct wanted *wanted,
                       const struct planes *inside, const struct planes *every, size_t column)
{
    double size = step->operation == OP_LOOP ? natural_size(step, inside, column) : 0;
    for (size_t row = wanted->first_peer; row < wanted->end_of_peers; row++) {
        const double own = span(layer_at(every, RE, row, column));
        size = own > size ? own : size;
    }
    return ((const struct integral *)step->prepared)->bound * size;
}

/* The values that it does not give are left NaN, with an error that is NaN too. */
static void in_pairs(struct work work, const struct planes *inside, char *kinds,
                     const struct planes *values)
{
    const struct integral *integral = work.step->prepared;
    const struct planes every = take_planes(&work, IN_PAIRS, integral->rows);
    const union parameter given = integral->call.parameter;
    isa_of(work)->one_loop_with_lows(integral->call.kernels[0], given.selectors.pole,
                                     given.selectors.rank, work.columns, inside, &every);
    for (size_t i = 0; i < work.columns; i++) {
        bool is_settled = true;
        for (size_t k = 0; k < work.step->value_count && kinds[i] != SETTLED; k++) {
            const struct number z = number_at(&every, integral->wanted[k].row, i);
            if (z.error.re <= bound_at(work.step, integral->wanted + k, inside, &every, i))
                set_number(values, k, i, z), set_error(work, inside, values, k, i, z.error.re);
            else
                is_settled = false;
        }
        kinds[i] = is_settled ? SETTLED : kinds[i];
    }
}

/* All rows of the call, for the columns of one kind. */
static int of_one_kind(struct work work, const struct planes *inside, const char *kinds,
                       bool is_complex, const struct planes *every)
{
    const struct integral *integral = work.step->prepared;
    const size_t arity = work.step->arity;
    double *points = take_rows(&work, 2 * arity), *results = take_rows(&work, 2 * integral->rows);
    size_t count = 0;
    for (size_t i = 0, next = 0; i < work.columns; count += kinds[i++] == is_complex)
        for (size_t k = 0; k < arity && kinds[i] == is_complex; k++)
            for (int part = RE; part <= is_complex; part++)
                points[next++] = row_in(inside, part, k)[i];
    if (!count)
        return POLYLOGS_OK;
    const int status =
        polylogs_integrate(work.isa, &integral->call, is_complex, count, points, results);
    const bool is_real = work.step->function->domain == REAL_ONLY;
    for (size_t i = 0; i < work.columns; i++)
        for (size_t row = 0; row < integral->rows && kinds[i] == is_complex; row++) {
            set_layer(every, RE, row, i, (struct parts){results[0], is_real ? 0 : results[1]});
            results += 2 - is_real;
        }
    return status;
}

static int in_doubles(struct work work, const struct planes *inside, const char *kinds,
                      const struct planes *values)
{
    const struct integral *integral = work.step->prepared;
    const struct planes every = take_planes(&work, PLAIN, integral->rows);
    const int of_reals = of_one_kind(work, inside, kinds, false, &every);
    const int status = worse(of_reals, of_one_kind(work, inside, kinds, true, &every));
    for (size_t k = 0; k < work.step->value_count; k++)
        for (size_t i = 0; i < work.columns; i++) {
            if (kinds[i] == SETTLED || !isnan(row_in(values, RE, k)[i]))
                continue;
            const struct wanted *wanted = integral->wanted + k;
            set_layer(values, RE, k, i, layer_at(&every, RE, wanted->row, i));
            if (values->grade > PLAIN)
                set_error(work, inside, values, k, i,
                          bound_at(work.step, wanted, inside, &every, i));
        }
    return status;
}

/* Afterwards `kinds` tells the columns that were left to doubles. */
static int integrate(struct work work, adjustment *adjust, const struct planes *arguments,
                     char *kinds, const struct planes *values)
{
    const struct planes inside = take_planes(&work, values->grade, work.step->arity);
    const int status = admit(work, adjust, arguments, &inside, kinds);
    for (size_t k = 0; k < work.step->value_count; k++)
        for (size_t i = 0; i < work.columns; i++)
            set_number(values, k, i, no_number);
    if (values->grade == IN_PAIRS && work.step->operation == OP_ONELOOP)
        in_pairs(work, &inside, kinds, values);
    return worse(status, in_doubles(work, &inside, kinds, values));
}

int polylogs_evaluate_integral(struct work work, const struct planes *arguments,
                               const struct planes *values)
{
    char *kinds = (char *)take_rows(&work, 1);
    const int status = integrate(work, drop_noise, arguments, kinds, values);
    /* Doubles drop a low part, and feel no step that is less than their rounding. */
    for (size_t i = 0; values->grade == IN_PAIRS && i < work.columns; i++)
        for (size_t k = 0; k < work.step->arity && kinds[i] != SETTLED; k++)
            for (int part = RE; part <= IM; part++) {
                double *error = row_in(arguments, RE_ERROR + part, k) + i;
                if (*error != 0 || row_in(arguments, RE_LOW + part, k)[i] != 0)
                    *error += ROUNDING * fabs(row_in(arguments, part, k)[i]);
            }
    return status;
}

int polylogs_adjusted_integral(struct work work, adjustment *adjust, const struct planes *arguments,
                               const struct planes *values)
{
    char *kinds = (char *)take_rows(&work, 1);
    return integrate(work, adjust, arguments, kinds, values);
}
