/*
 * Serves the C library over standard input and output, so that Python can test a build that it
 * cannot load. driver.py is the other end.
 *
 * At the start it prints four lines: the instruction sets available, the one chosen, the functions,
 * and those of them that polylogs.h has. A request is a line and then raw data, and the answer is
 * raw doubles. ROUTE is an instruction set, or "array" or "single" for the functions of polylogs.h.
 *
 *   call ROUTE FUNCTION BITS COUNT BYTES DOUBLES IN_PLACE    BYTES of arguments follow.
 *   table ROUTE FUNCTION WORDS COUNT STRIDE           The words follow, then the arguments. The
 *                                                     answer includes the gaps between its rows.
 */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../../csrc/dispatch/dispatch.h"
#include "../../csrc/include/polylogs.h"

struct method {
    const char *name;
    /* Doubles per result, if a point is one number; else 0. */
    size_t width;
};

#define WIDTH_REAL 1
#define WIDTH_COMPLEX 2
#define WIDTH_POINTS 0
#define METHOD(name, arguments) [KERNEL_##name] = {#name, WIDTH_##arguments},
static const struct method methods[KERNEL_COUNT] = {EACH_KERNEL(METHOD)};

/* polylogs.h takes the order of Li as a double, and a side with a complex argument. */
static int li_array(int64_t n, size_t count, const double *x, double *result)
{
    return polylogs_polylog_array((double)n, count, x, result);
}

static double li_single(int64_t n, double x) { return polylogs_polylog((double)n, x); }

static int li_complex(int64_t n, size_t count, const double *z, double *result)
{
    return polylogs_polylog_complex_array((double)n, count, (const polylogs_complex *)z,
                                          POLYLOGS_PRINCIPAL, (polylogs_complex *)result);
}

#define FIXED_COMPLEX(n)                                                                       \
    static int li##n##_complex(size_t count, const double *z, double *result)                  \
    {                                                                                          \
        return polylogs_li##n##_complex_array(count, (const polylogs_complex *)z,              \
                                              POLYLOGS_PRINCIPAL, (polylogs_complex *)result); \
    }
FIXED_COMPLEX(2)
FIXED_COMPLEX(3)
FIXED_COMPLEX(4)

/* Some calls of polylogs.h, with an order or without. tests/clients has them all. */
static const struct {
    int (*array)(int64_t, size_t, const double *, double *);
    double (*single)(int64_t, double);
    int (*own_array)(size_t, const double *, double *);
    double (*own_single)(double);
} header[KERNEL_COUNT] = {
    [KERNEL_li2] = {.own_array = polylogs_li2_array, polylogs_li2},
    [KERNEL_li3] = {.own_array = polylogs_li3_array, polylogs_li3},
    [KERNEL_li4] = {.own_array = polylogs_li4_array, polylogs_li4},
    [KERNEL_li2_complex] = {.own_array = li2_complex},
    [KERNEL_li3_complex] = {.own_array = li3_complex},
    [KERNEL_li4_complex] = {.own_array = li4_complex},
    [KERNEL_polylog] = {.array = li_array, li_single},
    [KERNEL_polylog_complex] = {.array = li_complex},
    [KERNEL_clausen] = {.array = polylogs_clausen_array, polylogs_clausen},
    [KERNEL_glaisher] = {.array = polylogs_glaisher_array, polylogs_glaisher},
};

static _Noreturn void fail(const char *problem, const char *subject)
{
    fprintf(stderr, "driver: %s %s\n", problem, subject);
    exit(2);
}

static int find_kernel(const char *name)
{
    for (int kernel = 1; kernel < KERNEL_COUNT; kernel++)
        if (strcmp(methods[kernel].name, name) == 0)
            return kernel;
    fail("no kernel", name);
}

static const struct isa *find_isa(const char *name)
{
    const struct isa *isa;
    for (size_t rank = 0; (isa = polylogs_available_isa(rank)); rank++)
        if (strcmp(isa->name, name) == 0)
            return isa;
    fail("no instruction set", name);
}

static void run_in_header(int kernel, int64_t order, size_t count, const double *argument,
                          double *result)
{
    if (header[kernel].own_array)
        header[kernel].own_array(count, argument, result);
    else
        header[kernel].array(order, count, argument, result);
}

