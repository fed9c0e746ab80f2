/*
 * The steps of a formula, for a block of points at a time, so that its table stays in cache.
 *
 * A row is known to be real until a point of the block makes it complex. That changes no finite
 * value. But it can turn an infinity into NaN, so such a point is computed again alone. An error of
 * the imaginary part makes a row complex too, so its values are then computed without errors.
 */
#include "../cache/cache.h"
#include "step.h"

/* A block's points are what this many doubles allow in a plane, within these limits. */
#define DOUBLES_IN_PLANE (1 << 15)
#define LEAST_POINTS 16
#define MOST_POINTS 256
/* Enough for one point of a short formula, beside which an allocation would count. */
#define DOUBLES_ON_STACK 512

struct block {
    const polylogs_formula *formula;
    size_t points;
    struct planes table;
    /* For each row. */
    bool *is_complex;
    bool has_complex_row;
    double *room;
    const struct function **inaccurate;
};

static void judge_row(struct block *block, size_t row)
{
    const struct planes *table = &block->table;
    block->has_complex_row |= block->is_complex[row] =
        has_nonzero(row_in(table, IM, row), block->points) ||
        (table->grade > PLAIN && has_nonzero(row_in(table, IM_ERROR, row), block->points));
}

static void run_sum(struct block *block, const struct step *step)
{
    const struct planes *table = &block->table;
    struct sum sum = {step->target, step->data_size / 3, step->data, step->operands, false};
    for (size_t k = 0; block->has_complex_row && k < step->arity && !sum.is_complex; k++)
        sum.is_complex = block->is_complex[step->operands[k]];
    if (block->is_complex[step->target] && !sum.is_complex)
        memset(row_in(table, IM, step->target), 0, table->stride * sizeof(double));
    block->is_complex[step->target] = sum.is_complex;
    const struct isa *isa = block->formula->isa;
    (table->stride == 1 ? isa->one_lane : isa)->formula_sum(&sum, block->points, table);
}

static inline void copy_points(double *to, const double *from, size_t points)
{
    if (points == 1)
        *to = *from;
    else
        memcpy(to, from, points * sizeof *to);
}

static int run_calls(struct block *block, const struct step *step)
{
    const struct planes *table = &block->table;
    const size_t points = block->points, calls = step->calls;
    const int planes = 2 * (int)table->grade;
    struct work work = {block->formula->isa, step, points, calls * points, block->room};
    const struct planes arguments = take_planes(&work, table->grade, step->arity);
    const struct planes values = take_planes(&work, table->grade, step->value_count);
    for (size_t k = 0; k < step->arity; k++)
        for (int plane = 0; plane < planes; plane++) {
            double *row = row_in(&arguments, plane, k);
            memset(row + arguments.stride - MOST_LANES, 0, MOST_LANES * sizeof *row);
            for (size_t j = 0; j < calls; j++, row += points)
                copy_points(row, row_in(table, plane, step->operands[k * calls + j]), points);
        }

    const int status = step->method->evaluate(work, &arguments, &values);
    if (status == POLYLOGS_INACCURATE && !*block->inaccurate)
        *block->inaccurate = step->function;
    if (status == POLYLOGS_NO_MEMORY ||
        (table->grade > PLAIN && step->method->estimate &&
         step->method->estimate(work, &arguments, &values) == POLYLOGS_NO_MEMORY))
        return POLYLOGS_NO_MEMORY;

    for (size_t k = 0, row = step->target; k < step->value_count; k++)
        for (size_t j = 0; j < calls; j++, row++) {
            for (int plane = 0; plane < planes; plane++)
                copy_points(row_in(table, plane, row), row_in(&values, plane, k) + j * points,
                            points);
            judge_row(block, row);
        }
    return status;
}

static struct parts *row_of(const struct layers *layers, int layer, size_t row)
{
    return layers->first + layer * layers->layer_step + (ptrdiff_t)row * layers->row_step;
}

static void read_variables(struct block *block, const struct layers *variables)
{
    const struct planes *table = &block->table;
    const int layers = (int)at_most(variables->grade, table->grade);
    block->has_complex_row = false;
    for (size_t k = 0; k < block->formula->variable_count; k++) {
        for (int layer = 0; layer < layers; layer++) {
            const struct parts *z = row_of(variables, layer, k);
            double *re = row_in(table, 2 * layer, k + 1), *im = row_in(table, 2 * layer + 1, k + 1);
            for (size_t i = 0; i < block->points; i++, z += variables->point_step)
                re[i] = z->re, im[i] = z->im;
        }
        judge_row(block, k + 1);
    }
}

