/* One instruction of a tape, and what each operation does with it. */
#ifndef POLYLOGS_STEP_H
#define POLYLOGS_STEP_H

#include <stdlib.h>
#include <string.h>

#include "formula.h"

/* Some calls of one operation. Value k of call j goes to row target + k * calls + j. */
struct step {
    enum operation operation;
    const struct method *method;
    size_t calls, arity, value_count, target;
    /* Argument k of call j is the row operands[k * calls + j]. NULL if they are in no table. */
    const uint32_t *operands;
    const double *data;
    size_t data_size;
    /* What `prepare` may set: its own state; the rows that its work needs, and a call's cost. */
    void *prepared;
    size_t room;
    double cost;
    /* Of a loop integral, which a warning names. */
    const struct function *function;
};

/* A step at some points. It is passed by value, so that what a callee takes of the room returns. */
struct work {
    const struct isa *isa;
    const struct step *step;
    /* There is a column for each point of each call, by call. */
    size_t points, columns;
    /* For ROOM_FACTOR times as many rows of the run's grade as the step's `room`. */
    double *room;
};
/* The arguments and the values; and for an error, moved ones, and the copies that a call needs. */
#define ROOM_FACTOR 4

/* It fills the values of a step from its arguments, and returns a status. */
typedef int evaluation(struct work, const struct planes *arguments, const struct planes *values);

struct method {
    /* Or 0, if that is for `prepare` to check. */
    size_t arity;
    /* If there is one, it checks the data, and sets `value_count` if that is not 1. */
    int (*prepare)(const struct isa *, struct step *);
    evaluation *evaluate;
    /* It completes the errors that `evaluate` has left, unless those are complete. */
    evaluation *estimate;
    /* Of what was prepared, if `free` is not enough. */
    void (*release)(void *);
};

extern const struct method polylogs_constant_method, polylogs_sum_method, polylogs_divide_method,
    polylogs_rule_method, polylogs_function_method, polylogs_polylog_method,
    polylogs_multiple_method, polylogs_hpl_method, polylogs_gpl_method, polylogs_integral_method;

/* In propagate.c. To the errors of the values it adds what those of the arguments do to them. */
int polylogs_propagate(struct work, evaluation *, const struct planes *arguments,
                       const struct planes *values);

/* The first failure stands; but an inaccuracy yields to any other, and all to a lack of memory. */
static inline int worse(int status, int next)
{
    if (!status || next == POLYLOGS_NO_MEMORY)
        return next;
    return status == POLYLOGS_INACCURATE && next ? next : status;
}

static inline size_t padded(size_t count) { return (count + MOST_LANES - 1) & -(size_t)MOST_LANES; }

/* A lone column need not wake the vector unit. */
static inline const struct isa *isa_of(struct work work)
{
    return work.columns == 1 ? work.isa->one_lane : work.isa;
}

static inline double *take_rows(struct work *work, size_t rows)
{
    double *first = work->room;
    work->room += rows * padded(work->columns);
    return first;
}

static inline struct planes take_planes(struct work *work, enum grade grade, size_t rows)
{
    struct planes planes = {.grade = grade, .stride = padded(work->columns)};
    for (int plane = 0; plane < 2 * (int)grade; plane++)
        planes.part[plane] = take_rows(work, rows);
    return planes;
}

/* Whether a number of the tape is whole, and in this range. */
static inline bool is_whole(double x, double least, double most)
{
    return x >= least && x <= most && x == (double)(int64_t)x;
}

static inline bool has_nonzero(const double *numbers, size_t count)
{
    uint64_t all = 0, bits;
    for (size_t i = 0; i < count; i++)
        memcpy(&bits, numbers + i, sizeof bits), all |= bits;
    return all << 1;
}

/* One number of some planes. What their grade lacks is zero. */
struct number {
    struct parts value, error, low;
};

static inline struct parts layer_at(const struct planes *from, enum plane first, size_t row,
                                    size_t column)
{
    if ((int)first >= 2 * (int)from->grade)
        return (struct parts){0, 0};
    return (struct parts){row_in(from, first, row)[column], row_in(from, first + 1, row)[column]};
}

static inline void set_layer(const struct planes *to, enum plane first, size_t row, size_t column,
                             struct parts z)
{
    if ((int)first < 2 * (int)to->grade)
        row_in(to, first, row)[column] = z.re, row_in(to, first + 1, row)[column] = z.im;
}

static inline struct number number_at(const struct planes *from, size_t row, size_t column)
{
    return (struct number){layer_at(from, RE, row, column), layer_at(from, RE_ERROR, row, column),
                           layer_at(from, RE_LOW, row, column)};
}

static inline void set_number(const struct planes *to, size_t row, size_t column, struct number z)
{
    set_layer(to, RE, row, column, z.value);
    set_layer(to, RE_ERROR, row, column, z.error);
    set_layer(to, RE_LOW, row, column, z.low);
}

/* The parts of a - b, rounded. */
static inline struct parts difference(struct number a, struct number b)
{
    return (struct parts){(a.value.re - b.value.re) + (a.low.re - b.low.re),
                          (a.value.im - b.value.im) + (a.low.im - b.low.im)};
}

/* |z|, or up to 8.3% more. It cannot overflow before z does. */
static inline double span(struct parts z)
{
    const double x = fabs(z.re), y = fabs(z.im);
    return x < y ? y + 0.4142136 * x : x + 0.4142136 * y;
}

/* For a function whose parts have no bounds of their own. A real value is exactly real. */
static inline void set_error(struct work work, const struct planes *arguments,
                             const struct planes *values, size_t row, size_t column, double error)
{
    bool is_complex = row_in(values, IM, row)[column] != 0;
    for (size_t k = 0; k < work.step->arity && !is_complex; k++)
        is_complex = row_in(arguments, IM, k)[column] != 0;
    set_layer(values, RE_ERROR, row, column, (struct parts){error, is_complex ? error : 0});
}

#endif
