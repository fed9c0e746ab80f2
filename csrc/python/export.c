/* The methods of a backend, and the symbols for Numba, for each function of the catalog. */
#define IMPORTS_NUMPY
#include "binding.h"

#include "../baseline/li3_rational.h"
#include "glue.h"

#define ADDRESS(name) &function_##name,
static const struct function *const functions[] = {EACH_FUNCTION(ADDRESS) NULL};

#define NAME(name, arguments) [KERNEL_##name] = #name,
static const char *const kernel_names[KERNEL_COUNT] = {EACH_KERNEL(NAME)};

/* As a ufunc, unless there is an entry. */
static int export_method(PyObject *dict, struct binding draft, const char *name, const char *form,
                         entry *call)
{
    struct binding *binding = malloc(sizeof *binding);
    if (!binding)
        return PyErr_NoMemory(), -1;
    *binding = draft;
    PyOS_snprintf(binding->name, sizeof binding->name, "%s%s", name, form);
    binding->call = call;
    binding->method = (PyMethodDef){binding->name, (PyCFunction)(void (*)(void))GUARDED(call),
                                    METH_FASTCALL, draft.function->summary};
    PyObject *capsule = PyCapsule_New(binding, NULL, NULL);
    PyObject *method = !capsule ? NULL
                       : call   ? PyCFunction_NewEx(&binding->method, capsule, NULL)
                                : polylogs_new_ufunc(binding);
    const int status = method ? PyDict_SetItemString(dict, binding->name, method) : -1;
    Py_XDECREF(capsule);
    Py_XDECREF(method);
    return status;
}

static int export_kernel(PyObject *dict, struct binding draft)
{
    const char *name = kernel_names[draft.kernel];
    switch (draft.function->takes) {
    case TAKES_NOTHING:
    case TAKES_INTEGER:
    case TAKES_REAL:
        return export_method(dict, draft, name, "", NULL);
    case TAKES_TABLE:
        return export_method(dict, draft, name, "_rows", polylogs_rows_entry);
    case TAKES_COUNTS: /* the facade builds it on hpl */
        return 0;
    default:
        return export_method(dict, draft, name, "_into", polylogs_into_entry);
    }
}

static int export_function(PyObject *dict, const struct isa *isa, const struct function *function)
{
    struct binding draft = {.isa = isa, .function = function};
    bool is_offered = false;
    for (int kind = 0; kind < 4; kind++) {
        draft.is_complex = kind % 2, draft.has_integer_order = kind / 2;
        draft.kernel = (kind / 2 ? function->integer_kernels : function->kernels)[kind % 2];
        if (!isa->kernels[draft.kernel].of_array)
            continue;
        is_offered = true;
        if (export_kernel(dict, draft) < 0)
            return -1;
        struct binding wide = draft;
        wide.is_long = has_long_kernel(&draft);
        if (wide.is_long && export_method(dict, wide, kernel_names[wide.kernel], "_long", NULL) < 0)
            return -1;
    }
    return is_offered ? export_method(dict, draft, function->name, "_quick", polylogs_quick_entry)
                      : 0;
}

/* What is prepared once and then called: sets of words, formulas and differential equations. */
static int export_plans(PyObject *dict, const struct isa *isa)
{
    static const struct function prepared = {.summary = "a plan, or what is done with one"};
    static const struct {
        const char *name;
        entry *call;
    } entries[] = {{"gpl_plan", polylogs_plan_entry},
                   {"gpl_set_quick", polylogs_set_quick_entry},
                   {"formula_plan", polylogs_formula_plan_entry},
                   {"formula_quick", polylogs_formula_quick_entry},
                   {"formula_integrand", polylogs_formula_integrand_entry},
                   {"equation_plan", polylogs_equation_plan_entry}};
    const struct binding draft = {.isa = isa, .function = &prepared};
    for (size_t k = 0; k < sizeof entries / sizeof *entries; k++)
        if (export_method(dict, draft, entries[k].name, "", entries[k].call) < 0)
            return -1;
    return 0;
}

/* cffi releases the GIL around a call, and knows nothing of pending exceptions. */
static int export_all(PyObject *dict, const struct isa *isa)
{
    PyGILState_STATE gil = PyGILState_Ensure();
    int status = _import_array() < 0 || _import_umath() < 0 ? -1 : 0;
    for (size_t i = 0; functions[i] && status == 0; i++)
        status = export_function(dict, isa, functions[i]);
    if (status == 0 && isa->gpl_band)
        status = export_plans(dict, isa);
    if (status < 0) {
        PyObject *type, *error, *traceback;
        PyErr_Fetch(&type, &error, &traceback);
        PyErr_NormalizeException(&type, &error, &traceback);
        PyDict_SetItemString(dict, "error", error);
        Py_XDECREF(type);
        Py_XDECREF(error);
        Py_XDECREF(traceback);
    }
    PyGILState_Release(gil);
    return status;
}

int polylogs_glue_export_isa(size_t rank, void *dict)
{
    return export_all(dict, polylogs_available_isa(rank));
}

/* An instruction set that has the correctly rounded kernels alone, and its twin of one lane. */
int polylogs_glue_export_rounded(size_t rank, void *dict)
{
    static struct isa made[2 * MOST_ISAS];
    const struct isa *source = polylogs_available_isa(rank);
    struct isa *both = made + 2 * rank;
    for (struct isa *own = both; own < both + 2; own++, source = source->one_lane) {
        own->name = source->name, own->lanes = source->lanes, own->one_lane = both + 1;
        own->kernels[KERNEL_li2] = source->rounded[0];
        own->kernels[KERNEL_li3] = source->rounded[1];
        own->kernels[KERNEL_li4] = source->rounded[2];
    }
    return export_all(dict, both);
}

int polylogs_glue_export_baseline(void *dict) { return export_all(dict, &polylogs_rational_isa); }

const char *polylogs_glue_isa_name(size_t rank)
{
    const struct isa *isa = polylogs_available_isa(rank);
    return isa ? isa->name : NULL;
}

#define MATCH(symbol) strcmp(name, #symbol) == 0 ? (uintptr_t)symbol:
uintptr_t polylogs_glue_address(const char *name)
{
    return EACH_SYMBOL(MATCH) MATCH(polylogs_formula_array) MATCH(polylogs_formula_free) 0;
}

void polylogs_glue_choose_isa(size_t rank) { polylogs_use_isa(polylogs_available_isa(rank)); }

const char *polylogs_glue_message(int status) { return polylogs_message(status); }
