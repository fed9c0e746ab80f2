/*
 * Li_m(x) = (-1)^k G(0.., 1/p1, 0.., 1/p2, ...; 1), with pj = x1 ... xj and m - 1 zeros each time.
 *
 * Rounded letters would change the value, so the walk in doubles gets them in pairs, and the walk
 * in pairs gets their offsets and sides from exact products. The error is held to the size of the
 * result itself, which for real arguments is the real part.
 */
#ifndef POLYLOGS_MULTIPLE_POLYLOG_H
#define POLYLOGS_MULTIPLE_POLYLOG_H

#include <stdlib.h>

#include "../../cache/cache.h"
#include "../family.h"
#include "exact_number.h"
#include "gpl_passes.h"

/* The most roundings, relative to the result, that a walk in doubles may be exposed to. */
#define MULTIPLE_MAX_EXPOSURE 1000

struct multiple_points {
    int depth;
    /* The place of each letter 1/pj, from j = 1, after that of z = 1/p0. */
    int place[MAX_WEIGHT + 1];
    /* Also from 1. */
    cvec x[MAX_WEIGHT + 1];
};

struct multiple_workshop {
    struct gpl_workshop gpl;
    /* Real and imaginary parts: of a product, and of the one before it. */
    struct exact products[2][2], one;
};

/* Whether NaN, an infinity, a zero or the pole settles the value. */
static bool multiple_is_special(const struct parts *x, int depth, bool starts_with_one,
                                struct parts *value)
{
    bool has_nan = isnan(x[0].re) || isnan(x[0].im), has_zero = false;
    for (int j = 0; j < depth; j++) {
        has_nan |= j && !(isfinite(x[j].re) && isfinite(x[j].im));
        has_zero |= x[j].re == 0 && x[j].im == 0;
    }
    const bool is_far = isinf(x[0].re) || isinf(x[0].im);
    if (has_nan || (is_far && has_zero))
        *value = (struct parts){NAN, NAN};
    else if (has_zero)
        *value = (struct parts){0, 0};
    else if (is_far || (starts_with_one && x[0].re == 1 && x[0].im == 0))
        *value = (struct parts){is_far && depth % 2 ? -INFINITY : INFINITY, NAN};
    else
        return false;
    return true;
}

/*
 * Letters in pairs, good to 2^-70. Returns the flags of the lanes where that is enough. It is not
 * if a side is in doubt; nor if an x is next to 1, as G may then go as the logarithm of a distance.
 */
static vec multiple_set_places(const struct multiple_points *given, struct gpl_points *points)
{
    const cpair one = cpair_of(c_real(v_set(1)));
    for (int k = 0; k < points->places; k++)
        points->place[k] = k == AT_Z ? one : cpair_of(c_real(v_set(0)));
    for (int k = 0; k < points->weight; k++)
        points->side[k] = v_set(1);
    cpair product = one;
    vec suffices = v_set(1), largest_im = v_set(0);
    for (int j = 1; j <= given->depth; j++) {
        const cvec x = given->x[j];
        product = cpair_multiply(product, cpair_of(x));
        const cvec p = cpair_round(product);
        points->place[given->place[j]] = cpair_divide(one, product);
        points->side[given->place[j] - AT_LETTERS] = 1.0 - 2.0 * flag_of(is_set(p.im));

        largest_im = v_max(largest_im, v_abs(x.im));
        const vec size = c_size(p), from_one = c_size((cvec){x.re - 1.0, x.im});
        const vmask is_by_cut =
            m_and(v_less(v_set(0.5), p.re), v_less(v_abs(p.im), 0x1p-60 * size));
        suffices = v_select(m_and(is_by_cut, is_set(largest_im)), v_set(0), suffices);
        suffices =
            v_select(m_and(is_set(from_one), v_less(from_one, v_set(0x1p-18))), v_set(0), suffices);
        suffices = v_select(m_and(c_is_finite(p), gpl_is_in_range(size)), suffices, v_set(0));
    }
    return suffices;
}

/* One lane of a number that is yet to pass through wide_of. Each part is good to 2^-77. */
static void wide_set_lane(wide *target, int lane, const struct exact *re, const struct exact *im)
{
    const bool is_flat = !im->length || (re->length && exact_end(re) > exact_end(im));
    const int end = exact_end(is_flat ? re : im);
    for (int part = 0; part < 2; part++) {
        pair *own = part ? &target->unit.im : &target->unit.re;
        const struct exact *digits = part ? im : re;
        const int own_end = exact_end(digits), shift = (own_end - end) * DIGIT_BITS;
        set_lane(&own->high, lane, ldexp(exact_two_digits(digits, own_end), shift));
        set_lane(&own->low, lane, ldexp(exact_two_digits(digits, own_end - 2), shift - 52));
    }
    set_lane(&target->exponent, lane, (end - 2) * DIGIT_BITS);
}

/* The sides, and for i < j each x(i+1) ... xj - 1, left where the offset of i from j belongs. */
static void multiple_multiply_exactly(const struct multiple_points *given, int lane,
                                      struct multiple_workshop *workshop)
{
    struct gpl_points *points = &workshop->gpl.points;
    exact_set(&workshop->one, 1);
    for (int i = 0; i < given->depth; i++) {
        struct exact *before = workshop->products[0], *product = workshop->products[1];
        exact_set(product, 1), exact_set(product + 1, 0);
        for (int j = i + 1; j <= given->depth; j++) {
            struct exact *spare = before;
            before = product, product = spare;
            const double re = lane_of(given->x[j].re, lane), im = lane_of(given->x[j].im, lane);
            exact_combine(before, re, before + 1, -im, product);
            exact_combine(before, im, before + 1, re, product + 1);
            exact_combine(product, 1, &workshop->one, -1, before);
            wide_set_lane(&points->offset[given->place[j]][given->place[i]], lane, before,
                          product + 1);
            if (i == 0)
                set_lane(&points->side[given->place[j] - AT_LETTERS], lane,
                         exact_is_positive(product + 1) ? -1 : 1);
        }
    }
}

