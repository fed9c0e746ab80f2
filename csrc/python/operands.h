/*
 * Reading plain Python objects: numbers, short lists and arrays. A reader that meets anything else
 * returns false with no exception set, and the facade then deals with it.
 */
#ifndef POLYLOGS_OPERANDS_H
#define POLYLOGS_OPERANDS_H

#include "binding.h"

#include "../vector/inline.h"

/* As in NumPy, a Python number beside an array does not raise its precision. */
enum precision { WEAK, SINGLE, DOUBLE };

/* One number, a flat list or tuple of them, or an array. */
struct operand {
    bool is_complex;
    enum precision precision;
    int ndim;
    const npy_intp *shape;
    npy_intp count;

    struct parts number;
    PyObject *list;
    const char *data;
    npy_intp step;
    int type;
    /* The array, if its elements are not `step` bytes apart in C order. */
    PyArrayObject *irregular;
};

static inline npy_intp length_of(PyObject *sequence)
{
    if (PyTuple_CheckExact(sequence) || PyList_CheckExact(sequence))
        return Py_SIZE(sequence);
    return -1;
}

static inline PyObject *item_of(PyObject *sequence, npy_intp i)
{
    return PyTuple_CheckExact(sequence) ? PyTuple_GetItem(sequence, i)
                                        : PyList_GetItem(sequence, i);
}

/* The NumPy types that convert to doubles with no more ado. */
#define EACH_REAL_TYPE(X)                 \
    X(NPY_DOUBLE, Double, double)         \
    X(NPY_FLOAT, Float, float)            \
    X(NPY_LONG, Long, long)               \
    X(NPY_LONGLONG, LongLong, long long)  \
    X(NPY_INT, Int, int)                  \
    X(NPY_SHORT, Short, short)            \
    X(NPY_BYTE, Byte, signed char)        \
    X(NPY_UBYTE, UByte, unsigned char)    \
    X(NPY_USHORT, UShort, unsigned short) \
    X(NPY_UINT, UInt, unsigned)           \
    X(NPY_ULONG, ULong, unsigned long)    \
    X(NPY_BOOL, Bool, bool)

/* False for any other type. */
static inline bool read_element(int type, const void *data, struct parts *number)
{
#define READ(id, name, c_type) \
    case id:                   \
        return *number = (struct parts){(double)*(const c_type *)data, 0}, true;
    switch (type) {
        EACH_REAL_TYPE(READ)
    case NPY_CDOUBLE:
        return memcpy(number, data, sizeof *number), true;
    case NPY_CFLOAT:
        return *number = (struct parts){((const float *)data)[0], ((const float *)data)[1]}, true;
    default:
        return false;
    }
}

static inline void set_type(struct operand *operand, int type)
{
    operand->type = type, operand->is_complex = type == NPY_CDOUBLE || type == NPY_CFLOAT;
    operand->precision = type == NPY_FLOAT || type == NPY_CFLOAT ? SINGLE : DOUBLE;
}

