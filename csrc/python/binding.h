/* What the files of the glue share. Include it first. */
#ifndef POLYLOGS_BINDING_H
#define POLYLOGS_BINDING_H

/* Not a flag of the compiler: with it, Python.h leaves out headers that cffi's own file needs. */
#ifdef STABLE_ABI
#define Py_LIMITED_API STABLE_ABI
#endif
#include <Python.h>

/* The headers of Python 3.12 count no reference here, though 3.11 may run what they compiled. */
#undef Py_RETURN_NOTIMPLEMENTED
#define Py_RETURN_NOTIMPLEMENTED return Py_NewRef(Py_NotImplemented)

#define NPY_NO_DEPRECATED_API NPY_1_7_API_VERSION
#define PY_ARRAY_UNIQUE_SYMBOL polylogs_array_api
#define PY_UFUNC_UNIQUE_SYMBOL polylogs_ufunc_api
#ifndef IMPORTS_NUMPY
#define NO_IMPORT_ARRAY
#define NO_IMPORT_UFUNC
#endif
#include <numpy/arrayobject.h>
#include <numpy/arrayscalars.h>
#include <numpy/ufuncobject.h>

#include <stdlib.h>
#include <string.h>

#include "../api/call.h"

/* Where a NumPy scalar keeps its value. NumPy's own macro is not in the limited API. */
#define SCALAR_VALUE(object, name) ((void *)&((Py##name##ScalarObject *)(object))->obval)

/* Each gets a capsule, and its caller's arguments. */
typedef PyObject *entry(PyObject *capsule, PyObject *const *arguments, Py_ssize_t count);

/* One method of a backend. NumPy and Python point into it, so it is never freed. */
struct binding {
    const struct isa *isa;
    const struct function *function;
    /* Of any method but the quick entry. */
    int kernel;
    bool is_complex, has_integer_order, is_long;

    char name[64], types[3];
    PyUFuncGenericFunction loops[1];
    void *loop_data[1];
    PyMethodDef method;
    entry *call;
};

static inline bool has_long_kernel(const struct binding *binding)
{
    const struct function *function = binding->function;
    return binding->isa->long_of_array && function->has_long &&
           (function->takes == TAKES_NOTHING || binding->has_integer_order);
}

#define OUT_OF_MEMORY "the c backend could not allocate memory to work in"

/* Whether it is a one-loop coefficient. */
static inline bool takes_pole(const struct function *function)
{
    return function->takes == TAKES_INVARIANTS && function->parameters > function->invariant_count;
}

/* The format of the warning about NaN. A one-loop coefficient is NaN at a singularity too. */
static inline const char *inaccuracy(const struct function *function)
{
    return takes_pole(function)
               ? "%s: at some point the integral is singular, or past the reach of the c backend, "
                 "which gives NaN there; mpmath reaches further"
               : "%s: the arguments are too far apart, or too large, for the c backend at some "
                 "point, where it gives NaN; use mpmath";
}

/* As an object, for the facade to raise. */
static inline PyObject *warning_about(const struct function *function)
{
    return PyObject_CallFunction(PyExc_RuntimeWarning, "N",
                                 PyUnicode_FromFormat(inaccuracy(function), function->public_name));
}

/* In ufunc.c. */
PyObject *polylogs_new_ufunc(struct binding *binding);

/* In entries.c. Each gets a capsule of its binding; docs/backends.md has their arguments. */
entry polylogs_quick_entry, polylogs_into_entry, polylogs_rows_entry;
/* In sets.c. */
entry polylogs_plan_entry, polylogs_set_quick_entry;
/* In equations.c. */
entry polylogs_equation_plan_entry;
/* In formulas.c. */
entry polylogs_formula_plan_entry, polylogs_formula_quick_entry, polylogs_formula_integrand_entry;

#ifdef Py_GIL_DISABLED
/* In no_gil.c. The entry gets tuples for lists, which another thread could change under it. */
PyObject *polylogs_call_frozen(entry *call, PyObject *capsule, PyObject *const *arguments,
                               Py_ssize_t count);
/* It does that for the entry of a binding. */
entry polylogs_guarded_entry;
#define GUARDED(call) polylogs_guarded_entry
#else
#define polylogs_call_frozen(call, ...) call(__VA_ARGS__)
#define GUARDED(call) call
#endif

#endif
