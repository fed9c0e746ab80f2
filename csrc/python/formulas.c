/* The entries for formulas: a plan, which takes layers of arrays; a quick entry; an integrand. */
#include "operands.h"

#include "../formula/formula.h"

/* In real elements of li2. A quick entry declines more: the facade's pieces then cost no more. */
#define MOST_COST (1 << 20)
/* Less is not worth letting other threads run. */
#define LEAST_COST_WITHOUT_GIL (1 << 12)
/* So many numbers of a quick call are kept on the stack. */
#define FEW_NUMBERS 64

static int run(const polylogs_formula *formula, size_t count, const struct layers *variables,
               const struct layers *results, const struct function **inaccurate)
{
    const bool is_long = (double)count * formula->cost >= LEAST_COST_WITHOUT_GIL;
    PyThreadState *thread = is_long || results->grade > PLAIN ? PyEval_SaveThread() : NULL;
    const int status = polylogs_run_formula(formula, count, variables, results, inaccurate);
    if (thread)
        PyEval_RestoreThread(thread);
    if (status == POLYLOGS_NO_MEMORY)
        PyErr_SetString(PyExc_MemoryError, OUT_OF_MEMORY);
    return status;
}

static bool read_layers(PyObject *object, size_t rows, struct layers *layers)
{
    PyArrayObject *array = (PyArrayObject *)object;
    const npy_intp size = sizeof(struct parts);
    if (!PyArray_CheckExact(object) || PyArray_TYPE(array) != NPY_CDOUBLE ||
        !PyArray_ISBEHAVED_RO(array) || PyArray_NDIM(array) != 3)
        return false;
    const npy_intp *shape = PyArray_DIMS(array), *strides = PyArray_STRIDES(array);
    *layers = (struct layers){(enum grade)shape[0], PyArray_DATA(array), strides[0] / size,
                              strides[1] / size, strides[2] / size};
    return PLAIN <= shape[0] && shape[0] <= IN_PAIRS && shape[1] == (npy_intp)rows &&
           (strides[0] | strides[1] | strides[2]) % size == 0;
}

/* About so much is computed between two looks for Ctrl-C, but at least a few vectors of points. */
#define COST_OF_STRETCH (1 << 23)
#define LEAST_STRETCH 16

static size_t points_of_stretch(const polylogs_formula *formula, enum grade grade)
{
    static const double factors[] = {[PLAIN] = 1, [ESTIMATED] = 8, [IN_PAIRS] = 128};
    const double points = COST_OF_STRETCH / ((formula->cost + 1) * factors[grade]);
    return ((size_t)points / LEAST_STRETCH + 1) * LEAST_STRETCH;
}

/* Bad points are for the facade to name. */
static PyObject *run_plan(PyObject *capsule, PyObject *const *given, Py_ssize_t count)
{
    const polylogs_formula *formula = PyCapsule_GetPointer(capsule, NULL);
    struct layers variables, results;
    if (count != 2 || !read_layers(given[0], formula->variable_count, &variables) ||
        !read_layers(given[1], formula->output_count, &results) ||
        !PyArray_ISWRITEABLE((PyArrayObject *)given[1]) ||
        PyArray_DIM((PyArrayObject *)given[0], 2) != PyArray_DIM((PyArrayObject *)given[1], 2))
        return PyErr_Format(PyExc_TypeError, "a plan does not take these arguments");
    const size_t points = (size_t)PyArray_DIM((PyArrayObject *)given[1], 2);
    const struct function *inaccurate = NULL;
    const size_t stretch = points_of_stretch(formula, results.grade);
    for (size_t start = 0; start < points; start += stretch) {
        if (start && PyErr_CheckSignals())
            return NULL;
        const struct layers own = from_point(&variables, start),
                            theirs = from_point(&results, start);
        const int status =
            run(formula, at_most(stretch, points - start), &own, &theirs, &inaccurate);
        if (status && status != POLYLOGS_INACCURATE)
            return PyErr_Occurred() ? NULL : Py_NewRef(Py_NotImplemented);
    }
    return inaccurate ? warning_about(inaccurate) : Py_NewRef(Py_None);
}

static PyMethodDef plan_method = {"plan", (PyCFunction)(void (*)(void))run_plan, METH_FASTCALL,
                                  "a formula"};

static void free_plan(PyObject *capsule)
{
    polylogs_formula_free(PyCapsule_GetPointer(capsule, NULL));
}