static inline bool read_numpy_number(PyObject *object, struct operand *operand)
{
#define MATCH_SCALAR(id, name, c_type)               \
    if (Py_IS_TYPE(object, &Py##name##ArrType_Type)) \
        return set_type(operand, id),                \
               read_element(id, SCALAR_VALUE(object, name), &operand->number);
    MATCH_SCALAR(NPY_CDOUBLE, CDouble, )
    EACH_REAL_TYPE(MATCH_SCALAR)
    MATCH_SCALAR(NPY_CFLOAT, CFloat, )
    return false;
}

INLINE bool read_number(PyObject *object, struct operand *operand)
{
    operand->ndim = 0, operand->count = 1, operand->list = NULL;
    operand->data = NULL, operand->irregular = NULL;
    operand->is_complex = PyComplex_CheckExact(object), operand->precision = WEAK;
    operand->number.im = operand->is_complex ? PyComplex_ImagAsDouble(object) : 0;
    if (PyFloat_CheckExact(object))
        return operand->number.re = PyFloat_AsDouble(object), true;
    if (operand->is_complex)
        return operand->number.re = PyComplex_RealAsDouble(object), true;
    if (PyLong_CheckExact(object)) {
        int overflow;
        operand->number.re = (double)PyLong_AsLongLongAndOverflow(object, &overflow);
        return !overflow;
    }
    return read_numpy_number(object, operand);
}

static inline bool read_list(PyObject *list, struct operand *operand)
{
    struct operand item;
    *operand = (struct operand){.precision = DOUBLE,
                                .ndim = 1,
                                .shape = &operand->count,
                                .count = length_of(list),
                                .list = list};
    for (npy_intp i = 0; i < operand->count; i++) {
        if (!read_number(item_of(list, i), &item) || item.precision == SINGLE)
            return false;
        operand->is_complex |= item.is_complex;
    }
    return operand->count > 0;
}

static inline bool read_array(PyArrayObject *array, struct operand *operand)
{
    const int ndim = PyArray_NDIM(array);
    *operand = (struct operand){.ndim = ndim,
                                .shape = PyArray_DIMS(array),
                                .count = 1,
                                .data = PyArray_DATA(array),
                                .step = PyArray_ITEMSIZE(array)};
    set_type(operand, PyArray_TYPE(array));
    for (int axis = 0; axis < ndim; axis++)
        operand->count *= operand->shape[axis];
    if (ndim == 1)
        operand->step = PyArray_STRIDE(array, 0);
    else if (!PyArray_IS_C_CONTIGUOUS(array))
        operand->irregular = array;
    return PyArray_ISBEHAVED_RO(array) && operand->count &&
           read_element(operand->type, operand->data, &operand->number);
}

INLINE bool read_operand(PyObject *object, struct operand *operand)
{
    if (PyFloat_CheckExact(object))
        return read_number(object, operand);
    if (PyArray_CheckExact(object))
        return read_array((PyArrayObject *)object, operand);
    return length_of(object) < 0 ? read_number(object, operand) : read_list(object, operand);
}

static inline bool has_shape(const struct operand *operand, int ndim, const npy_intp *shape)
{
    return operand->ndim == ndim && (!ndim || PyArray_CompareLists(operand->shape, shape, ndim));
}

/* Writes `count` real or complex numbers, `step` doubles apart. One number is repeated. */
static inline void gather(const struct operand *operand, bool is_complex, npy_intp count,
                          double *target, size_t step)
{
#define GATHER(id, name, c_type)                          \
    case id:                                              \
        for (; count--; target += step, source += stride) \
            *target = (double)*(const c_type *)source;    \
        return;
    const char *source = operand->ndim ? operand->data : (const char *)&operand->number.re;
    if (source && !is_complex) {
        const npy_intp stride = operand->ndim ? operand->step : 0;
        switch (operand->ndim ? operand->type : NPY_DOUBLE) {
            EACH_REAL_TYPE(GATHER)
        }
    }
    struct operand item;
    item.number = operand->number;
    for (npy_intp i = 0; i < count; i++, target += step) {
        if (operand->list)
            read_number(item_of(operand->list, i), &item);
        else if (operand->ndim)
            read_element(operand->type, operand->data + i * operand->step, &item.number);
        target[0] = item.number.re;
        if (is_complex)
            target[1] = item.number.im;
    }
}

/* Not from 2^53 on, where an integer may have been rounded to it. */
static inline bool read_real(PyObject *object, double *value)
{
    struct operand operand;
    if (!read_operand(object, &operand) || operand.ndim || operand.is_complex)
        return false;
    *value = operand.number.re;
    return fabs(*value) < 0x1p53;
}

static inline bool read_int(PyObject *object, int *value)
{
    double real;
    if (!read_real(object, &real) || fabs(real) > 1e9)
        return false;
    *value = (int)real;
    return *value == real;
}

/* Returns their number, or -1. */
static inline int read_ints(PyObject *sequence, int values[MAX_WEIGHT])
{
    const npy_intp length = length_of(sequence);
    if (length > MAX_WEIGHT)
        return -1;
    for (npy_intp k = 0; k < length; k++)
        if (!read_int(item_of(sequence, k), values + k))
            return -1;
    return (int)length;
}

INLINE bool read_workers(PyObject *object, int *threads)
{
    *threads = 1;
    return object == Py_None || (PyLong_CheckExact(object) && read_int(object, threads) &&
                                 (*threads > 0 || *threads == -1));
}

INLINE bool read_side(PyObject *object, int *side)
{
    *side = POLYLOGS_PRINCIPAL;
    if (PyUnicode_CheckExact(object))
        *side = !PyUnicode_CompareWithASCIIString(object, "above")   ? POLYLOGS_ABOVE
                : !PyUnicode_CompareWithASCIIString(object, "below") ? POLYLOGS_BELOW
                                                                     : POLYLOGS_PRINCIPAL;
    return *side || object == Py_None;
}

#endif
