/* From a tape to its steps. Nothing in it is trusted but its length. */
#include "step.h"

enum { AT_VERSION, AT_LENGTH, AT_VARIABLES, AT_OUTPUTS, HEADER };
enum { AT_OPERATION, AT_CALLS, AT_ARITY, AT_DATA_SIZE, INSTRUCTION_HEADER };
#define MOST_ROWS INT32_MAX

static const struct method *method_of(enum operation operation)
{
    switch (operation) {
    case OP_CONSTANT:
        return &polylogs_constant_method;
    case OP_SUM:
        return &polylogs_sum_method;
    case OP_DIVIDE:
        return &polylogs_divide_method;
    case OP_POLYLOG:
        return &polylogs_polylog_method;
    case OP_MULTIPLE_POLYLOG:
        return &polylogs_multiple_method;
    case OP_HPL:
        return &polylogs_hpl_method;
    case OP_GPL:
        return &polylogs_gpl_method;
    case OP_ONELOOP:
    case OP_LOOP:
        return &polylogs_integral_method;
    default:
        return operation < OP_ABS ? &polylogs_rule_method : &polylogs_function_method;
    }
}

/* As integers, at the same places as in the tape. NULL if one has not been filled yet. */
static const uint32_t *read_rows(const polylogs_formula *formula, size_t start, size_t count)
{
    for (size_t k = start; k < start + count; k++) {
        if (!is_whole(formula->tape[k], 0, (double)formula->row_count - 1))
            return NULL;
        formula->rows[k] = (uint32_t)formula->tape[k];
    }
    return formula->rows + start;
}

/* Of the instruction at `at`, which has `left` numbers of the tape; or 0 if it does not fit. */
static size_t length_of_instruction(const double *at, size_t left)
{
    if (left < INSTRUCTION_HEADER || !is_whole(at[AT_OPERATION], 0, OPERATION_COUNT - 1) ||
        !is_whole(at[AT_CALLS], 1, (double)left) || !is_whole(at[AT_ARITY], 0, (double)left) ||
        !is_whole(at[AT_DATA_SIZE], 0, (double)left))
        return 0;
    const double length = INSTRUCTION_HEADER + at[AT_CALLS] * at[AT_ARITY] + at[AT_DATA_SIZE];
    return length <= (double)left ? (size_t)length : 0;
}

static int add_step(polylogs_formula *formula, size_t start)
{
    const double *at = formula->tape + start;
    const size_t calls = (size_t)at[AT_CALLS], arity = (size_t)at[AT_ARITY];
    struct step *step = formula->steps + formula->step_count++;
    *step = (struct step){.operation = (enum operation)at[AT_OPERATION],
                          .method = method_of((enum operation)at[AT_OPERATION]),
                          .calls = calls,
                          .arity = arity,
                          .value_count = 1,
                          .target = formula->row_count,
                          .operands = read_rows(formula, start + INSTRUCTION_HEADER, calls * arity),
                          .data = at + INSTRUCTION_HEADER + calls * arity,
                          .data_size = (size_t)at[AT_DATA_SIZE],
                          .room = arity + 1,
                          .cost = 1};
    if (!step->operands || (step->method->arity && step->method->arity != arity))
        return POLYLOGS_BAD_TAPE;
    const int status = step->method->prepare ? step->method->prepare(formula->isa, step) : 0;
    if (status)
        return status;
    if ((double)calls * (double)step->value_count > (double)(MOST_ROWS - formula->row_count))
        return POLYLOGS_BAD_TAPE;
    formula->row_count += calls * step->value_count;
    formula->cost += (double)calls * step->cost;
    if (formula->room_for_point < step->room * calls)
        formula->room_for_point = step->room * calls;
    if (formula->room_for_padding < step->room)
        formula->room_for_padding = step->room;
    return POLYLOGS_OK;
}

static int read_tape(polylogs_formula *formula, const double *tape)
{
    const size_t length = (size_t)tape[AT_LENGTH], first = HEADER + formula->output_count;
    size_t steps = 0;
    for (size_t at = first, size; at < length; at += size, steps++)
        if (!(size = length_of_instruction(tape + at, length - at)))
            return POLYLOGS_BAD_TAPE;
    formula->tape = malloc(length * sizeof *formula->tape);
    formula->rows = malloc(length * sizeof *formula->rows);
    formula->steps = malloc((steps + 1) * sizeof *formula->steps);
    if (!formula->tape || !formula->rows || !formula->steps)
        return POLYLOGS_NO_MEMORY;
    memcpy(formula->tape, tape, length * sizeof *tape);
    for (size_t at = first; at < length; at += length_of_instruction(tape + at, length - at)) {
        const int status = add_step(formula, at);
        if (status)
            return status;
    }
    formula->outputs = read_rows(formula, HEADER, formula->output_count);
    return formula->outputs ? POLYLOGS_OK : POLYLOGS_BAD_TAPE;
}

int polylogs_prepare_formula(const struct isa *isa, const double *tape, polylogs_formula **formula)
{
    *formula = NULL;
    if (tape[AT_VERSION] != TAPE_VERSION || !is_whole(tape[AT_LENGTH], HEADER, MOST_ROWS) ||
        !is_whole(tape[AT_VARIABLES], 0, MOST_ROWS - 1) ||
        !is_whole(tape[AT_OUTPUTS], 0, tape[AT_LENGTH] - HEADER))
        return POLYLOGS_BAD_TAPE;
    polylogs_formula *draft = malloc(sizeof *draft);
    if (!draft)
        return POLYLOGS_NO_MEMORY;
    *draft = (polylogs_formula){.isa = isa,
                                .variable_count = (size_t)tape[AT_VARIABLES],
                                .row_count = (size_t)tape[AT_VARIABLES] + 1,
                                .output_count = (size_t)tape[AT_OUTPUTS]};
    const int status = read_tape(draft, tape);
    if (status)
        polylogs_formula_free(draft);
    else
        *formula = draft;
    return status;
}

void polylogs_formula_free(polylogs_formula *formula)
{
    if (!formula)
        return;
    for (const struct step *step = formula->steps; formula->step_count--; step++)
        (step->method->release ? step->method->release : free)(step->prepared);
    free(formula->steps), free(formula->rows), free(formula->tape), free(formula);
}
