/* What the 128-bit layers share. See scalar.h for the meanings. */
#define LANES 2
#include "wide.h"

typedef vbits vmask;

INLINE vmask v_less(vec a, vec b) { return (vmask)(a < b); }
INLINE vmask v_less_equal(vec a, vec b) { return (vmask)(a <= b); }
INLINE vmask v_equal(vec a, vec b) { return (vmask)(a == b); }
INLINE vmask m_and(vmask a, vmask b) { return a & b; }
INLINE vmask m_or(vmask a, vmask b) { return a | b; }

INLINE vec v_select(vmask mask, vec a, vec b)
{
    return (vec)((mask & (vbits)a) | (~mask & (vbits)b));
}

INLINE vbits b_add_if_negative(vbits bits, vec a, uint64_t step)
{
    return bits + (-(v_bits(a) >> 63) & step);
}

INLINE vmask b_less(vbits a, vbits b) { return -(((a & UINT32_MAX) - (b & UINT32_MAX)) >> 63); }

INLINE vbits b_max(vbits a, vbits b)
{
    typedef uint32_t halves __attribute__((vector_size(16)));
    return a ^ ((a ^ b) & (vbits)((halves)a < (halves)b));
}

INLINE void v_load_parts(const double *source, vec *re, vec *im)
{
    *re = (vec){source[0], source[2]}, *im = (vec){source[1], source[3]};
}

INLINE void v_store_parts(double *target, vec re, vec im)
{
    v_store(target, (vec){re[0], im[0]});
    v_store(target + LANES, (vec){re[1], im[1]});
}

INLINE double *v_pack(double *target, unsigned lanes, vec a)
{
    target[0] = a[0];
    target[lanes & 1] = a[1];
    return target + (lanes & 1) + (lanes >> 1);
}

INLINE vec v_unpack(const double **source, unsigned lanes, vec others)
{
    static const vmask masks[4] = {{0, 0}, {~0ull, 0}, {0, ~0ull}, {~0ull, ~0ull}};
    vec spread = {(*source)[0], (*source)[lanes & 1]};
    *source += (lanes & 1) + (lanes >> 1);
    return v_select(masks[lanes], spread, others);
}

INLINE void v_load_rows(const uint64_t *row, vec column[8])
{
    UNROLL for (int k = 0; k < 8; k += 2) {
        vec first = v_load(row_at(row[0]) + k), second = v_load(row_at(row[1]) + k);
        column[k] = (vec){first[0], second[0]};
        column[k + 1] = (vec){first[1], second[1]};
    }
}
