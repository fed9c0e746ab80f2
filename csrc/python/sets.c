/* The entries for sets of words: a plan, which is called with flat arrays, and a quick entry. */
#include "operands.h"

#include <time.h>

#include "../api/gpl_plan.h"

/* A quick entry declines more numbers than it should copy, and more values than it should allot. */
#define MOST_NUMBERS (1 << 16)
#define MOST_VALUES (1 << 22)
#define MOST_VALUES_WITH_THREADS (1 << 14)
#define SECONDS_BETWEEN_SIGNALS 0.05
#define WORDS_BETWEEN_SIGNALS (1 << 17)
/* For touch_rows. Either is 32 MB of new memory at most, which takes less than that time. */
#define MOST_UNTOUCHED_DOUBLES (1 << 22)
#define ROWS_BETWEEN_LOOKS 16

struct set_request {
    const polylogs_gpl_plan *plan;
    /* The letters and then z, and the one whose shape the others have unless they are numbers. */
    struct operand *operands;
    const struct operand *widest;
    npy_intp letters;
    int *i0;
    bool regularize;
};

/* A plan or one point may take seconds, if there are many words. So signals are looked for. */
struct watch {
    PyThreadState *thread;
    double last;
};

static double seconds(void)
{
    struct timespec now;
    return timespec_get(&now, TIME_UTC) ? (double)now.tv_sec + 1e-9 * (double)now.tv_nsec : 0;
}

/* Only the main thread gets signals. One of polylogs/_call/threads.py has a method for that. */
static int check_thread(void)
{
    PyObject *threading = PyImport_ImportModule("threading");
    PyObject *thread = threading ? PyObject_CallMethod(threading, "current_thread", NULL) : NULL;
    if (thread && PyObject_HasAttrString(thread, "raise_if_stopped"))
        Py_XDECREF(PyObject_CallMethod(thread, "raise_if_stopped", NULL));
    Py_XDECREF(thread);
    Py_XDECREF(threading);
    return PyErr_Occurred() ? -1 : 0;
}

static bool is_interrupted(void *context)
{
    struct watch *watch = context;
    if (fabs(seconds() - watch->last) < SECONDS_BETWEEN_SIGNALS)
        return false;
    PyEval_RestoreThread(watch->thread);
    const bool has_raised = PyErr_CheckSignals() < 0 || check_thread() < 0;
    *watch = (struct watch){PyEval_SaveThread(), seconds()};
    return has_raised;
}

/* From the alphabet, z, i0 and regularize. Free `operands` whatever the answer. */
static bool read_set(PyObject *const *given, struct set_request *to)
{
    const npy_intp letters = to->letters = length_of(given[0]);
    const bool has_each_sign = length_of(given[2]) == letters;
    to->operands = NULL, to->regularize = given[3] == Py_True;
    if (letters < (npy_intp)to->plan->letter_count || letters > POLYLOGS_MAX_SET ||
        !PyBool_Check(given[3]))
        return false;
    to->operands = PyMem_Malloc((size_t)(letters + 1) * (sizeof *to->operands + sizeof *to->i0));
    if (!to->operands)
        return PyErr_NoMemory(), false;
    to->widest = to->operands;
    to->i0 = given[2] == Py_None ? NULL : (int *)(to->operands + letters + 1);
    for (npy_intp k = 0; k <= letters; k++) {
        struct operand *own = to->operands + k;
        if (!read_operand(k < letters ? item_of(given[0], k) : given[1], own) || own->irregular ||
            own->precision == SINGLE)
            return false;
        if (!to->widest->ndim)
            to->widest = own;
        else if (own->ndim && !has_shape(to->widest, own->ndim, own->shape))
            return false;
    }
    for (npy_intp k = 0; to->i0 && k < letters + !has_each_sign; k++) {
        PyObject *sign = has_each_sign ? item_of(given[2], k) : given[2];
        if (PyBool_Check(sign) || !read_int(sign, to->i0 + k) || abs(to->i0[k]) != 1)
            return false;
    }
    return true;
}

