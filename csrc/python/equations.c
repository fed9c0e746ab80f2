/* The plan of a differential equation. docs/equations-method.md has the arguments. */
#include "binding.h"

#include "../equations/equation.h"

enum { AT_ROW, AT_FORM, AT_COLUMN, AT_HIGH, AT_LOW, AT_DENOMINATOR, TERM_SIZE };

struct plan {
    struct equation equation;
    polylogs_formula *tapes[2];
    /* The arrays that it points into. */
    PyObject *values, *root_signs;
    /* Those of the matrix follow. */
};

/* Its data, if it is a C array of that type and rank. A length of -1 is set to its own. */
static void *array_of(PyObject *object, int type, int ndim, npy_intp *shape)
{
    PyArrayObject *array = (PyArrayObject *)object;
    if (!PyArray_CheckExact(object) || PyArray_TYPE(array) != type || !PyArray_ISCARRAY(array) ||
        PyArray_NDIM(array) != ndim)
        return NULL;
    for (int axis = 0; axis < ndim; axis++)
        if (shape[axis] < 0)
            shape[axis] = PyArray_DIM(array, axis);
    return PyArray_CompareLists(PyArray_DIMS(array), shape, ndim) ? PyArray_DATA(array) : NULL;
}

/* The terms are sorted by row, and then by form. */
static bool read_matrix(struct equation *equation, size_t count, const double *term, void *room)
{
    const size_t size = equation->matrix.size;
    double *high = room, *low = high + count, *denominators = low + count;
    struct group *groups = (struct group *)(denominators + size);
    uint32_t *columns = (uint32_t *)(groups + count), *row_ends = columns + count, used = 0;
    size_t row = 0;
    for (size_t i = 0; i < size; i++)
        denominators[i] = 1;
    for (size_t k = 0; k < count; k++, term += TERM_SIZE) {
        if (!(term[AT_ROW] >= (double)row && term[AT_ROW] < (double)size && term[AT_FORM] >= 0 &&
              term[AT_FORM] < 2 * (double)equation->letters && term[AT_COLUMN] >= 0 &&
              term[AT_COLUMN] < (double)size))
            return false;
        const uint32_t form = (uint32_t)term[AT_FORM];
        const bool is_new = !k || row < (size_t)term[AT_ROW] || groups[used - 1].form != form;
        while (row < (size_t)term[AT_ROW])
            row_ends[row++] = used;
        used += is_new;
        groups[used - 1] = (struct group){form, (uint32_t)k + 1};
        columns[k] = (uint32_t)term[AT_COLUMN], high[k] = term[AT_HIGH], low[k] = term[AT_LOW];
        denominators[row] = term[AT_DENOMINATOR];
        equation->has_imaginary_terms |= form >= equation->letters;
    }
    while (row < size)
        row_ends[row++] = used;
    equation->matrix =
        (struct sparse_matrix){size, row_ends, groups, columns, high, low, denominators};
    return true;
}

static bool read_tapes(struct plan *plan, const struct isa *isa, PyObject *const *given)
{
    for (int k = 0; k < 2; k++) {
        npy_intp length = -1;
        const double *tape = array_of(given[k], NPY_DOUBLE, 1, &length);
        if (!tape || length < 2 || tape[1] != (double)length ||
            polylogs_prepare_formula(isa, tape, plan->tapes + k))
            return false;
    }
    struct equation *own = &plan->equation;
    own->of_forms = plan->tapes[0], own->of_logarithms = plan->tapes[1];
    const size_t inputs = own->of_forms->variable_count, outputs = own->of_forms->output_count;
    own->letters = own->of_logarithms->output_count, own->forms = outputs - own->roots;
    own->factors = own->forms - own->letters - own->roots,
    own->variables = (inputs - 2 * own->roots) / 3;
    return inputs == own->of_logarithms->variable_count && inputs > 2 * own->roots &&
           inputs == 1 + 3 * own->variables + 2 * own->roots &&
           outputs >= own->letters + 2 * own->roots;
}

static bool append_step(void *list, const double *step, size_t size)
{
    PyObject *bytes =
        PyBytes_FromStringAndSize((const char *)step, (Py_ssize_t)(size * sizeof *step));
    const bool is_added = bytes && PyList_Append(list, bytes) == 0;
    Py_XDECREF(bytes);
    return is_added;
}

