/*
 * Functions with a method for each of several regions. A block of arguments is sorted by region,
 * so that every method runs on full vectors and no lane pays for another's method.
 *
 * A long method makes several passes over its block. The processor overlaps the turns of a short
 * loop, but a long chain of dependent operations would leave it waiting.
 */
#ifndef POLYLOGS_REGIONS_H
#define POLYLOGS_REGIONS_H

#include "../arithmetic/complex.h"

#define REGION_BLOCK 256
#define BLOCK_VECTORS (REGION_BLOCK / LANES)
#define EACH_VECTOR(k, count) for (size_t k = 0; k * LANES < (count); k++)

/* Real and imaginary parts apart, with room for the last vector to overhang. */
struct block {
    _Alignas(64) double re[REGION_BLOCK + LANES];
    _Alignas(64) double im[REGION_BLOCK + LANES];
};

/* A real function leaves the imaginary parts alone. */
struct piecewise {
    bool is_complex;
    /* The region_label of each lane. */
    vec (*classify)(const void *context, cvec z);
    /* Replace the arguments of a padded block, all in one region, by their values. */
    void (*evaluate)(const void *context, int region, size_t count, struct block *block);
};

/* A double that v_select can pick, and whose low bits can be gathered into a set of regions. */
INLINE vec region_label(int region)
{
    return v_from_bits(b_set(POWER_OF_TWO_BITS(0) | 1u << region));
}

/* Vector k of a block. */
INLINE vec real_at(const struct block *block, size_t k) { return v_load(block->re + k * LANES); }
INLINE void set_real(struct block *block, size_t k, vec x) { v_store(block->re + k * LANES, x); }

INLINE cvec complex_at(const struct block *block, size_t k)
{
    return (cvec){real_at(block, k), v_load(block->im + k * LANES)};
}

INLINE void set_complex(struct block *block, size_t k, cvec z)
{
    set_real(block, k, z.re);
    v_store(block->im + k * LANES, z.im);
}

/* Fill up the last vector with copies of the last element, which are in the same region. */
INLINE void block_pad(struct block *block, bool is_complex, size_t count)
{
    v_store(block->re + count, v_set(block->re[count - 1]));
    if (is_complex)
        v_store(block->im + count, v_set(block->im[count - 1]));
}

INLINE void block_read(struct block *block, bool is_complex, size_t count, const double *source)
{
    if (is_complex) {
        for (size_t k = 0; k < count / LANES; k++) {
            cvec z;
            v_load_parts(source + 2 * k * LANES, &z.re, &z.im);
            set_complex(block, k, z);
        }
        for (size_t i = count - count % LANES; i < count; i++)
            block->re[i] = source[2 * i], block->im[i] = source[2 * i + 1];
    } else {
        memcpy(block->re, source, count * sizeof *source);
    }
    block_pad(block, is_complex, count);
}

INLINE void block_write(const struct block *block, bool is_complex, size_t count, double *target)
{
    if (is_complex) {
        for (size_t k = 0; k < count / LANES; k++)
            v_store_parts(target + 2 * k * LANES, real_at(block, k), complex_at(block, k).im);
        for (size_t i = count - count % LANES; i < count; i++)
            target[2 * i] = block->re[i], target[2 * i + 1] = block->im[i];
    } else {
        memcpy(target, block->re, count * sizeof *target);
    }
}

/* Copy one region's arguments to `packed`, and return their number. */
INLINE size_t region_pack(const struct block *block, bool is_complex, size_t count,
                          const vec *labels, int region, struct block *packed)
{
    double *re = packed->re, *im = packed->im;
    EACH_VECTOR(k, count) {
        unsigned lanes = m_lanes(v_equal(labels[k], region_label(region)));
        re = v_pack(re, lanes, real_at(block, k));
        if (is_complex)
            im = v_pack(im, lanes, complex_at(block, k).im);
    }
    block_pad(packed, is_complex, (size_t)(re - packed->re));
    return (size_t)(re - packed->re);
}

INLINE void region_unpack(struct block *block, bool is_complex, size_t count, const vec *labels,
                          int region, const struct block *packed)
{
    const double *re = packed->re, *im = packed->im;
    EACH_VECTOR(k, count) {
        unsigned lanes = m_lanes(v_equal(labels[k], region_label(region)));
        set_real(block, k, v_unpack(&re, lanes, real_at(block, k)));
        if (is_complex)
            v_store(block->im + k * LANES, v_unpack(&im, lanes, complex_at(block, k).im));
    }
}

