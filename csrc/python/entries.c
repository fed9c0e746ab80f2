/* The compiled entries of a backend: from a Python call's own arguments to api/call.h, and back. */
#include "operands.h"

/*
 * Work is counted in real elements. A quick entry declines more than Ctrl-C can wait for, or than
 * is worth threads if the caller asks for them; and it keeps the GIL for very little.
 */
#define MOST_WORK (1 << 17)
#define MOST_WORK_WITH_THREADS (1 << 13)
#define MOST_WORK_WITH_GIL 512
#define WORK_OF_POINTS 128
/* A larger table may take long to prepare. */
#define MOST_TABLE_WEIGHT 5
#define SHORT_BUFFER 256

struct request {
    struct call call;
    struct operand operands[MAX_WEIGHT + 1];
    /* Of a table, which has a row for each word. */
    int max_weight, alphabet;
    npy_intp rows;

    int side;
    bool is_complex, is_single;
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

/* How many parameters a function has, by what it takes. */
static const Py_ssize_t parameter_counts[] = {
    [TAKES_NOTHING] = 1, [TAKES_INTEGER] = 2, [TAKES_REAL] = 2,    [TAKES_WORD] = 2,
    [TAKES_COUNTS] = 3,  [TAKES_WORDS] = 3,   [TAKES_LETTERS] = 4, [TAKES_COMPOSITION] = 2};

INLINE bool read_parameters(const struct function *function, PyObject *const *given,
                                   Py_ssize_t count, struct request *to)
{
    int integers[MAX_WEIGHT], length;
    double order;
    to->rows = 0;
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
    case TAKES_WORDS:
        return read_table(function, given, to);
    case TAKES_LETTERS: /* as a method, it is always regularised */
        return read_gpl(function, given, count > 3 ? given[3] : Py_True, to);
    case TAKES_COMPOSITION:
        if ((length = read_ints(given[0], integers)) < 0)
            return false;
        to->call = polylogs_call_with_composition(function, (size_t)length, integers);
        return read_operands(given[1], length, to->operands);
    }
    return read_operand(given[count - 1], to->operands);
}

static bool has_shape(const struct operand *operand, int ndim, const npy_intp *shape)
{
    return operand->ndim == ndim && (!ndim || PyArray_CompareLists(operand->shape, shape, ndim));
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
    return isa->kernels[request->call.kernels[request->is_complex]].of_array;
}

/* Whether each result comes from one number, whose place it may take. */
INLINE bool is_elementwise(const struct request *request)
{
    return request->call.function->takes < TAKES_WORDS;
}

static double work_of(const struct request *request)
{
    const double each = request->call.function->takes >= TAKES_LETTERS ? WORK_OF_POINTS
                        : request->rows ? (double)request->rows / 8 : 1;
    return each * (double)request->widest->count;
}

INLINE int run(const struct isa *isa, const struct request *request, const double *points,
                      double *values)
{
    const size_t count = (size_t)request->widest->count;
    if (request->rows)
        return polylogs_tabulate(isa, request->max_weight, request->alphabet, request->is_complex,
                                 count, points, request->side, values);
    if (request->call.function->takes >= TAKES_LETTERS)
        return polylogs_call(isa, &request->call, request->is_complex, count, points, request->side,
                             values);
    return call_on_numbers(isa, request->call, request->is_complex, count, points, request->side,
                           values);
}

/* The caller's own array, if the kernel can read it while it writes so many bytes of `values`. */
static const double *points_in_place(const struct request *request, const void *values, size_t size)
{
    const struct operand *only = request->operands;
    if (request->call.width > 1 || !only->data ||
        only->type != (request->is_complex ? NPY_CDOUBLE : NPY_DOUBLE) ||
        only->step != (npy_intp)sizeof(double) << request->is_complex)
        return NULL;
    const uintptr_t from = (uintptr_t)only->data, to = (uintptr_t)values;
    const bool is_apart = from + (size_t)(only->count * only->step) <= to || to + size <= from;
    return is_apart || (from == to && is_elementwise(request)) ? (const double *)only->data : NULL;
}

