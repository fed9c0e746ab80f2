/* The vector layer for AArch64's Advanced SIMD. See scalar.h for the meanings. */
#include <arm_neon.h>

#define HAS_FMA 1
#include "two_lanes.h"

INLINE vec v_fma(vec a, vec b, vec c) { return vfmaq_f64(c, a, b); }
INLINE vec v_sqrt(vec a) { return vsqrtq_f64(a); }
INLINE unsigned m_lanes(vmask mask) { return (unsigned)vaddvq_u64(mask & (vmask){1, 2}); }
INLINE vec v_min(vec a, vec b) { return v_select(v_less(a, b), a, b); }
INLINE vec v_max(vec a, vec b) { return v_select(v_less(b, a), a, b); }
