/* The vector layer for AVX-512 F and DQ. See scalar.h for the meanings. */
#define LANES 8
#define HAS_FMA 1
#include "wide.h"

typedef __mmask8 vmask;

INLINE vec v_fma(vec a, vec b, vec c) { return _mm512_fmadd_pd(a, b, c); }
INLINE vec v_sqrt(vec a) { return _mm512_sqrt_pd(a); }
INLINE vmask v_less(vec a, vec b) { return _mm512_cmp_pd_mask(a, b, _CMP_LT_OQ); }
INLINE vmask v_less_equal(vec a, vec b) { return _mm512_cmp_pd_mask(a, b, _CMP_LE_OQ); }
INLINE vmask v_equal(vec a, vec b) { return _mm512_cmp_pd_mask(a, b, _CMP_EQ_OQ); }
INLINE vmask m_and(vmask a, vmask b) { return a & b; }
INLINE vmask m_or(vmask a, vmask b) { return a | b; }
INLINE unsigned m_lanes(vmask mask) { return mask; }
INLINE vec v_select(vmask mask, vec a, vec b) { return _mm512_mask_blend_pd(mask, b, a); }
INLINE vec v_min(vec a, vec b) { return _mm512_min_pd(a, b); }
INLINE vec v_max(vec a, vec b) { return _mm512_max_pd(a, b); }

INLINE vmask b_less(vbits a, vbits b) { return _mm512_cmplt_epu64_mask((__m512i)a, (__m512i)b); }

INLINE vbits b_max(vbits a, vbits b) { return (vbits)_mm512_max_epu32((__m512i)a, (__m512i)b); }

INLINE vbits b_add_if_negative(vbits bits, vec a, uint64_t step)
{
    return (vbits)_mm512_mask_add_epi64((__m512i)bits, _mm512_movepi64_mask((__m512i)a),
                                        (__m512i)bits, (__m512i)b_set(step));
}

INLINE void v_load_parts(const double *source, vec *re, vec *im)
{
    vec first = v_load(source), second = v_load(source + LANES);
    *re = _mm512_permutex2var_pd(first, (__m512i)(vbits){0, 2, 4, 6, 8, 10, 12, 14}, second);
    *im = _mm512_permutex2var_pd(first, (__m512i)(vbits){1, 3, 5, 7, 9, 11, 13, 15}, second);
}

INLINE void v_store_parts(double *target, vec re, vec im)
{
    const vbits first = {0, 8, 1, 9, 2, 10, 3, 11};
    v_store(target, _mm512_permutex2var_pd(re, (__m512i)first, im));
    v_store(target + LANES, _mm512_permutex2var_pd(re, (__m512i)(first + 4), im));
}

INLINE double *v_pack(double *target, unsigned lanes, vec a)
{
    v_store(target, _mm512_maskz_compress_pd((vmask)lanes, a));
    return target + __builtin_popcount(lanes);
}

INLINE vec v_unpack(const double **source, unsigned lanes, vec others)
{
    vec packed = v_load(*source);
    *source += __builtin_popcount(lanes);
    return _mm512_mask_expand_pd(others, (vmask)lanes, packed);
}

INLINE vec join_halves(const double *low, const double *high)
{
    return _mm512_mask_broadcast_f64x4(_mm512_castpd256_pd512(_mm256_load_pd(low)), 0xf0,
                                       _mm256_load_pd(high));
}

/*
 * The loads do the first of the transposition's three stages, which spares the shuffle port.
 * The high terms come first, as the polynomial needs them first.
 */
INLINE void v_load_rows(const uint64_t *row, vec column[8])
{
    UNROLL for (int k = 4; k >= 0; k -= 4) {
        vec rows02 = join_halves(row_at(row[0]) + k, row_at(row[2]) + k);
        vec rows13 = join_halves(row_at(row[1]) + k, row_at(row[3]) + k);
        vec rows46 = join_halves(row_at(row[4]) + k, row_at(row[6]) + k);
        vec rows57 = join_halves(row_at(row[5]) + k, row_at(row[7]) + k);
        vec even03 = _mm512_unpacklo_pd(rows02, rows13), odd03 = _mm512_unpackhi_pd(rows02, rows13);
        vec even47 = _mm512_unpacklo_pd(rows46, rows57), odd47 = _mm512_unpackhi_pd(rows46, rows57);
        column[k] = _mm512_shuffle_f64x2(even03, even47, 0x88);
        column[k + 1] = _mm512_shuffle_f64x2(odd03, odd47, 0x88);
        column[k + 2] = _mm512_shuffle_f64x2(even03, even47, 0xdd);
        column[k + 3] = _mm512_shuffle_f64x2(odd03, odd47, 0xdd);
    }
}