/* `results` holds doubles, or floats if the request is in single precision. */
static bool fill(const struct isa *isa, const struct request *request, void *results)
{
    const size_t parts = 1 + request->is_complex, count = (size_t)request->widest->count;
    const size_t step = request->call.width * parts;
    const size_t doubles = count * parts * (size_t)(request->rows ? request->rows : 1);
    const double *points = points_in_place(request, results, doubles * sizeof(double));
    const size_t needed = (points ? 0 : count * step) + (request->is_single ? doubles : 0);
    double short_buffer[SHORT_BUFFER];
    double *buffer = needed > SHORT_BUFFER ? PyMem_Malloc(needed * sizeof *buffer) : short_buffer;
    int status = POLYLOGS_NO_MEMORY;
    if (buffer) {
        double *values = request->is_single ? buffer + needed - doubles : results;
        for (size_t k = 0; !points && k < request->call.width; k++)
            gather(request->operands + k, request->is_complex, (npy_intp)count, buffer + k * parts,
                   step);
        PyThreadState *thread = work_of(request) > MOST_WORK_WITH_GIL ? PyEval_SaveThread() : NULL;
        status = run(isa, request, points ? points : buffer, values);
        if (thread)
            PyEval_RestoreThread(thread);
        for (size_t i = 0; request->is_single && i < doubles; i++)
            ((float *)results)[i] = (float)values[i];
    }
    if (buffer != short_buffer)
        PyMem_Free(buffer);
    if (status)
        PyErr_SetString(PyExc_MemoryError, OUT_OF_MEMORY);
    return !status;
}

