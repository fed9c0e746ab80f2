/*
 * Li_n and Cl_n of long doubles. A block is split into pairs, evaluated, and joined again. What the
 * pairs leave as NaN goes to multiprecision/, and so does everything if long double is a quad.
 */
#ifndef POLYLOGS_LONG_DOUBLE_H
#define POLYLOGS_LONG_DOUBLE_H

#include "../../arithmetic/extended.h"
#include "../../multiprecision/multiprecision.h"
#include "../family.h"
#include "fine_circle.h"
#include "fine_li.h"
#include "fine_plane.h"

/* In long doubles, of which a complex number has two. */
#define LONG_BLOCK 128

struct long_block {
    _Alignas(64) double high[LONG_BLOCK], low[LONG_BLOCK];
};

INLINE pair long_at(const struct long_block *block, size_t i)
{
    return (pair){v_load(block->high + i), v_load(block->low + i)};
}

INLINE void set_long(struct long_block *block, size_t i, pair a)
{
    v_store(block->high + i, a.high), v_store(block->low + i, a.low);
}

INLINE void long_block_read(struct long_block *block, size_t count, size_t width,
                            const long double *x)
{
    size_t i = 0;
    for (; CONVERTS_VECTORS && i + LANES <= count; i += LANES)
        set_long(block, i, split_long_vector(x + i));
    for (; i < count; i++) {
        const pair own = split_long(x + i);
        block->high[i] = first_lane(own.high), block->low[i] = first_lane(own.low);
    }
    for (; i % (width * LANES); i++)
        block->high[i] = block->low[i] = 0;
}

INLINE void long_complex_values(struct long_call call, size_t count, struct long_block *block)
{
    for (size_t i = 0; i < count; i += 2 * LANES) {
        cpair z;
        v_load_parts(block->high + i, &z.re.high, &z.im.high);
        v_load_parts(block->low + i, &z.re.low, &z.im.low);
        const vmask on_cut =
            m_and(v_is_zero(z.im.high), v_less(v_set(0), (z.re.high - 1.0) + z.re.low));
        const vec side = v_select(on_cut, v_set(call.is_cut_from_above ? 1 : -1), z.im.high);
        z.im = pair_abs(z.im);
        const cpair value = fine_plane((int)call.order, &z);
        const vec im = value.im.high + 0.0; /* so that a zero takes the sign of the side */
        v_store_parts(block->high + i, value.re.high + 0.0, v_times_sign(im, side));
        v_store_parts(block->low + i, value.re.low, v_times_sign(value.im.low, side));
    }
}

INLINE bool pairs_serve(struct long_call call)
{
    return PAIRS_HOLD_LONG_DOUBLE &&
           (call.kind == LONG_CLAUSEN || (call.order >= 1 && call.order <= FINE_PLANE_ORDERS));
}

INLINE pair long_real_value(struct long_call call, pair x)
{
    if (call.kind == LONG_CLAUSEN)
        return pair_normalize(fine_clausen(call.order, x));
    if (call.order < 2 || call.order > 4) {
        const pair value = fine_plane((int)call.order, &(cpair){x, pair_of(v_set(0))}).re;
        return (pair){value.high + 0.0, value.low};
    }
    const pair value = pair_normalize(fine_li(fine_li_table_of(call.order), x, true));
    return (pair){v_select(v_is_zero(x.high), x.high, value.high), value.low};
}

NOINLINE void long_slowly(struct long_call call, const long double *x, long double *result)
{
    const bool is_complex = call.kind == LONG_COMPLEX_LI;
    long double z[2] = {x[0], is_complex ? x[1] : 0};
    if (call.kind == LONG_CLAUSEN)
        z[0] = polylogs_big_clausen(call.order, z[0]);
    else
        polylogs_big_polylog(call.order, call.is_cut_from_above, z);
    result[is_complex] = z[1], result[0] = z[0];
}

INLINE void long_block_write(struct long_call call, const struct long_block *block, size_t count,
                             size_t width, const long double *x, long double *results)
{
    for (size_t i = 0; i < count;) {
        if (CONVERTS_VECTORS && i + LANES <= count && m_all(v_is_finite(long_at(block, i).high))) {
            join_long_vector(results + i, long_at(block, i));
            i += LANES;
        } else if (isnan(block->high[i])) {
            long_slowly(call, x + i, results + i);
            i += width;
        } else {
            for (const size_t end = i + width; i < end; i++)
                results[i] = join_long(block->high[i], block->low[i]);
        }
    }
}

void IN_ISA(long_of_array)(struct long_call call, size_t count, const long double *x,
                           long double *results)
{
    const size_t width = call.kind == LONG_COMPLEX_LI ? 2 : 1;
    count *= width;
    if (!pairs_serve(call)) {
        for (size_t i = 0; i < count; i += width)
            long_slowly(call, x + i, results + i);
        return;
    }
    struct long_block block;
    for (size_t start = 0; start < count; start += LONG_BLOCK) {
        const size_t size = at_most(LONG_BLOCK, count - start);
        long_block_read(&block, size, width, x + start);
        if (call.kind == LONG_COMPLEX_LI)
            long_complex_values(call, size, &block);
        else
            for (size_t i = 0; i < size; i += LANES)
                set_long(&block, i, long_real_value(call, long_at(&block, i)));
        long_block_write(call, &block, size, width, x + start, results + start);
    }
}

/* An array of one, without its trips through memory. */
ONE_LANE long double IN_ISA(long_of_one)(struct long_call call, const long double *x)
{
    if (LIKELY(pairs_serve(call))) {
        const pair value = long_real_value(call, split_long(x));
        if (LIKELY(m_all(v_is_finite(value.high))))
            return join_long(first_lane(value.high), first_lane(value.low));
    }
    long double result;
    long_slowly(call, x, &result);
    return result;
}

#endif