/* 1/pi - 1/pj = (x(i+1) ... xj - 1)/pj. A letter 0 is like the origin. */
static void multiple_set_offsets(const struct multiple_points *given, vmask wanted,
                                 struct multiple_workshop *workshop)
{
    struct gpl_points *points = &workshop->gpl.points;
    const wide zero = wide_of(cpair_of(c_real(v_set(0))), v_set(0));
    for (int anchor = 0; anchor < points->places; anchor++)
        for (int k = 0; k < points->places; k++)
            points->offset[anchor][k] = zero;
    for (int lane = 0; lane < LANES; lane++)
        if (m_lanes(wanted) >> lane & 1)
            multiple_multiply_exactly(given, lane, workshop);

    wide product = wide_of(points->place[AT_Z], v_set(0));
    for (int j = 0; j <= given->depth; j++) {
        const int own = given->place[j];
        if (j)
            product = wide_multiply(product, wide_of(cpair_of(given->x[j]), v_set(0)));
        const wide letter = wide_reciprocal(product);
        for (int k = 0; k < points->places; k++) {
            int i = 0;
            while (i <= given->depth && given->place[i] != k)
                i++;
            wide *offset = &points->offset[own][k];
            if (i < j)
                *offset = wide_multiply(wide_of(offset->unit, offset->exponent), letter);
            else if (i > given->depth)
                *offset = wide_negate(letter);
            else
                continue;
            points->offset[k][own] = wide_negate(*offset);
        }
    }
}

static void multiple_lanes(struct multiple_points *given, bool is_complex, int count,
                           const double *x, double *results, struct multiple_workshop *workshop)
{
    struct gpl_points *points = &workshop->gpl.points;
    const int depth = given->depth;
    struct parts special[LANES] = {{0, 0}};
    vec wanted = v_set(0);
    for (int j = 1; j <= depth; j++)
        given->x[j] = c_real(v_set(0.125)); /* an idle lane takes one step */
    for (int lane = 0; lane < count; lane++) {
        struct parts own[MAX_WEIGHT] = {{0, 0}};
        for (int j = 0; j < depth; j++, x += 1 + is_complex)
            own[j] = (struct parts){x[0], is_complex ? x[1] : 0};
        if (multiple_is_special(own, depth, given->place[1] == points->places - 1, special + lane))
            continue;
        set_lane(&wanted, lane, 1);
        for (int j = 0; j < depth; j++) {
            set_lane(&given->x[j + 1].re, lane, own[j].re);
            set_lane(&given->x[j + 1].im, lane, own[j].im);
        }
    }

    vec exposure;
    cvec value =
        gpl_in_doubles(&workshop->gpl, wanted * multiple_set_places(given, points), &exposure);
    /* Next to underflow, roundings are no longer relative. */
    const vec size = (is_complex ? c_size(value) : v_abs(value.re)) - 0x1p-960;
    const vmask doubtful = m_and(is_set(wanted), v_less(MULTIPLE_MAX_EXPOSURE * size, exposure));
    if (m_any(doubtful)) {
        multiple_set_offsets(given, doubtful, workshop);
        value = c_select(doubtful, gpl_in_pairs(&workshop->gpl, flag_of(doubtful)), value);
    }
    if (depth % 2)
        value = c_subtract(c_real(v_set(0)), value);
    for (int lane = 0; lane < count; lane++) {
        const bool is_walked = lane_of(wanted, lane);
        *results++ = is_walked ? lane_of(value.re, lane) : special[lane].re;
        if (is_complex)
            *results++ = is_walked ? lane_of(value.im, lane) : special[lane].im;
    }
}

NOINLINE bool multiple_polylog(struct word m, bool is_complex, size_t count, const double *x,
                               double *results)
{
    void *handle;
    struct multiple_workshop *workshop = polylogs_scratch(sizeof *workshop, &handle);
    if (!workshop)
        return false;
    const int weight = word_weight(m);
    workshop->gpl.points.weight = weight, workshop->gpl.points.places = AT_LETTERS + weight;
    struct multiple_points given;
    given.depth = 0, given.place[0] = AT_Z;
    for (int k = weight - 1; k >= 0; k--)
        if (word_letter(m, k))
            given.place[++given.depth] = AT_LETTERS + k;
    for (size_t i = 0; i < count; i += LANES)
        multiple_lanes(&given, is_complex, (int)at_most(LANES, count - i),
                       x + (i * (size_t)given.depth << is_complex), results + (i << is_complex),
                       workshop);
    free(handle);
    return true;
}

bool IN_ISA(multiple_polylog_of_array)(union parameter m, size_t count, const double *x,
                                       double *results)
{
    return multiple_polylog(m.word, false, count, x, results);
}

bool IN_ISA(multiple_polylog_complex_of_array)(union parameter m, size_t count, const double *x,
                                               double *results)
{
    return multiple_polylog(m.word, true, count, x, results);
}

#endif
