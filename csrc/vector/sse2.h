/* The vector layer for x86-64 CPUs without FMA. See scalar.h for the meanings. */
#include <emmintrin.h>

#define HAS_FMA 0
#include "two_lanes.h"

INLINE vec v_fma(vec a, vec b, vec c) { return a * b + c; }
INLINE vec v_sqrt(vec a) { return _mm_sqrt_pd(a); }
INLINE unsigned m_lanes(vmask mask) { return (unsigned)_mm_movemask_pd((__m128d)mask); }
INLINE vec v_min(vec a, vec b) { return _mm_min_pd(a, b); }
INLINE vec v_max(vec a, vec b) { return _mm_max_pd(a, b); }
