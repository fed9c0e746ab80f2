/* The compiled entries of a backend: from a Python call's own arguments to api/call.h, and back. */
#include "request.h"

/*
 * Work is counted in real elements. A quick entry declines more than Ctrl-C can wait for, or than
 * is worth threads if the caller asks for them; and it keeps the GIL for very little.
 */
#define MOST_WORK (1 << 17)
#define MOST_WORK_WITH_THREADS (1 << 13)
#define MOST_WORK_WITH_GIL 512
#define MOST_LONG_POINTS 4096
#define SHORT_BUFFER 256
/* Floats are widened so many at a time, which then stay in the first cache. */
#define SINGLE_BLOCK 1024

static double work_of(const struct request *request)
{
    const struct function *function = request->call.function;
    const double each = function->takes == TAKES_TABLE ? (double)request->rows / 8 : function->cost;
    const bool is_walk = function->takes == TAKES_LETTERS || function->takes == TAKES_COMPOSITION;
    /* As Function.cost_of in the facade. */
    const int weight = !is_walk ? 0
                       : function->takes == TAKES_LETTERS
                           ? (int)request->call.width - 1
                           : word_weight(request->call.parameter.word);
    return each * (weight > 4 ? weight * weight / 16.0 : 1) * (double)request->widest->count;
}

/* On one thread. It is a piece of compute.py in the facade, which says why some are longer. */
static double most_work(const struct function *function)
{
    const double longer = function->cost < 2048 ? 2048 * function->cost : 32 * MOST_WORK;
    return takes_pole(function) && longer > MOST_WORK ? longer : MOST_WORK;
}

INLINE int run(const struct isa *isa, const struct request *request, const double *points,
               double *values)
{
    const size_t count = (size_t)request->widest->count;
    const struct function *function = request->call.function;
    if (function->takes == TAKES_INVARIANTS)
        return polylogs_integrate(isa, &request->call, request->is_complex, count, points, values);
    if (function->takes == TAKES_TABLE)
        return polylogs_tabulate(isa, request->max_weight, request->alphabet, request->is_complex,
                                 count, points, request->side, values);
    if (function->takes >= TAKES_LETTERS)
        return polylogs_call(isa, &request->call, request->is_complex, count, points, request->side,
                             values);
    return call_on_numbers(isa, request->call, request->is_complex, count, points, request->side,
                           values);
}

/* Of an elementwise function. */
NOINLINE int run_on_floats(const struct isa *isa, const struct request *request,
                           const float *points, float *values)
{
    _Alignas(64) double block[SINGLE_BLOCK];
    const size_t total = (size_t)request->widest->count << request->is_complex;
    int status = POLYLOGS_OK;
    for (size_t start = 0; start < total && !status; start += SINGLE_BLOCK) {
        const size_t size = at_most(SINGLE_BLOCK, total - start);
        chosen_isa()->widen(size, points + start, block);
        status = call_on_numbers(isa, request->call, request->is_complex,
                                 size >> request->is_complex, block, request->side, block);
        chosen_isa()->narrow(size, block, values + start);
    }
    return status;
}

/* The caller's own array, if it can be read as it is while so many `values` are written. */
static const void *points_in_place(const struct request *request, const void *values, size_t count)
{
    const struct operand *only = request->operands;
    const size_t size = request->is_single ? sizeof(float) : sizeof(double);
    if (request->call.width > 1 || !only->data ||
        (request->is_single && !is_elementwise(request)) ||
        only->type != type_of(request, request->is_complex) ||
        only->step != (npy_intp)size << request->is_complex)
        return NULL;
    const uintptr_t from = (uintptr_t)only->data, to = (uintptr_t)values;
    const bool is_apart =
        from + (size_t)(only->count * only->step) <= to || to + count * size <= from;
    return is_apart || (from == to && is_elementwise(request)) ? only->data : NULL;
}

/* A loop integral's kernel gives the rows of each point in turn. */
static bool needs_transposing(const struct request *request)
{
    return request->call.function->rows && request->widest->count > 1;
}

static void convert(const struct request *request, const double *values, size_t doubles,
                    void *results)
{
    if (!needs_transposing(request)) {
        chosen_isa()->narrow(doubles, values, results);
        return;
    }
    const size_t rows = (size_t)request->rows, length = 1u + request->has_complex_values;
    for (size_t row = 0, place = 0; row < rows; row++)
        for (size_t first = row * length; first < doubles; first += rows * length)
            for (size_t i = first; i < first + length; i++, place++)
                if (request->is_single)
                    ((float *)results)[place] = (float)values[i];
                else
                    ((double *)results)[place] = values[i];
}

