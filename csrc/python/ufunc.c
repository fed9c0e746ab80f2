/* A kernel of one number, with an order or without, as a NumPy ufunc. */
#include "binding.h"

#include <fenv.h>

#define STRIDED_BLOCK 512

/* One operand of a ufunc's loop. */
struct strided {
    char *data;
    npy_intp step;
};

static struct strided advanced(struct strided array, npy_intp count)
{
    return (struct strided){array.data + count * array.step, array.step};
}

static void copy(struct strided target, struct strided source, npy_intp count, npy_intp size)
{
    /* With a constant size, memcpy is a plain move. */
    for (npy_intp i = 0; size == 8 && i < count; i++)
        memcpy(advanced(target, i).data, advanced(source, i).data, 8);
    for (npy_intp i = 0; size == 16 && i < count; i++)
        memcpy(advanced(target, i).data, advanced(source, i).data, 16);
    for (npy_intp i = 0; size != 8 && size != 16 && i < count; i++)
        memcpy(advanced(target, i).data, advanced(source, i).data, (size_t)size);
}

static bool run(const struct binding *binding, union parameter order, size_t count,
                const void *points, void *results)
{
    if (!binding->is_long)
        return run_kernel(binding->isa, binding->kernel, order, count, points, results);
    polylogs_call_long(binding->isa, binding->function, order.integer, binding->is_complex, count,
                       points, POLYLOGS_PRINCIPAL, results); /* a bad order gives NaN */
    return true;
}

static bool run_strided(const struct binding *binding, union parameter order, npy_intp count,
                        struct strided points, struct strided results)
{
    const npy_intp size = (npy_intp)(binding->is_long ? sizeof(long double) : sizeof(double))
                          << binding->is_complex;
    if (count == 1 || (points.step == size && results.step == size))
        return run(binding, order, (size_t)count, points.data, results.data);
    _Alignas(long double) double values[2 * STRIDED_BLOCK];
    const struct strided buffer = {(char *)values, size};
    const npy_intp most = size > 16 ? STRIDED_BLOCK / 2 : STRIDED_BLOCK;
    for (npy_intp start = 0; start < count; start += most) {
        const size_t block = at_most((size_t)most, (size_t)(count - start));
        copy(buffer, advanced(points, start), (npy_intp)block, size);
        if (!run(binding, order, block, values, values))
            return false;
        copy(advanced(results, start), buffer, (npy_intp)block, size);
    }
    return true;
}

/* A kernel takes one order, so it gets each run of equal orders in turn. */
static bool run_orders(const struct binding *binding, npy_intp count, struct strided orders,
                       struct strided points, struct strided results)
{
    for (npy_intp start = 0, end; start < count; start = end) {
        union parameter order; /* the ufunc's type says which member */
        memcpy(&order, advanced(orders, start).data, sizeof order);
        end = orders.step ? start + 1 : count;
        while (end < count && memcmp(advanced(orders, end).data, &order, sizeof order) == 0)
            end++;
        if (!run_strided(binding, order, end - start, advanced(points, start),
                         advanced(results, start)))
            return false;
    }
    return true;
}

/* NumPy calls this with aligned, native data, and without the GIL for all but short arrays. */
static void loop(char **data, const npy_intp *count, const npy_intp *steps, void *context)
{
    const struct binding *binding = context;
    const struct strided first = {data[0], steps[0]}, second = {data[1], steps[1]};
    /* NumPy turns these flags into warnings, and lanes whose result is dropped raise them. */
    const int reported = FE_DIVBYZERO | FE_INVALID | FE_OVERFLOW | FE_UNDERFLOW;
    const int raised_before = fetestexcept(reported);
    const bool is_done =
        binding->function->takes == TAKES_NOTHING
            ? run_strided(binding, (union parameter){0}, *count, first, second)
            : run_orders(binding, *count, first, second, (struct strided){data[2], steps[2]});
    const int raised_here = fetestexcept(reported) & ~raised_before;
    if (raised_here)
        feclearexcept(raised_here);
    if (!is_done) {
        PyGILState_STATE gil = PyGILState_Ensure();
        PyErr_SetString(PyExc_MemoryError, OUT_OF_MEMORY);
        PyGILState_Release(gil);
    }
}

PyObject *polylogs_new_ufunc(struct binding *binding)
{
    const bool takes_order = binding->function->takes != TAKES_NOTHING;
    static const char types[2][2] = {{NPY_DOUBLE, NPY_CDOUBLE}, {NPY_LONGDOUBLE, NPY_CLONGDOUBLE}};
    memset(binding->types, types[binding->is_long][binding->is_complex], sizeof binding->types);
    if (takes_order)
        binding->types[0] = binding->has_integer_order ? NPY_INT64 : NPY_DOUBLE;
    binding->loops[0] = loop, binding->loop_data[0] = binding;
    return PyUFunc_FromFuncAndData(binding->loops, binding->loop_data, binding->types, 1,
                                   1 + takes_order, 1, PyUFunc_None, binding->name,
                                   binding->function->summary, 0);
}