/*
 * The rows of a band lie all over the results, and the system clears a page of up to 2 MB at the
 * first write to it. One band could thus wait for gigabytes, so each row is begun here.
 */
static bool touch_rows(const struct set_call *call, size_t rows)
{
    if (!call->count || (double)rows * fabs((double)call->stride) < MOST_UNTOUCHED_DOUBLES)
        return true;
    for (size_t row = 0; row < rows; row++) {
        if (row % ROWS_BETWEEN_LOOKS == 0 && call->should_stop(call->context))
            return false;
        double *start = call->results + (ptrdiff_t)row * call->stride;
        start[0] = start[2 * call->count - 1] = 0;
    }
    return true;
}

/* The points are copied first, so `out` may overlap them. Its rows are contiguous. */
static PyObject *fill_rows(const struct set_request *request, PyArrayObject *out)
{
    const size_t count = (size_t)request->widest->count, width = (size_t)request->letters + 1;
    struct parts *points = PyMem_Malloc(count * width * sizeof *points);
    if (!points)
        return PyErr_NoMemory();
    for (size_t k = 0; k < width; k++)
        gather(request->operands + k, true, (npy_intp)count, &points[k].re, 2 * width);
    struct watch watch = {NULL, seconds()};
    const struct set_call call = {.count = count,
                                  .alphabet = points,
                                  .z = points + request->letters,
                                  .letter_step = width,
                                  .z_step = width,
                                  .i0 = request->i0,
                                  .regularize = request->regularize,
                                  .results = PyArray_DATA(out),
                                  .stride = PyArray_STRIDE(out, 0) / (npy_intp)sizeof(double),
                                  .should_stop = is_interrupted,
                                  .context = &watch};
    watch.thread = PyEval_SaveThread();
    const int status = touch_rows(&call, request->plan->word_count)
                           ? polylogs_run_plan(request->plan, &call)
                           : POLYLOGS_NO_MEMORY;
    PyEval_RestoreThread(watch.thread);
    PyMem_Free(points);
    if (status && !PyErr_Occurred())
        PyErr_SetString(PyExc_MemoryError, OUT_OF_MEMORY);
    return status ? NULL : Py_NewRef((PyObject *)out);
}

static bool can_hold(PyObject *out, int ndim, const npy_intp *shape)
{
    PyArrayObject *array = (PyArrayObject *)out;
    return PyArray_CheckExact(out) && PyArray_TYPE(array) == NPY_CDOUBLE &&
           PyArray_ISBEHAVED(array) && PyArray_NDIM(array) == ndim &&
           PyArray_CompareLists(PyArray_DIMS(array), shape, ndim);
}

static PyObject *run_plan(PyObject *capsule, PyObject *const *given, Py_ssize_t count)
{
    struct set_request request = {.plan = PyCapsule_GetPointer(capsule, NULL)};
    PyObject *answer = NULL;
    if (count == 5 && read_set(given, &request)) {
        const npy_intp shape[2] = {(npy_intp)request.plan->word_count, request.widest->count};
        PyArrayObject *out = (PyArrayObject *)given[4];
        if (can_hold(given[4], 2, shape) &&
            (shape[1] == 1 || PyArray_STRIDE(out, 1) == sizeof(struct parts)))
            answer = fill_rows(&request, out);
    }
    PyMem_Free(request.operands);
    if (!answer && !PyErr_Occurred())
        PyErr_SetString(PyExc_TypeError, "a plan does not take these arguments");
    return answer;
}

static PyObject *call_plan(PyObject *capsule, PyObject *const *given, Py_ssize_t count)
{
    return polylogs_call_frozen(run_plan, capsule, given, count);
}

static PyMethodDef plan_method = {"plan", (PyCFunction)(void (*)(void))call_plan, METH_FASTCALL,
                                  "G of a set of words"};

static void free_plan(PyObject *capsule)
{
    polylogs_gpl_plan_free(PyCapsule_GetPointer(capsule, NULL));
}