INLINE PyObject *scalar_answer(const struct isa *isa, const struct request *request)
{
#define NEW_SCALAR(name)                                                            \
    (scalar = (PyObject *)PyObject_New(Py##name##ScalarObject, &Py##name##ArrType_Type)) \
        ? SCALAR_VALUE(scalar, name) : NULL
    PyObject *scalar;
    void *value = request->is_complex
                      ? (request->is_single ? (NEW_SCALAR(CFloat)) : (NEW_SCALAR(CDouble)))
                      : (request->is_single ? (NEW_SCALAR(Float)) : (NEW_SCALAR(Double)));
    /* One number is at hand as a point. A failure comes back when `fill` tries again. */
    const bool is_at_hand = request->call.width == 1 && !request->is_single;
    if (!value || (is_at_hand && !run(isa, request, &request->operands->number.re, value)) ||
        fill(isa, request, value))
        return scalar;
    Py_DECREF(scalar);
    return NULL;
}

static bool has_irregular(const struct request *request)
{
    for (size_t k = 0; k < request->call.width; k++)
        if (request->operands[k].irregular)
            return true;
    return false;
}

static PyObject *array_answer(const struct isa *isa, struct request *request, PyObject *out)
{
    const int type = request->is_complex ? (request->is_single ? NPY_CFLOAT : NPY_CDOUBLE)
                                         : (request->is_single ? NPY_FLOAT : NPY_DOUBLE);
    npy_intp shape[NPY_MAXDIMS + 1] = {request->rows};
    int ndim = request->rows > 0;
    for (int axis = 0; axis < request->widest->ndim; axis++)
        shape[ndim++] = request->widest->shape[axis];
    /* NumPy copies such points into the result, where they are then replaced. */
    PyArrayObject *array = (PyArrayObject *)out, *irregular = request->operands->irregular;
    if (has_irregular(request) && !(is_elementwise(request) && !request->is_single))
        Py_RETURN_NOTIMPLEMENTED;
    if (out == Py_None)
        array = (PyArrayObject *)(irregular ? PyArray_NewLikeArray(irregular, NPY_KEEPORDER,
                                                                   PyArray_DescrFromType(type), 0)
                                            : PyArray_SimpleNew(ndim, shape, type));
    else if (PyArray_CheckExact(out) && PyArray_TYPE(array) == type && PyArray_ISCARRAY(array) &&
             PyArray_NDIM(array) == ndim && PyArray_CompareLists(PyArray_DIMS(array), shape, ndim))
        Py_INCREF(out);
    else
        Py_RETURN_NOTIMPLEMENTED;
    if (array && irregular && PyArray_CopyInto(array, irregular) < 0)
        Py_CLEAR(array);
    if (array && irregular) {
        set_type(request->operands, type);
        request->operands->data = PyArray_DATA(array);
        request->operands->step = (npy_intp)sizeof(double) << request->is_complex;
    }
    if (array && !fill(isa, request, PyArray_DATA(array)))
        Py_CLEAR(array);
    return (PyObject *)array;
}

static PyObject *refuse(const struct binding *binding)
{
    return PyErr_Format(PyExc_TypeError, "%s does not take these arguments", binding->name);
}

PyObject *polylogs_quick_entry(PyObject *capsule, PyObject *const *given, Py_ssize_t count)
{
    const struct binding *binding = PyCapsule_GetPointer(capsule, NULL);
    const struct function *function = binding->function;
    const Py_ssize_t own = parameter_counts[function->takes];
    const bool takes_side = function->domain == CUT_PLANE;
    if (count != own + takes_side + 2)
        return refuse(binding);
    PyObject *out = given[count - 2], *workers = given[count - 1];
    struct request request;
    int threads = 1;
    if (!read_side(takes_side ? given[own] : Py_None, &request.side) ||
        (workers != Py_None && !(PyLong_CheckExact(workers) && read_int(workers, &threads))) ||
        (threads < 1 && threads != -1) || !read_parameters(function, given, own, &request) ||
        !settle(binding->isa, &request))
        Py_RETURN_NOTIMPLEMENTED;
    if (!request.widest->ndim && !request.rows && out == Py_None)
        return scalar_answer(binding->isa, &request);
    if (work_of(&request) > (threads == 1 ? MOST_WORK : MOST_WORK_WITH_THREADS))
        Py_RETURN_NOTIMPLEMENTED;
    return array_answer(binding->isa, &request, out);
}

PyObject *polylogs_into_entry(PyObject *capsule, PyObject *const *given, Py_ssize_t count)
{
    const struct binding *binding = PyCapsule_GetPointer(capsule, NULL);
    const struct function *function = binding->function;
    const Py_ssize_t own = parameter_counts[function->takes] - (function->takes == TAKES_LETTERS);
    struct request request;
    request.side = POLYLOGS_PRINCIPAL;
    if (count != own + 1 || !read_parameters(function, given, own, &request) ||
        !settle(binding->isa, &request))
        return refuse(binding);
    PyObject *answer = array_answer(binding->isa, &request, given[own]);
    if (answer != Py_NotImplemented)
        return answer;
    Py_DECREF(answer);
    return refuse(binding);
}

PyObject *polylogs_rows_entry(PyObject *capsule, PyObject *const *given, Py_ssize_t count)
{
    const struct binding *binding = PyCapsule_GetPointer(capsule, NULL);
    const npy_intp size = (npy_intp)sizeof(double) << binding->is_complex;
    const int type = binding->is_complex ? NPY_CDOUBLE : NPY_DOUBLE;
    struct operand z;
    if (count != 3 || !PyArray_CheckExact(given[1]) || !read_operand(given[1], &z) ||
        z.type != type || z.step != size || !PyArray_CheckExact(given[2]))
        return refuse(binding);
    PyArrayObject *out = (PyArrayObject *)given[2];
    const npy_intp rows = length_of(given[0]), shape[2] = {rows, z.count};
    if (PyArray_TYPE(out) != type || !PyArray_ISBEHAVED(out) || PyArray_NDIM(out) != 2 ||
        !PyArray_CompareLists(PyArray_DIMS(out), shape, 2) || PyArray_STRIDE(out, 0) < 0 ||
        (z.count > 1 && PyArray_STRIDE(out, 1) != size))
        return refuse(binding);

    struct word *words = PyMem_Malloc((size_t)rows * sizeof *words);
    bool is_done = words != NULL;
    for (npy_intp row = 0; words && row < rows; row++) {
        int letters[MAX_WEIGHT], length = read_ints(item_of(given[0], row), letters);
        const struct call call = polylogs_call_with_word(&function_hpl, (size_t)length, letters);
        if (call.status)
            return PyMem_Free(words), refuse(binding);
        words[row] = call.parameter.word;
    }
    PyThreadState *thread = PyEval_SaveThread();
    is_done = is_done && binding->isa->hpl_table(
        (size_t)rows, words, binding->is_complex, (size_t)z.count, (const double *)z.data,
        PyArray_DATA(out), (size_t)PyArray_STRIDE(out, 0) / sizeof(double));
    PyEval_RestoreThread(thread);
    PyMem_Free(words);
    return is_done ? Py_NewRef(Py_None) : PyErr_Format(PyExc_MemoryError, OUT_OF_MEMORY);
}
