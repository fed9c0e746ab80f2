/* A Python call's own arguments, read as a call of api/call.h with the shape of its result. */
#ifndef POLYLOGS_REQUEST_H
#define POLYLOGS_REQUEST_H

#include "operands.h"

/* A larger table may take long to prepare. */
#define MOST_TABLE_WEIGHT 5

_Static_assert(MOST_INVARIANTS <= MAX_WEIGHT + 1, "a request has room for every operand");

struct request {
    struct call call;
    struct operand operands[MAX_WEIGHT + 1];
    /* Of a table, which has a row for each word. */
    int max_weight, alphabet;
    /* The values at one point, if there are several; else 0. */
    npy_intp rows;

    int side;
    /* Whether a value is NaN for want of accuracy. */
    bool is_inaccurate;
    bool is_complex, has_complex_values, is_single;
    /* The operand whose shape the others have, unless they are single numbers. */
    const struct operand *widest;
};

static bool read_operands(PyObject *sequence, int count, struct operand *operands)
{
    bool is_read = length_of(sequence) == count;
    for (int k = 0; is_read && k < count; k++)
        is_read = read_operand(item_of(sequence, k), operands + k);
    return is_read;
}

static bool read_table(const struct function *function, PyObject *const *given, struct request *to)
{
    int letters[MAX_WEIGHT], count = read_ints(given[2], letters);
    to->alphabet = 0;
    for (int k = 0; k < count; k++)
        to->alphabet |= abs(letters[k]) <= 1 ? 1 << (letters[k] + 1) : -1;
    if (!read_int(given[0], &to->max_weight) || to->max_weight > MOST_TABLE_WEIGHT)
        return false;
    to->rows = (npy_intp)polylogs_hpl_table_size(to->max_weight, to->alphabet);
    to->call = plain_call(function, POLYLOGS_OK);
    return to->rows && read_operand(given[1], to->operands);
}

static bool read_gpl(const struct function *function, PyObject *const *given, PyObject *regularize,
                     struct request *to)
{
    const npy_intp weight = length_of(given[0]);
    const bool has_signs = given[2] != Py_None;
    int i0[MAX_WEIGHT];
    if (weight < 0 || weight > MAX_WEIGHT || !PyBool_Check(regularize))
        return false;
    if (has_signs && read_ints(given[2], i0) != weight) {
        if (!read_int(given[2], i0))
            return false;
        for (int k = 1; k < weight; k++)
            i0[k] = i0[0];
    }
    to->call = polylogs_call_with_signs(function, (size_t)weight, has_signs ? i0 : NULL,
                                        regularize == Py_True);
    return read_operands(given[0], (int)weight, to->operands) &&
           read_operand(given[1], to->operands + weight);
}

static bool read_invariants(const struct function *function, PyObject *const *given,
                            struct request *to)
{
    const size_t width = function->invariant_count;
    int selectors[2] = {0, 0};
    for (size_t k = width; k < function->parameters; k++)
        if (!PyLong_CheckExact(given[k]) || !read_int(given[k], selectors + (k - width)))
            return false;
    to->call = call_with_selectors(function, selectors[0], selectors[1]);
    to->rows = (npy_intp)rows_of(&to->call);
    for (size_t k = 0; k < width; k++)
        if (!read_operand(given[k], to->operands + k))
            return false;
    return true;
}

INLINE bool read_parameters(const struct function *function, PyObject *const *given,
                            Py_ssize_t count, struct request *to)
{
    int integers[MAX_WEIGHT], length;
    double order;
    to->rows = 0, to->is_inaccurate = false;
    switch (function->takes) {
    case TAKES_NOTHING:
        to->call = plain_call(function, POLYLOGS_OK);
        break;
    case TAKES_INTEGER:
        if (!read_real(given[0], &order) || order != (double)(int64_t)order)
            return false;
        to->call = call_with_integer(function, (int64_t)order);
        break;
    case TAKES_REAL:
        if (!read_real(given[0], &order))
            return false;
        to->call = call_with_real(function, order);
        break;
    case TAKES_WORD:
        if ((length = read_ints(given[0], integers)) < 0)
            return false;
        to->call = polylogs_call_with_word(function, (size_t)length, integers);
        break;
    case TAKES_COUNTS:
        if (!read_int(given[0], integers) || !read_int(given[1], integers + 1))
            return false;
        to->call = polylogs_call_with_counts(function, integers[0], integers[1]);
        break;
    case TAKES_TABLE:
        return read_table(function, given, to);
    case TAKES_LETTERS: /* as a method, it is always regularised */
        return read_gpl(function, given, count > 3 ? given[3] : Py_True, to);
    case TAKES_COMPOSITION:
        if ((length = read_ints(given[0], integers)) < 0)
            return false;
        to->call = polylogs_call_with_composition(function, (size_t)length, integers);
        return read_operands(given[1], length, to->operands);
    case TAKES_INVARIANTS:
        return read_invariants(function, given, to);
    }
    return read_operand(given[count - 1], to->operands);
}

/* Finds the type and shape of the result. False if the call is not one for this backend. */
INLINE bool settle(const struct isa *isa, struct request *request)
{
    if (request->call.status)
        return false;
    enum precision precision = WEAK;
    request->is_complex = request->side || request->call.function->domain == COMPLEX_ONLY;
    request->widest = request->operands;
    for (size_t k = 0; k < request->call.width; k++) {
        const struct operand *operand = request->operands + k;
        if (!request->widest->ndim)
            request->widest = operand;
        else if (operand->ndim && k && !has_shape(request->widest, operand->ndim, operand->shape))
            return false;
        request->is_complex |= operand->is_complex;
        precision = operand->precision > precision ? operand->precision : precision;
    }
    /* Beside single precision, what a small integer type gives is for NumPy to say. */
    for (size_t k = 0; precision == DOUBLE && k < request->call.width; k++)
        if (request->operands[k].precision == SINGLE)
            return false;
    request->is_single = precision == SINGLE;
    request->has_complex_values =
        request->is_complex || request->call.function->domain == REAL_TO_COMPLEX;
    return isa->kernels[request->call.kernels[request->is_complex]].of_array;
}

/* NumPy's, at the request's precision. */
INLINE int type_of(const struct request *request, bool is_complex)
{
    return is_complex ? (request->is_single ? NPY_CFLOAT : NPY_CDOUBLE)
                      : (request->is_single ? NPY_FLOAT : NPY_DOUBLE);
}

/* Whether each result comes from one number, whose place it may take. */
INLINE bool is_elementwise(const struct request *request)
{
    return request->call.function->takes < TAKES_TABLE;
}

#endif