PyObject *polylogs_plan_entry(PyObject *capsule, PyObject *const *given, Py_ssize_t count)
{
    const struct binding *binding = PyCapsule_GetPointer(capsule, NULL);
    const npy_intp rows = count == 1 ? length_of(given[0]) : -1;
    int *weights = PyMem_Malloc((size_t)(rows + 1) * (MAX_WEIGHT + 1) * sizeof *weights);
    int status = rows < 0 ? POLYLOGS_BAD_SET : weights ? POLYLOGS_OK : POLYLOGS_NO_MEMORY;
    for (npy_intp row = 0, end = rows; !status && row < rows; end += weights[row++]) {
        if ((weights[row] = read_ints(item_of(given[0], row), weights + end)) < 0)
            status = POLYLOGS_BAD_WEIGHT;
        /* The handler of a signal could shorten a list. */
        if (row % WORDS_BETWEEN_SIGNALS == 0 && PyTuple_CheckExact(given[0]) &&
            PyErr_CheckSignals() < 0)
            status = POLYLOGS_NO_MEMORY;
    }
    polylogs_gpl_plan *plan = NULL;
    if (!status) {
        struct watch watch = {PyEval_SaveThread(), seconds()};
        status = polylogs_make_plan(binding->isa, (size_t)rows, weights, weights + rows,
                                    is_interrupted, &watch, &plan);
        PyEval_RestoreThread(watch.thread);
    }
    PyMem_Free(weights);
    if (status && PyErr_Occurred())
        return NULL;
    if (status == POLYLOGS_NO_MEMORY)
        return PyErr_Format(PyExc_MemoryError, OUT_OF_MEMORY);
    if (status)
        return PyErr_Format(PyExc_ValueError, "%s: %s", binding->name, polylogs_message(status));
    PyObject *holder = PyCapsule_New(plan, NULL, free_plan);
    if (!holder)
        return polylogs_gpl_plan_free(plan), NULL;
    PyObject *method = PyCFunction_NewEx(&plan_method, holder, NULL);
    Py_DECREF(holder);
    return method;
}

static PyObject *quick_answer(const struct set_request *request, PyObject *out, int threads)
{
    const struct operand *widest = request->widest;
    npy_intp shape[NPY_MAXDIMS + 1] = {(npy_intp)request->plan->word_count};
    const double values = (double)shape[0] * (double)widest->count;
    if (!values || values > (threads == 1 ? MOST_VALUES : MOST_VALUES_WITH_THREADS) ||
        widest->count > MOST_NUMBERS / (request->letters + 1))
        return NULL;
    for (int axis = 0; axis < widest->ndim; axis++)
        shape[axis + 1] = widest->shape[axis];
    if (out != Py_None)
        return can_hold(out, widest->ndim + 1, shape) && PyArray_ISCARRAY((PyArrayObject *)out)
                   ? fill_rows(request, (PyArrayObject *)out)
                   : NULL;
    PyObject *array = PyArray_SimpleNew(widest->ndim + 1, shape, NPY_CDOUBLE);
    PyObject *answer = array ? fill_rows(request, (PyArrayObject *)array) : NULL;
    Py_XDECREF(array);
    return answer;
}

/* It gets the plan, the alphabet, z, i0, regularize, out and workers. */
PyObject *polylogs_set_quick_entry(PyObject *capsule, PyObject *const *given, Py_ssize_t count)
{
    (void)capsule;
    int threads;
    if (count != 7 || !PyCFunction_Check(given[0]) ||
        PyCFunction_GetFunction(given[0]) != plan_method.ml_meth ||
        !read_workers(given[6], &threads))
        Py_RETURN_NOTIMPLEMENTED;
    struct set_request request = {.plan =
                                      PyCapsule_GetPointer(PyCFunction_GetSelf(given[0]), NULL)};
    PyObject *answer =
        read_set(given + 1, &request) ? quick_answer(&request, given[5], threads) : NULL;
    PyMem_Free(request.operands);
    return answer || PyErr_Occurred() ? answer : Py_NewRef(Py_NotImplemented);
}
