/*
 * The entries borrow the items of a list, and read it twice. Only the GIL makes that safe, so a
 * free-threaded Python gives them tuples instead.
 */
#include "binding.h"

#ifdef Py_GIL_DISABLED
/* The entries read sequences or a dict of sequences, and nothing deeper. */
#define DEPTH 2
#define MOST_ARGUMENTS 32

static bool has_list(PyObject *object, int depth)
{
    if (depth && PyTuple_CheckExact(object))
        for (Py_ssize_t i = 0; i < PyTuple_GET_SIZE(object); i++)
            if (has_list(PyTuple_GET_ITEM(object, i), depth - 1))
                return true;
    return depth && PyList_CheckExact(object);
}

static PyObject *frozen(PyObject *object, int depth);

/* A copy, which no other thread has. */
static PyObject *frozen_dict(PyObject *dict)
{
    PyObject *copy = PyDict_Copy(dict), *key, *value;
    for (Py_ssize_t place = 0; copy && PyDict_Next(copy, &place, &key, &value);) {
        PyObject *item = frozen(value, 1);
        if (!item || PyDict_SetItem(copy, key, item) < 0)
            Py_CLEAR(copy);
        Py_XDECREF(item);
    }
    return copy;
}

/* A new reference, or NULL if memory ran out. */
static PyObject *frozen(PyObject *object, int depth)
{
    if (depth == DEPTH && PyDict_CheckExact(object))
        return frozen_dict(object);
    if (!has_list(object, depth))
        return Py_NewRef(object);
    PyObject *items = PyList_CheckExact(object) ? PyList_AsTuple(object) : Py_NewRef(object);
    if (!items || !has_list(items, depth))
        return items;
    PyObject *copy = PyTuple_New(PyTuple_GET_SIZE(items));
    for (Py_ssize_t i = 0; copy && i < PyTuple_GET_SIZE(items); i++) {
        PyObject *item = frozen(PyTuple_GET_ITEM(items, i), depth - 1);
        if (item)
            PyTuple_SET_ITEM(copy, i, item);
        else
            Py_CLEAR(copy);
    }
    Py_DECREF(items);
    return copy;
}

PyObject *polylogs_call_frozen(entry *call, PyObject *capsule, PyObject *const *given,
                               Py_ssize_t count)
{
    if (count > MOST_ARGUMENTS)
        return PyErr_Format(PyExc_TypeError, "no entry takes %zd arguments", count);
    PyObject *own[MOST_ARGUMENTS] = {NULL};
    Py_ssize_t held = 0;
    while (held < count && (own[held] = frozen(given[held], DEPTH)))
        held++;
    PyObject *answer = held == count ? call(capsule, own, count) : NULL;
    while (held--)
        Py_DECREF(own[held]);
    return answer;
}

PyObject *polylogs_guarded_entry(PyObject *capsule, PyObject *const *given, Py_ssize_t count)
{
    const struct binding *binding = PyCapsule_GetPointer(capsule, NULL);
    return polylogs_call_frozen(binding->call, capsule, given, count);
}
#endif