/* `results` holds doubles, or floats in single precision. Bad points leave it as it was. */
static int fill(const struct isa *isa, const struct request *request, void *results)
{
    const size_t parts = 1 + request->is_complex, count = (size_t)request->widest->count;
    const size_t step = request->call.width * parts;
    const size_t doubles = count * (size_t)(request->rows ? request->rows : 1)
                           << request->has_complex_values;
    const void *points = points_in_place(request, results, doubles);
    const bool has_floats = points && request->is_single;
    const bool is_staged = (request->is_single && !has_floats) || needs_transposing(request);
    const size_t needed = (points ? 0 : count * step) + (is_staged ? doubles : 0);
    double short_buffer[SHORT_BUFFER];
    double *buffer = needed > SHORT_BUFFER ? PyMem_Malloc(needed * sizeof *buffer) : short_buffer;
    if (!buffer)
        return POLYLOGS_NO_MEMORY;
    for (size_t k = 0; !points && k < request->call.width; k++)
        gather(request->operands + k, request->is_complex, (npy_intp)count, buffer + k * parts,
               step);
    points = points ? points : buffer;
    int status =
        request->call.function->takes == TAKES_INVARIANTS
            ? polylogs_check_invariants(request->call.function, request->is_complex, count, points)
            : POLYLOGS_OK;
    if (!status) {
        double *values = is_staged ? buffer + needed - doubles : results;
        PyThreadState *thread = work_of(request) > MOST_WORK_WITH_GIL ? PyEval_SaveThread() : NULL;
        status = has_floats ? run_on_floats(isa, request, points, results)
                            : run(isa, request, points, values);
        if (thread)
            PyEval_RestoreThread(thread);
        if (is_staged)
            convert(request, values, doubles, results);
    }
    if (buffer != short_buffer)
        PyMem_Free(buffer);
    return status;
}

/* Takes over the reference to `answer`. Bad points are for the facade to name. */
static PyObject *with_status(PyObject *answer, struct request *request, int status)
{
    request->is_inaccurate = status == POLYLOGS_INACCURATE;
    if (!status || request->is_inaccurate)
        return answer;
    Py_DECREF(answer);
    if (status == POLYLOGS_NO_MEMORY)
        PyErr_SetString(PyExc_MemoryError, OUT_OF_MEMORY);
    return PyErr_Occurred() ? NULL : Py_NewRef(Py_NotImplemented);
}