/* It gets the corners, i0, out, the notes, and None or a list for the steps of the route. */
static PyObject *run_plan(PyObject *capsule, PyObject *const *given, Py_ssize_t count)
{
    const struct equation *equation = PyCapsule_GetPointer(capsule, NULL);
    const npy_intp entries = (npy_intp)(equation->weights * equation->matrix.size);
    npy_intp variables = (npy_intp)equation->variables, shape[4] = {-1, IN_PAIRS, -1, variables};
    struct parts *corners = count == 5 ? array_of(given[0], NPY_CDOUBLE, 4, shape) : NULL;
    npy_intp out_shape[3] = {shape[0], -1, entries},
             note_shape[2] = {shape[0], 2 + (npy_intp)equation->roots};
    const double *i0 = corners ? array_of(given[1], NPY_DOUBLE, 1, &variables) : NULL;
    struct parts *out = i0 ? array_of(given[2], NPY_CDOUBLE, 3, out_shape) : NULL;
    int32_t *notes = out ? array_of(given[3], NPY_INT32, 2, note_shape) : NULL;
    if (!notes || shape[2] < 2 || out_shape[1] < ESTIMATED || out_shape[1] > IN_PAIRS ||
        (given[4] != Py_None && !PyList_CheckExact(given[4])))
        return PyErr_Format(PyExc_TypeError, "a plan does not take these arguments");

    struct solver *solver = polylogs_new_solver(equation, (enum grade)out_shape[1]);
    bool has_room = solver != NULL;
    PyThreadState *thread = given[4] == Py_None ? PyEval_SaveThread() : NULL;
    for (npy_intp i = 0, layer = shape[2] * variables; has_room && i < shape[0]; i++) {
        const struct layers own = {IN_PAIRS, corners + i * IN_PAIRS * layer, layer, 1, 0};
        const struct layers results = {(enum grade)out_shape[1], out + i * out_shape[1] * entries,
                                       entries, 1, 0};
        const struct trip trip = {&own,     (size_t)shape[2],          i0,
                                  &results, notes + i * note_shape[1], thread ? NULL : append_step,
                                  given[4]};
        polylogs_solve(solver, &trip);
        has_room = trip.notes[0] != NO_ROOM;
    }
    if (thread)
        PyEval_RestoreThread(thread);
    free(solver);
    return has_room ? Py_NewRef(Py_None) : PyErr_Format(PyExc_MemoryError, OUT_OF_MEMORY);
}

static PyMethodDef plan_method = {"plan", (PyCFunction)(void (*)(void))run_plan, METH_FASTCALL,
                                  "a differential equation"};

static void free_plan(PyObject *capsule)
{
    struct plan *plan = PyCapsule_GetPointer(capsule, NULL);
    polylogs_formula_free(plan->tapes[0]), polylogs_formula_free(plan->tapes[1]);
    Py_XDECREF(plan->values);
    Py_XDECREF(plan->root_signs);
    free(plan);
}

/* It gets the two tapes, the terms of the matrix, the boundary values and the signs of the roots.
 */
PyObject *polylogs_equation_plan_entry(PyObject *capsule, PyObject *const *given, Py_ssize_t count)
{
    const struct binding *binding = PyCapsule_GetPointer(capsule, NULL);
    npy_intp term_shape[2] = {-1, TERM_SIZE}, shape[3] = {IN_PAIRS, -1, -1},
             root_shape[2] = {2, -1};
    const double *terms = count == 5 ? array_of(given[2], NPY_DOUBLE, 2, term_shape) : NULL;
    const struct parts *values = terms ? array_of(given[3], NPY_CDOUBLE, 3, shape) : NULL;
    const struct parts *signs = values ? array_of(given[4], NPY_CDOUBLE, 2, root_shape) : NULL;
    if (!signs || !shape[1] || shape[1] > MOST_WEIGHTS || term_shape[0] > INT32_MAX)
        return PyErr_Format(PyExc_TypeError, "%s does not take these arguments", binding->name);
    const size_t term_bytes = 2 * sizeof(double) + sizeof(struct group) + sizeof(uint32_t);
    struct plan *plan = malloc(sizeof *plan + (size_t)term_shape[0] * term_bytes +
                               (size_t)shape[2] * (sizeof(double) + sizeof(uint32_t)));
    PyObject *holder = plan ? PyCapsule_New(plan, NULL, free_plan) : PyErr_NoMemory();
    if (!holder)
        return free(plan), NULL;
    *plan = (struct plan){.equation = {.matrix.size = (size_t)shape[2],
                                       .weights = (size_t)shape[1],
                                       .roots = (size_t)root_shape[1],
                                       .values = values,
                                       .root_signs = signs},
                          .values = Py_NewRef(given[3]),
                          .root_signs = Py_NewRef(given[4])};
    PyObject *method =
        read_tapes(plan, binding->isa, given) &&
                read_matrix(&plan->equation, (size_t)term_shape[0], terms, plan + 1)
            ? PyCFunction_NewEx(&plan_method, holder, NULL)
            : PyErr_Format(PyExc_ValueError, "%s got a damaged system", binding->name);
    Py_DECREF(holder);
    return method;
}
