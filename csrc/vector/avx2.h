/* The vector layer for AVX2 with FMA. See scalar.h for the meanings. */
#define LANES 4
#define HAS_FMA 1
#include "wide.h"

typedef __m256d vmask;

INLINE vec v_fma(vec a, vec b, vec c) { return _mm256_fmadd_pd(a, b, c); }
INLINE vmask v_less(vec a, vec b) { return _mm256_cmp_pd(a, b, _CMP_LT_OQ); }
INLINE vmask v_less_equal(vec a, vec b) { return _mm256_cmp_pd(a, b, _CMP_LE_OQ); }
INLINE vmask v_equal(vec a, vec b) { return _mm256_cmp_pd(a, b, _CMP_EQ_OQ); }
INLINE vmask m_and(vmask a, vmask b) { return _mm256_and_pd(a, b); }
INLINE unsigned m_lanes(vmask mask) { return (unsigned)_mm256_movemask_pd(mask); }
INLINE vec v_select(vmask mask, vec a, vec b) { return _mm256_blendv_pd(b, a, mask); }

INLINE vmask b_less(vbits a, vbits b)
{
    return (vmask)_mm256_cmpgt_epi64((__m256i)(b & UINT32_MAX), (__m256i)(a & UINT32_MAX));
}

INLINE vbits b_max(vbits a, vbits b)
{
    return (vbits)_mm256_max_epu32((__m256i)a, (__m256i)b);
}

INLINE vbits b_add_if_negative(vbits bits, vec a, uint64_t step)
{
    return bits + ((vbits)_mm256_cmpgt_epi64(_mm256_setzero_si256(), (__m256i)a) & step);
}

INLINE void v_load_parts(const double *source, vec *re, vec *im)
{
    vec first = v_load(source), second = v_load(source + LANES);
    *re = _mm256_permute4x64_pd(_mm256_unpacklo_pd(first, second), 0xd8);
    *im = _mm256_permute4x64_pd(_mm256_unpackhi_pd(first, second), 0xd8);
}

INLINE void v_store_parts(double *target, vec re, vec im)
{
    re = _mm256_permute4x64_pd(re, 0xd8), im = _mm256_permute4x64_pd(im, 0xd8);
    v_store(target, _mm256_unpacklo_pd(re, im));
    v_store(target + LANES, _mm256_unpackhi_pd(re, im));
}

/* Digit i of `digits`, in base 16, is the lane of `a` that goes to lane i. */
INLINE vec permute(vec a, unsigned digits)
{
    __m256i lane = _mm256_srlv_epi32(_mm256_set1_epi32((int)(2 * digits)),
                                     _mm256_setr_epi32(0, 0, 4, 4, 8, 8, 12, 12));
    __m256i half = _mm256_or_si256(lane, _mm256_set1_epi64x(INT64_C(1) << 32));
    return (vec)_mm256_permutevar8x32_epi32((__m256i)a, half);
}

INLINE double *v_pack(double *target, unsigned lanes, vec a)
{
    static const uint16_t set_lanes[16] = {0x0, 0x0,  0x1,  0x10,  0x2,  0x20,  0x21,  0x210,
                                           0x3, 0x30, 0x31, 0x310, 0x32, 0x320, 0x321, 0x3210};
    v_store(target, permute(a, set_lanes[lanes]));
    return target + __builtin_popcount(lanes);
}

INLINE vec v_unpack(const double **source, unsigned lanes, vec others)
{
    /* The number of set lanes below each lane; the top lane's own bit has no say. */
    static const uint16_t ranks[8] = {0x0000, 0x1110, 0x1100, 0x2210,
                                      0x1000, 0x2110, 0x2100, 0x3210};
    vec spread = permute(v_load(*source), ranks[lanes & 7]);
    *source += __builtin_popcount(lanes);
    return v_select((vmask)(b_set(lanes) << (vbits){63, 62, 61, 60}), spread, others);
}

INLINE vec join_halves(const double *low, const double *high)
{
    return _mm256_insertf128_pd(_mm256_castpd128_pd256(_mm_load_pd(low)), _mm_load_pd(high), 1);
}

INLINE void v_load_rows(const uint64_t *row, vec column[8])
{
    UNROLL for (int k = 0; k < 8; k += 2) {
        vec rows02 = join_halves(row_at(row[0]) + k, row_at(row[2]) + k);
        vec rows13 = join_halves(row_at(row[1]) + k, row_at(row[3]) + k);
        column[k] = _mm256_unpacklo_pd(rows02, rows13);
        column[k + 1] = _mm256_unpackhi_pd(rows02, rows13);
    }
}
