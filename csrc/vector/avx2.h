/* The vector layer for AVX2 with FMA. See scalar.h for the meanings. */
#define LANES 4
#define HAS_FMA 1
#include "wide.h"

typedef __m256d vmask;

INLINE vec v_fma(vec a, vec b, vec c) { return _mm256_fmadd_pd(a, b, c); }
INLINE vec v_sqrt(vec a) { return _mm256_sqrt_pd(a); }
INLINE vmask v_less(vec a, vec b) { return _mm256_cmp_pd(a, b, _CMP_LT_OQ); }
INLINE vmask v_less_equal(vec a, vec b) { return _mm256_cmp_pd(a, b, _CMP_LE_OQ); }
INLINE vmask v_equal(vec a, vec b) { return _mm256_cmp_pd(a, b, _CMP_EQ_OQ); }
INLINE vmask m_and(vmask a, vmask b) { return _mm256_and_pd(a, b); }
INLINE vmask m_or(vmask a, vmask b) { return _mm256_or_pd(a, b); }
INLINE unsigned m_lanes(vmask mask) { return (unsigned)_mm256_movemask_pd(mask); }
INLINE vec v_select(vmask mask, vec a, vec b) { return _mm256_blendv_pd(b, a, mask); }
INLINE vec v_min(vec a, vec b) { return _mm256_min_pd(a, b); }
INLINE vec v_max(vec a, vec b) { return _mm256_max_pd(a, b); }

INLINE vmask b_less(vbits a, vbits b)
{
    return (vmask)_mm256_cmpgt_epi64((__m256i)(b & UINT32_MAX), (__m256i)(a & UINT32_MAX));
}

INLINE vbits b_max(vbits a, vbits b) { return (vbits)_mm256_max_epu32((__m256i)a, (__m256i)b); }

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

/* For each set of lanes, where each lane comes from. A lane from -1 has its sign bit. */
typedef const int64_t permutations[16][LANES];
#define FROM(lane) ((lane) * INT64_C(0x200000002) + (INT64_C(1) << 32))
#define P(a, b, c, d) {FROM(a), FROM(b), FROM(c), FROM(d)}

INLINE __m256i permutation(permutations table, unsigned lanes)
{
    return _mm256_loadu_si256((const __m256i *)table[lanes]);
}

INLINE double *v_pack(double *target, unsigned lanes, vec a)
{
    _Alignas(32) static permutations set_lanes = {
        P(0, 0, 0, 0), P(0, 0, 0, 0), P(1, 0, 0, 0), P(0, 1, 0, 0), P(2, 0, 0, 0), P(0, 2, 0, 0),
        P(1, 2, 0, 0), P(0, 1, 2, 0), P(3, 0, 0, 0), P(0, 3, 0, 0), P(1, 3, 0, 0), P(0, 1, 3, 0),
        P(2, 3, 0, 0), P(0, 2, 3, 0), P(1, 2, 3, 0), P(0, 1, 2, 3)};
    v_store(target, (vec)_mm256_permutevar8x32_epi32((__m256i)a, permutation(set_lanes, lanes)));
    return target + __builtin_popcount(lanes);
}

INLINE vec v_unpack(const double **source, unsigned lanes, vec others)
{
    _Alignas(32) static permutations ranks = {
        P(-1, -1, -1, -1), P(0, -1, -1, -1), P(-1, 0, -1, -1), P(0, 1, -1, -1),
        P(-1, -1, 0, -1),  P(0, -1, 1, -1),  P(-1, 0, 1, -1),  P(0, 1, 2, -1),
        P(-1, -1, -1, 0),  P(0, -1, -1, 1),  P(-1, 0, -1, 1),  P(0, 1, -1, 2),
        P(-1, -1, 0, 1),   P(0, -1, 1, 2),   P(-1, 0, 1, 2),   P(0, 1, 2, 3)};
    const __m256i from = permutation(ranks, lanes);
    const vec spread = (vec)_mm256_permutevar8x32_epi32((__m256i)v_load(*source), from);
    *source += __builtin_popcount(lanes);
    return v_select((vmask)from, others, spread);
}
#undef P
#undef FROM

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