static void run_single(int kernel, int64_t order, const double *argument, double *result)
{
    if (header[kernel].own_single)
        *result = header[kernel].own_single(*argument);
    else if (header[kernel].single)
        *result = header[kernel].single(order, *argument);
    else
        run_in_header(kernel, order, 1, argument, result);
}

/* A lone number takes the kernel of one, as it does in the library. */
static void run_on(const struct isa *isa, int kernel, union parameter parameter, size_t count,
                   const double *argument, double *result)
{
    if (count == 1 && methods[kernel].width == 1) {
        *result = isa->one_lane->kernels[kernel].of_real(parameter, *argument);
    } else if (count == 1 && methods[kernel].width == 2) {
        const struct parts z = {argument[0], argument[1]};
        const struct parts value = isa->one_lane->kernels[kernel].of_complex(parameter, z);
        result[0] = value.re, result[1] = value.im;
    } else if (!run_kernel(isa, kernel, parameter, count, argument, result)) {
        fail("out of", "memory");
    }
}

/* `bits` are those of the parameter. */
static void run(const char *route, int kernel, int64_t bits, size_t count, const double *argument,
                double *result)
{
    const size_t width = methods[kernel].width;
    if (strcmp(route, "single") == 0)
        for (size_t i = 0; i < count * width; i += width)
            run_single(kernel, bits, argument + i, result + i);
    else if (strcmp(route, "array") == 0)
        run_in_header(kernel, bits, count, argument, result);
    else
        run_on(find_isa(route), kernel, (union parameter){.integer = bits}, count, argument,
               result);
}

/* Not a byte to spare, so that ASan sees any overrun. */
static void *allocate(size_t size)
{
    void *memory = malloc(size);
    if (!memory)
        fail("out of", "memory");
    return memset(memory, 0x55, size); /* a result left unwritten must not be right by luck */
}

static void *receive(size_t size)
{
    void *data = allocate(size);
    if (fread(data, 1, size, stdin) != size)
        fail("too few", "arguments");
    return data;
}

static void answer(const double *result, size_t doubles)
{
    fwrite(result, sizeof *result, doubles, stdout);
    fflush(stdout);
}

static bool serve_call(const char *request)
{
    char route[32], name[32];
    int64_t order;
    size_t count, bytes, doubles;
    int in_place;
    const char *format = "call %31s %31s %" SCNd64 " %zu %zu %zu %d";
    if (sscanf(request, format, route, name, &order, &count, &bytes, &doubles, &in_place) != 7)
        return false;
    double *argument = receive(bytes);
    double *result = in_place ? argument : allocate(doubles * sizeof *result);
    run(route, find_kernel(name), order, count, argument, result);
    answer(result, doubles);
    if (!in_place)
        free(result);
    free(argument);
    return true;
}

static bool serve_table(const char *request)
{
    char route[32], name[32];
    size_t rows, count, stride;
    if (sscanf(request, "table %31s %31s %zu %zu %zu", route, name, &rows, &count, &stride) != 5)
        return false;
    const size_t width = methods[find_kernel(name)].width;
    const size_t doubles = rows ? (rows - 1) * stride + count * width : 0;
    struct word *words = receive(rows * sizeof *words);
    double *z = receive(count * width * sizeof *z), *result = allocate(doubles * sizeof *result);
    find_isa(route)->hpl_table(rows, words, width == 2, count, z, result, stride);
    answer(result, doubles);
    free(result), free(z), free(words);
    return true;
}

static void introduce(void)
{
    for (size_t rank = 0; polylogs_available_isa(rank); rank++)
        printf("%s ", polylogs_available_isa(rank)->name);
    printf("\n%s\n", polylogs_isa());
    for (int only_header = 0; only_header < 2; only_header++) {
        for (int kernel = 1; kernel < KERNEL_COUNT; kernel++)
            if (!only_header || header[kernel].array || header[kernel].own_array)
                printf("%s ", methods[kernel].name);
        printf("\n");
    }
    fflush(stdout);
}

int main(void)
{
    introduce();
    char request[200];
    while (fgets(request, sizeof request, stdin))
        if (!serve_call(request) && !serve_table(request))
            fail("bad request", request);
    return 0;
}