INLINE PyObject *scalar_answer(const struct isa *isa, struct request *request)
{
#define NEW_SCALAR(name)                                                                 \
    (scalar = (PyObject *)PyObject_New(Py##name##ScalarObject, &Py##name##ArrType_Type)) \
        ? SCALAR_VALUE(scalar, name)                                                     \
        : NULL
    PyObject *scalar;
    void *value = request->has_complex_values
                      ? (request->is_single ? (NEW_SCALAR(CFloat)) : (NEW_SCALAR(CDouble)))
                      : (request->is_single ? (NEW_SCALAR(Float)) : (NEW_SCALAR(Double)));
    /* One number is at hand as a point. A failure comes back when `fill` tries again. */
    const bool is_at_hand = request->call.width == 1 && !request->is_single;
    if (!value || (is_at_hand && !run(isa, request, &request->operands->number.re, value)))
        return scalar;
    return with_status(scalar, request, fill(isa, request, value));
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
    const int type = type_of(request, request->has_complex_values);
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
    return array ? with_status((PyObject *)array, request, fill(isa, request, PyArray_DATA(array)))
                 : NULL;
}

/* For a long double, or a short, plain array of them; and a small order that is a Python int. */
NOINLINE PyObject *long_answer(const struct binding *binding, PyObject *const *given, int side)
{
    const struct function *function = binding->function;
    PyObject *z = given[function->parameters - 1];
    PyArrayObject *array = PyArray_CheckExact(z) ? (PyArrayObject *)z : NULL;
    const int type = array                                       ? PyArray_TYPE(array)
                     : Py_IS_TYPE(z, &PyLongDoubleArrType_Type)  ? NPY_LONGDOUBLE
                     : Py_IS_TYPE(z, &PyCLongDoubleArrType_Type) ? NPY_CLONGDOUBLE
                                                                 : NPY_NOTYPE;
    const bool is_complex = type == NPY_CLONGDOUBLE;
    const npy_intp count = array ? PyArray_SIZE(array) : 1;
    int n = function->own_order;
    if (!(is_complex ? function->domain == CUT_PLANE : type == NPY_LONGDOUBLE && !side) ||
        (!n && !(PyLong_CheckExact(given[0]) && read_int(given[0], &n) && 0 < n && n <= 32)) ||
        (array && !(PyArray_ISCARRAY_RO(array) && PyArray_NDIM(array))) || count > MOST_LONG_POINTS)
        Py_RETURN_NOTIMPLEMENTED;
    PyObject *answer = array ? PyArray_SimpleNew(PyArray_NDIM(array), PyArray_DIMS(array), type)
                             : (PyObject *)PyObject_New(PyObject, Py_TYPE(z));
    if (!answer)
        return NULL;
    /* Both kinds of scalar keep their value at the same place. */
    const void *points = array ? PyArray_DATA(array) : SCALAR_VALUE(z, LongDouble);
    void *values = array ? PyArray_DATA((PyArrayObject *)answer) : SCALAR_VALUE(answer, LongDouble);
    PyThreadState *thread = count > MOST_WORK_WITH_GIL / 16 ? PyEval_SaveThread() : NULL;
    polylogs_call_long(binding->isa, function, n, is_complex, (size_t)count, points, side, values);
    if (thread)
        PyEval_RestoreThread(thread);
    return answer;
}

static PyObject *refuse(const struct binding *binding)
{
    return PyErr_Format(PyExc_TypeError, "%s does not take these arguments", binding->name);
}

/* Takes over the reference to `answer`. The caller of a loop integral is three frames up. */
INLINE PyObject *with_warning(PyObject *answer, const struct request *request)
{
    const struct function *function = request->call.function;
    if (request->is_inaccurate &&
        PyErr_WarnFormat(PyExc_RuntimeWarning, 3, inaccuracy(function), function->public_name))
        Py_CLEAR(answer);
    return answer;
}

PyObject *polylogs_quick_entry(PyObject *capsule, PyObject *const *given, Py_ssize_t count)
{
    const struct binding *binding = PyCapsule_GetPointer(capsule, NULL);
    const struct function *function = binding->function;
    const Py_ssize_t own = (Py_ssize_t)function->parameters;
    const bool takes_side = function->domain == CUT_PLANE;
    if (count != own + takes_side + 2)
        return refuse(binding);
    PyObject *out = given[count - 2], *workers = given[count - 1];
    struct request request;
    int threads;
    if (!read_side(takes_side ? given[own] : Py_None, &request.side) ||
        !read_workers(workers, &threads))
        Py_RETURN_NOTIMPLEMENTED;
    if (!read_parameters(function, given, own, &request) || !settle(binding->isa, &request)) {
        if (function->has_long && binding->isa->long_of_array && out == Py_None)
            return long_answer(binding, given, request.side);
        Py_RETURN_NOTIMPLEMENTED;
    }
    if (!request.widest->ndim && !request.rows && out == Py_None)
        return with_warning(scalar_answer(binding->isa, &request), &request);
    if (work_of(&request) > (threads == 1 ? most_work(function) : MOST_WORK_WITH_THREADS))
        Py_RETURN_NOTIMPLEMENTED;
    return with_warning(array_answer(binding->isa, &request, out), &request);
}

PyObject *polylogs_into_entry(PyObject *capsule, PyObject *const *given, Py_ssize_t count)
{
    const struct binding *binding = PyCapsule_GetPointer(capsule, NULL);
    const struct function *function = binding->function;
    const Py_ssize_t own = (Py_ssize_t)function->parameters - (function->takes == TAKES_LETTERS);
    struct request request;
    request.side = POLYLOGS_PRINCIPAL;
    if (count != own + 1 || !read_parameters(function, given, own, &request) ||
        !settle(binding->isa, &request))
        return refuse(binding);
    PyObject *answer = array_answer(binding->isa, &request, given[own]);
    if (answer != Py_NotImplemented && !request.is_inaccurate)
        return answer;
    Py_DECREF(answer);
    if (!request.is_inaccurate)
        return refuse(binding);
    return warning_about(function);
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
    is_done = is_done &&
              binding->isa->hpl_table((size_t)rows, words, binding->is_complex, (size_t)z.count,
                                      (const double *)z.data, PyArray_DATA(out),
                                      (size_t)PyArray_STRIDE(out, 0) / sizeof(double));
    PyEval_RestoreThread(thread);
    PyMem_Free(words);
    return is_done ? Py_NewRef(Py_None) : PyErr_Format(PyExc_MemoryError, OUT_OF_MEMORY);
}
