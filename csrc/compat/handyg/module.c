/*
 * The procedures of handyg.f90, as gfortran 8 and later would compile them. With handyg.mod, they
 * spare a user the compiling of that file, and our build a Fortran compiler. The names are
 * handyG's own, so objects that were compiled with its module link too.
 */
#include "inum.h"

/* gfortran's descriptor of an array of rank 1. The stride counts elements, and 0 stands for 1. */
struct array {
    void *first;
    ptrdiff_t offset;
    struct {
        size_t element_size;
        int version;
        signed char rank, type;
        short attribute;
    } type;
    ptrdiff_t span, stride, lower_bound, upper_bound;
};

enum kind { INTEGER, REAL, COMPLEX, INUM };

static const size_t SIZES[] = {sizeof(int), sizeof(double), sizeof(double complex),
                               sizeof(struct inum)};

static inline ptrdiff_t size_of(const struct array *array)
{
    const ptrdiff_t size = array->upper_bound - array->lower_bound + 1;
    return size > 0 ? size : 0;
}

static inline void *element(const struct array *array, enum kind kind, ptrdiff_t k)
{
    return (char *)array->first + k * (array->stride ? array->stride : 1) * (ptrdiff_t)SIZES[kind];
}

/* A number off the real axis takes the sign of its imaginary part, and any other i0. */
static inline struct inum to_inum(const void *number, enum kind kind, signed char i0)
{
    if (kind == INUM)
        return *(const struct inum *)number;
    if (kind != COMPLEX)
        return (struct inum){kind == REAL ? *(const double *)number : *(const int *)number, i0};
    const double complex c = *(const double complex *)number;
    return (struct inum){c, cimag(c) > ZERO ? 1 : cimag(c) < -ZERO ? -1 : i0};
}

/* An object that was compiled for another handyG links, but would pass other bytes. */
static inline void check_precision(const struct array *array, enum kind kind)
{
    if (array->type.element_size != SIZES[kind])
        stop("handyG: the call was compiled with a module of another precision than double; "
             "compile it again");
}

/* G of the letters in `z` and then y, which is null if it is the last of them. */
static inline double complex flat(enum kind kind, const struct array *z, const void *y)
{
    check_precision(z, kind);
    check_weight(size_of(z) - !y);
    struct inum numbers[POLYLOGS_MAX_WEIGHT + 1];
    int count = 0;
    for (; count < size_of(z); count++)
        numbers[count] = to_inum(element(z, kind, count), kind, 1);
    if (y)
        numbers[count++] = to_inum(y, kind, 1);
    return __gpl_module_MOD_g_superflatn(numbers, &count);
}

/* Letter k has m[k] - 1 zeros before it. */
static inline double complex condensed(enum kind kind, const struct array *m, const struct array *z,
                                       const void *y, ptrdiff_t depth)
{
    check_precision(z, kind);
    if (size_of(m) != depth || size_of(z) != depth)
        stop("handyG: G needs as many weights m as letters z, and k is their number");
    struct inum numbers[POLYLOGS_MAX_WEIGHT + 1];
    int count = 0;
    for (ptrdiff_t k = 0; k < depth; k++) {
        const int weight = *(const int *)element(m, INTEGER, k);
        if (weight < 1)
            stop("handyG: a weight m of G is %d, and must be positive", weight);
        check_weight((long long)count + weight);
        for (int zero = 1; zero < weight; zero++)
            numbers[count++] = (struct inum){0, 1};
        numbers[count++] = to_inum(element(z, kind, k), kind, 1);
    }
    numbers[count++] = to_inum(y, kind, 1);
    return __gpl_module_MOD_g_superflatn(numbers, &count);
}

#define SUPERFLAT(name, kind)                                            \
    EXPORT double complex __gpl_module_MOD_##name(const struct array *g) \
    {                                                                    \
        return flat(kind, g, NULL);                                      \
    }
#define FLAT(name, kind)                                                                \
    EXPORT double complex __gpl_module_MOD_##name(const struct array *z, const void *y) \
    {                                                                                   \
        return flat(kind, z, y);                                                        \
    }
#define CONDENSED(name, kind)                                                                   \
    EXPORT double complex __gpl_module_MOD_##name(const struct array *m, const struct array *z, \
                                                  const void *y)                                \
    {                                                                                           \
        return condensed(kind, m, z, y, size_of(m));                                            \
    }

SUPERFLAT(g_int, INTEGER)
SUPERFLAT(g_real, REAL)
SUPERFLAT(g_superflat, COMPLEX)
FLAT(g_flatr, REAL)
FLAT(g_flatc, COMPLEX)
FLAT(g_flat, INUM)
CONDENSED(g_condensedr, REAL)
CONDENSED(g_condensedc, COMPLEX)
CONDENSED(g_condenseds, INUM)

EXPORT double complex __gpl_module_MOD_g_condensed(const struct array *m, const struct array *z,
                                                   const struct inum *y, const int *k)
{
    return condensed(INUM, m, z, y, *k);
}

/* An optional argument that is absent is null. The caller provides the array of a result. */
#define TO_INUM(name, kind)                                                   \
    EXPORT struct inum __ieps_MOD_##name(const void *z, const signed char *s) \
    {                                                                         \
        return to_inum(z, kind, s ? *s : 1);                                  \
    }
#define TO_INUMS(name, kind)                                                         \
    EXPORT void __ieps_MOD_##name(const struct array *result, const struct array *z, \
                                  const signed char *s)                              \
    {                                                                                \
        for (ptrdiff_t k = 0; k < size_of(z); k++)                                   \
            *(struct inum *)element(result, INUM, k) =                               \
                to_inum(element(z, kind, k), kind, s ? *s : 1);                      \
    }
#define PART(of_one, of_array, part)                                                             \
    EXPORT double __ieps_MOD_##of_one(const struct inum *z) { return part(z->c); }               \
    EXPORT void __ieps_MOD_##of_array(const struct array *result, const struct array *z)         \
    {                                                                                            \
        for (ptrdiff_t k = 0; k < size_of(z); k++)                                               \
            *(double *)element(result, REAL, k) = part(((struct inum *)element(z, INUM, k))->c); \
    }

TO_INUM(toinum_reals, REAL)
TO_INUM(toinum_cmplxs, COMPLEX)
TO_INUMS(toinum_int, INTEGER)
TO_INUMS(toinum_real, REAL)
TO_INUMS(toinum_cmplx, COMPLEX)
PART(absinum, absinumv, cabs)
PART(realis, realiv, creal)
PART(imags, imagv, cimag)

/* The rest tunes handyG's series and its cache. C programs set the variables directly. */
EXPORT double __globals_MOD_mpldelta = ZERO;
EXPORT double __globals_MOD_lidelta = ZERO;
EXPORT double __globals_MOD_hoeldercircle = 1.1;

EXPORT void __globals_MOD_set_options(const double *mpldel, const double *lidel,
                                      const double *hcircle)
{
    (void)mpldel, (void)lidel, (void)hcircle;
}

EXPORT void __maths_functions_MOD_clearcache(void) {}