static bool is_finite(struct parts z) { return isfinite(z.re) && isfinite(z.im); }

/* No zero is left negative, and an error that is not known is infinite. */
static void write_results(const struct block *block, const struct layers *results)
{
    const struct planes *table = &block->table;
    for (size_t k = 0; k < block->formula->output_count; k++) {
        const size_t row = block->formula->outputs[k];
        for (int layer = 0; layer < (int)results->grade; layer++) {
            struct parts *z = row_of(results, layer, k);
            const double *re = row_in(table, 2 * layer, row),
                         *im = row_in(table, 2 * layer + 1, row);
            for (size_t i = 0; i < block->points; i++, z += results->point_step) {
                *z = (struct parts){re[i] + 0.0, im[i] + 0.0};
                if (2 * layer == RE_ERROR &&
                    !(is_finite(*z) && is_finite(layer_at(table, RE, row, i))))
                    *z = (struct parts){INFINITY, INFINITY};
            }
        }
    }
}

static bool has_finite_results(const struct block *block, size_t point)
{
    for (size_t k = 0; k < block->formula->output_count; k++)
        if (!is_finite(layer_at(&block->table, RE, block->formula->outputs[k], point)))
            return false;
    return true;
}

static int run_block(struct block *block, const struct layers *variables,
                     const struct layers *results)
{
    const polylogs_formula *formula = block->formula;
    int status = POLYLOGS_OK;
    read_variables(block, variables);
    for (size_t k = 0; k < formula->step_count; k++) {
        if (formula->steps[k].operation == OP_SUM)
            run_sum(block, formula->steps + k);
        else if ((status = worse(status, run_calls(block, formula->steps + k))) ==
                 POLYLOGS_NO_MEMORY)
            return status;
    }
    write_results(block, results);
    const bool is_alone = block->table.stride == 1;
    if (!block->has_complex_row || (is_alone && results->grade != ESTIMATED))
        return status;
    for (size_t i = 0; i < block->points; i++)
        if (!has_finite_results(block, i)) {
            const struct layers own = from_point(variables, i);
            struct layers theirs = from_point(results, i);
            theirs.grade = is_alone ? PLAIN : theirs.grade;
            status =
                worse(status, polylogs_run_formula(formula, 1, &own, &theirs, block->inaccurate));
        }
    return status;
}

static size_t points_of_block(const polylogs_formula *formula, size_t count)
{
    const size_t fitting = DOUBLES_IN_PLANE / formula->row_count / LEAST_POINTS * LEAST_POINTS;
    return count == 1
               ? 1
               : at_most(padded(count), fitting ? at_most(MOST_POINTS, fitting) : LEAST_POINTS);
}

int polylogs_run_formula(const polylogs_formula *formula, size_t count,
                         const struct layers *variables, const struct layers *results,
                         const struct function **inaccurate)
{
    if (!count)
        return POLYLOGS_OK;
    const size_t stride = points_of_block(formula, count), planes = 2 * (size_t)results->grade;
    const size_t plane_size = padded(formula->row_count * stride);
    const size_t room = ROOM_FACTOR * planes *
                        (formula->room_for_point * stride + formula->room_for_padding * MOST_LANES);
    const size_t bytes = (planes * plane_size + room) * sizeof(double) + formula->row_count;
    _Alignas(64) double on_stack[DOUBLES_ON_STACK];
    void *handle = NULL;
    double *memory = bytes <= sizeof on_stack ? on_stack : polylogs_scratch(bytes, &handle);
    if (!memory)
        return POLYLOGS_NO_MEMORY;
    struct block block = {.formula = formula,
                          .inaccurate = inaccurate,
                          .table = {.grade = results->grade, .stride = stride},
                          .room = memory + planes * plane_size,
                          .is_complex = (bool *)(memory + planes * plane_size + room)};
    memset(memory, 0, planes * plane_size * sizeof *memory);
    memset(block.is_complex, 0, formula->row_count);
    for (size_t plane = 0; plane < planes; plane++)
        block.table.part[plane] = memory + plane * plane_size;
    for (size_t i = 0; i < stride; i++)
        block.table.part[RE][i] = 1;

    int status = POLYLOGS_OK;
    for (size_t start = 0; start < count && status != POLYLOGS_NO_MEMORY; start += stride) {
        const struct layers own = from_point(variables, start), theirs = from_point(results, start);
        block.points = at_most(stride, count - start);
        status = worse(status, run_block(&block, &own, &theirs));
    }
    free(handle);
    return status;
}