/* NULL if the object is no plan of ours. */
static const polylogs_formula *formula_of(PyObject *plan)
{
    if (!PyCFunction_Check(plan) || PyCFunction_GetFunction(plan) != plan_method.ml_meth)
        return NULL;
    return PyCapsule_GetPointer(PyCFunction_GetSelf(plan), NULL);
}

/* What the kernels lack, such as a word of weight 13, is left to the facade. */
PyObject *polylogs_formula_plan_entry(PyObject *capsule, PyObject *const *given, Py_ssize_t count)
{
    const struct binding *binding = PyCapsule_GetPointer(capsule, NULL);
    struct operand tape;
    polylogs_formula *formula = NULL;
    int status = POLYLOGS_BAD_TAPE;
    if (count == 1 && read_operand(given[0], &tape) && tape.data && tape.ndim == 1 &&
        tape.type == NPY_DOUBLE && tape.step == sizeof(double) && tape.count > 1 &&
        ((const double *)tape.data)[1] == (double)tape.count)
        status = polylogs_prepare_formula(binding->isa, (const double *)tape.data, &formula);
    if (status == POLYLOGS_NO_MEMORY)
        return PyErr_Format(PyExc_MemoryError, OUT_OF_MEMORY);
    if (status == POLYLOGS_BAD_TAPE)
        return PyErr_Format(PyExc_ValueError, "%s: %s", binding->name, polylogs_message(status));
    if (status)
        Py_RETURN_NOTIMPLEMENTED;
    PyObject *holder = PyCapsule_New(formula, NULL, free_plan);
    if (!holder)
        return polylogs_formula_free(formula), NULL;
    PyObject *method = PyCFunction_NewEx(&plan_method, holder, NULL);
    Py_DECREF(holder);
    return method;
}

struct point_request {
    const polylogs_formula *formula;
    PyObject *names, *values;
    /* Of the result: the axes of the formula, and then those of the points. */
    int ndim;
    npy_intp shape[NPY_MAXDIMS], count;
    /* Room for a few numbers. If each variable is one number, they are here already. */
    struct parts few[FEW_NUMBERS];
    bool has_only_numbers;
};

static bool read_variable(const struct point_request *request, size_t k, struct operand *operand)
{
    PyObject *value = PyDict_GetItem(request->values, item_of(request->names, (npy_intp)k));
    return value && read_operand(value, operand) && !operand->irregular;
}

/* Those of the variables that are no numbers must have one shape. */
static bool read_shape(struct point_request *request, PyObject *own_shape)
{
    const int own = request->ndim = (int)length_of(own_shape);
    npy_intp rows = request->count = 1;
    request->has_only_numbers = true;
    for (int axis = 0; axis < own && own <= NPY_MAXDIMS; axis++) {
        int length;
        if (!read_int(item_of(own_shape, axis), &length) || length < 0)
            return false;
        rows *= request->shape[axis] = length;
    }
    for (size_t k = 0; k < request->formula->variable_count; k++) {
        struct operand operand;
        if (!read_variable(request, k, &operand) || own + operand.ndim > NPY_MAXDIMS)
            return false;
        request->has_only_numbers &= !operand.ndim && k < FEW_NUMBERS;
        if (request->has_only_numbers)
            request->few[k] = operand.number;
        if (operand.ndim && request->ndim > own &&
            !has_shape(&operand, request->ndim - own, request->shape + own))
            return false;
        for (int axis = 0; axis < operand.ndim; axis++) {
            request->shape[own + axis] = operand.shape[axis];
            request->ndim = own + operand.ndim, request->count = operand.count;
        }
    }
    return own >= 0 && own <= NPY_MAXDIMS && rows == (npy_intp)request->formula->output_count;
}

static PyObject *answer_at(const struct point_request *request, struct parts *points)
{
    const npy_intp count = request->count;
    for (size_t k = 0; !request->has_only_numbers && k < request->formula->variable_count; k++) {
        struct operand operand;
        if (read_variable(request, k, &operand))
            gather(&operand, true, count, &points[(npy_intp)k * count].re, 2);
    }
    PyObject *answer =
        request->ndim ? PyArray_SimpleNew(request->ndim, request->shape, NPY_CDOUBLE)
                      : (PyObject *)PyObject_New(PyCDoubleScalarObject, &PyCDoubleArrType_Type);
    if (!answer)
        return NULL;
    struct parts *values =
        request->ndim ? PyArray_DATA((PyArrayObject *)answer) : SCALAR_VALUE(answer, CDouble);
    const struct layers variables = {PLAIN, points, 0, count, 1};
    const struct layers results = {PLAIN, values, 0, count, 1};
    const struct function *inaccurate = NULL;
    if (run(request->formula, (size_t)count, &variables, &results, &inaccurate))
        Py_CLEAR(answer);
    return answer;
}