/* As region_pack, but for the arguments' places, as integers in the bits of doubles. */
INLINE size_t region_origins(size_t count, const vec *labels, int region, struct block *origins)
{
    static const uint64_t first_places[8] = {0, 1, 2, 3, 4, 5, 6, 7};
    vbits places;
    memcpy(&places, first_places, sizeof places);
    double *end = origins->re;
    EACH_VECTOR(k, count) {
        unsigned lanes = m_lanes(v_equal(labels[k], region_label(region)));
        if (count - k * LANES < LANES)
            lanes &= (1u << (count - k * LANES)) - 1; /* padding has no place to go back to */
        end = v_pack(end, lanes, v_from_bits(places + k * LANES));
    }
    return (size_t)(end - origins->re);
}

/*
 * All loads come before the stores. A processor that is told not to speculate past a store would
 * otherwise wait for each address in turn.
 */
INLINE void scatter_some(const struct block *packed, bool is_complex, size_t first, int count,
                         const struct block *origins, double *target)
{
    uint64_t place[8];
    double re[8], im[8];
    UNROLL for (int i = 0; i < count; i++) {
        memcpy(place + i, origins->re + first + i, sizeof *place);
        re[i] = packed->re[first + i], im[i] = is_complex ? packed->im[first + i] : 0;
    }
    UNROLL for (int i = 0; i < count; i++) {
        target[place[i] << is_complex] = re[i];
        if (is_complex)
            target[2 * place[i] + 1] = im[i];
    }
}

/* For many functions of the same arguments, this costs less than region_unpack. */
INLINE void region_scatter(const struct block *packed, bool is_complex, size_t count,
                           const struct block *origins, double *target)
{
    size_t i = 0;
    for (; i + 8 <= count; i += 8)
        scatter_some(packed, is_complex, i, 8, origins, target);
    for (; i < count; i++)
        scatter_some(packed, is_complex, i, 1, origins, target);
}

/* The set of regions, from the labels of many vectors joined by `|`. */
INLINE uint32_t regions_in(vbits seen)
{
    uint64_t seen_by_lane[LANES];
    b_store(seen_by_lane, seen);
    uint32_t regions = 0;
    for (int lane = 0; lane < LANES; lane++)
        regions |= (uint32_t)seen_by_lane[lane];
    return regions;
}

/* Label a padded block, and return the set of its regions. */
INLINE uint32_t block_classify(struct piecewise function, const void *context, size_t count,
                               const struct block *block, vec *labels)
{
    vbits seen = b_set(0);
    EACH_VECTOR(k, count) {
        cvec z = function.is_complex ? complex_at(block, k) : c_real(real_at(block, k));
        labels[k] = function.classify(context, z);
        seen = seen | v_bits(labels[k]);
    }
    return regions_in(seen);
}

/* Replace the `count` arguments of a padded block by their values, given their labels and regions.
 */
INLINE void block_evaluate_labelled(struct piecewise function, const void *context, size_t count,
                                    struct block *block, const vec *labels, uint32_t regions)
{
    const bool is_complex = function.is_complex;
    struct block packed;
    for (int region = 0; regions >> region; region++) {
        if (!(regions >> region & 1))
            continue;
        bool alone = regions == 1u << region;
        struct block *work = alone ? block : &packed;
        size_t size = alone ? count : region_pack(block, is_complex, count, labels, region, work);
        function.evaluate(context, region, size, work);
        if (!alone)
            region_unpack(block, is_complex, count, labels, region, work);
    }
}

INLINE void block_evaluate(struct piecewise function, const void *context, size_t count,
                           struct block *block)
{
    vec labels[BLOCK_VECTORS];
    const uint32_t regions = block_classify(function, context, count, block, labels);
    block_evaluate_labelled(function, context, count, block, labels, regions);
}

/* The value at one point, where a vector has one lane. A FLATTEN caller keeps it in registers. */
INLINE cvec evaluate_one(struct piecewise function, const void *context, cvec z)
{
    uint64_t label[LANES];
    b_store(label, v_bits(function.classify(context, z)));
    struct block block;
    set_complex(&block, 0, z);
    function.evaluate(context, lowest_bit((uint32_t)label[0]), 1, &block);
    return complex_at(&block, 0);
}

/* A real function of a whole array. */
INLINE void evaluate_piecewise(struct piecewise function, const void *context, size_t count,
                               const double *x, double *result)
{
    struct block block;
    for (size_t start = 0; start < count; start += REGION_BLOCK) {
        size_t size = count - start < REGION_BLOCK ? count - start : REGION_BLOCK;
        block_read(&block, false, size, x + start);
        block_evaluate(function, context, size, &block);
        block_write(&block, false, size, result + start);
    }
}

#endif
