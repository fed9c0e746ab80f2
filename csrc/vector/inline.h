/* Hints to the compiler. Vectors stay in registers only if their helpers are inlined. */
#ifndef POLYLOGS_INLINE_H
#define POLYLOGS_INLINE_H

#ifdef __GNUC__
#define INLINE static inline __attribute__((always_inline, unused))
#define NOINLINE static __attribute__((noinline, unused))
/* Inlines all that a function calls, even through pointers that turn out to be constant. */
#define FLATTEN __attribute__((flatten))
#define LIKELY(condition) __builtin_expect(condition, 1)
#define UNROLL _Pragma("GCC unroll 32")
#define PREFETCH(address) __builtin_prefetch((const void *)(address))
#else
#define INLINE static inline
#define NOINLINE static
#define FLATTEN
#define LIKELY(condition) (condition)
#define UNROLL
#define PREFETCH(address) ((void)(address))
#endif

/* Its place, for bits that are not all zero. */
INLINE int lowest_bit(unsigned bits)
{
#ifdef __GNUC__
    return __builtin_ctz(bits);
#else
    int place = 0;
    while (!(bits >> place & 1))
        place++;
    return place;
#endif
}

INLINE int highest_bit(unsigned bits)
{
#ifdef __GNUC__
    return 31 - __builtin_clz(bits);
#else
    int place = 31;
    while (!(bits >> place))
        place--;
    return place;
#endif
}

#endif