/* It gets the plan, the names of the variables, the shape of the formula, and a dict of values. */
PyObject *polylogs_formula_quick_entry(PyObject *capsule, PyObject *const *given, Py_ssize_t count)
{
    (void)capsule;
    struct point_request request;
    if (count != 4 || !(request.formula = formula_of(given[0])) || !PyDict_CheckExact(given[3]))
        Py_RETURN_NOTIMPLEMENTED;
    request.names = given[1], request.values = given[3];
    const npy_intp width = (npy_intp)request.formula->variable_count;
    const double per_point =
        request.formula->cost + (double)request.formula->output_count + (double)width;
    if (length_of(given[1]) != width || PyDict_Size(given[3]) != width ||
        !read_shape(&request, given[2]) ||
        (request.count > 1 && (double)request.count * per_point > MOST_COST))
        Py_RETURN_NOTIMPLEMENTED;
    const size_t size = (size_t)(width * request.count) * sizeof *request.few;
    struct parts *points = size <= sizeof request.few ? request.few : PyMem_Malloc(size);
    PyObject *answer = points ? answer_at(&request, points) : PyErr_NoMemory();
    if (points != request.few)
        PyMem_Free(points);
    return answer || PyErr_Occurred() ? answer : Py_NewRef(Py_NotImplemented);
}

struct integrand {
    /* It owns the formula. */
    PyObject *plan;
    const polylogs_formula *formula;
    int is_imaginary;
    /* Of each variable among the arguments. */
    int places[];
};

/* Its caller knows of no failure but NaN, and need not hold the GIL. */
static double integrand_at(int count, double *arguments, void *context)
{
    const struct integrand *integrand = context;
    const size_t width = integrand->formula->variable_count;
    if ((size_t)count != width)
        return NAN;
    struct parts few[FEW_NUMBERS], value = {NAN, NAN};
    struct parts *point = width <= FEW_NUMBERS ? few : malloc(width * sizeof *point);
    if (!point)
        return NAN;
    for (size_t k = 0; k < width; k++)
        point[k] = (struct parts){arguments[integrand->places[k]], 0};
    const struct layers variables = {PLAIN, point, 0, 1, 1}, results = {PLAIN, &value, 0, 1, 1};
    const struct function *inaccurate = NULL;
    const int status =
        polylogs_run_formula(integrand->formula, 1, &variables, &results, &inaccurate);
    if (point != few)
        free(point);
    return status ? NAN : integrand->is_imaginary ? value.im : value.re;
}

static void free_integrand(PyObject *capsule)
{
    struct integrand *integrand = PyCapsule_GetContext(capsule);
    Py_DECREF(integrand->plan);
    PyMem_Free(integrand);
}

static bool read_places(PyObject *places, struct integrand *integrand)
{
    const npy_intp width = (npy_intp)integrand->formula->variable_count;
    bool is_valid = length_of(places) == width;
    for (int k = 0, *place = integrand->places; is_valid && k < width; k++, place++)
        is_valid = read_int(item_of(places, k), place) && 0 <= *place && *place < width;
    return is_valid;
}

/*
 * It gets the plan, the place of each variable among the arguments, and 1 for the imaginary part.
 * The capsule is as scipy.LowLevelCallable takes it: named by its signature, with a context.
 */
PyObject *polylogs_formula_integrand_entry(PyObject *capsule, PyObject *const *given,
                                           Py_ssize_t count)
{
    (void)capsule;
    const polylogs_formula *formula = count == 3 ? formula_of(given[0]) : NULL;
    if (!formula || formula->output_count != 1)
        return PyErr_Format(PyExc_TypeError, "an integrand needs the plan of one value");
    struct integrand *integrand =
        PyMem_Malloc(sizeof *integrand + formula->variable_count * sizeof *integrand->places);
    if (!integrand)
        return PyErr_NoMemory();
    integrand->formula = formula;
    PyObject *answer =
        read_places(given[1], integrand) && read_int(given[2], &integrand->is_imaginary)
            ? PyCapsule_New((void *)(uintptr_t)integrand_at, "double (int, double *, void *)",
                            free_integrand)
            : PyErr_Format(PyExc_TypeError, "an integrand does not take these arguments");
    if (!answer)
        return PyMem_Free(integrand), NULL;
    integrand->plan = Py_NewRef(given[0]);
    PyCapsule_SetContext(answer, integrand);
    return answer;
}
