/*
 * The recurrence of series.h, to the full precision of pairs with FMA or without. Each lane has as
 * many terms as its own ratio needs, and a real row costs a third. Neither changes a bit.
 */
#ifndef POLYLOGS_PAIRED_SERIES_H
#define POLYLOGS_PAIRED_SERIES_H

#include "../../arithmetic/precise_log.h"
#include "../word.h"
#include "number.h"

/* A series ends where the powers of its ratio, which is at most 1/2, have lost so many bits. */
#define PAIRED_BITS 102
/* Even. A row has the constant term besides. */
#define PAIRED_MAX_TERMS (PAIRED_BITS + 2 * MAX_WEIGHT + 2)

/*
 * Charged to each coefficient, for its rounding, that of q and the omitted terms. Roundings do not
 * all add up, so this is measured: no error has been found above a third of the bound that it
 * gives.
 */
#define PAIRED_ROUNDING 0x1p-100

struct paired_terms {
    /* Of the lane that has the most; even. */
    int count;
    /* 1/m; and the same, but 0 beyond a lane's own terms. */
    pair reciprocals[PAIRED_MAX_TERMS + 1], factors[PAIRED_MAX_TERMS + 1];
    /* The reciprocals are worked out when first needed, up to this one. */
    int known;
};

/* For the ratio whose square is given, with `extra` terms more. Lanes not `wanted` get none. */
NOINLINE void paired_choose_terms(struct paired_terms *terms, vec square, int extra, vec wanted)
{
    /* The exponent of the 16th power gives the logarithm to a sixteenth of a bit. */
    const vec bits = -1.0 - v_exponent(v_power(v_clamp(square, 0x1p-120, 0.249), 8));
    const vec own = wanted * (16.0 * PAIRED_BITS / bits + (double)extra);
    terms->count = ((int)largest_lane(own) + 1) & ~1;
    while (terms->known < terms->count) {
        const int m = ++terms->known;
        terms->reciprocals[m] = pair_fraction(1, m);
    }
    for (int m = 1; m <= terms->count; m++)
        terms->factors[m] =
            pair_select(v_less(own, v_set(m)), pair_of(v_set(0)), terms->reciprocals[m]);
}

INLINE cpair paired_zero(void) { return cpair_of(c_real(v_set(0))); }
INLINE bool is_real_in_all(cpair z) { return m_all(v_is_zero(v_abs(z.im.high) + v_abs(z.im.low))); }
/* From 1 to 1.42 times |z|. */
INLINE vec paired_size(cpair z) { return v_abs(z.re.high) + v_abs(z.im.high); }

/* These three do not normalise, and skip the imaginary parts if those are known to be zero. */
INLINE cpair paired_add(cpair a, cpair b, bool is_real)
{
    return (cpair){pair_add(a.re, b.re), is_real ? pair_of(v_set(0)) : pair_add(a.im, b.im)};
}

INLINE cpair paired_scale(pair factor, cpair z, bool is_real)
{
    return (cpair){fine_times(factor, z.re),
                   is_real ? pair_of(v_set(0)) : fine_times(factor, z.im)};
}

INLINE cpair paired_multiply(cpair a, cpair b, bool is_real)
{
    const cpair straight = paired_scale(a.re, b, is_real);
    const cpair turned = {pair_negate(b.im), b.re};
    return is_real ? straight : cpair_add(straight, paired_scale(a.im, turned, false));
}

INLINE cpair paired_negate(cpair z) { return (cpair){pair_negate(z.re), pair_negate(z.im)}; }

/* Exact even where the high parts have cancelled, and equal numbers get equal parts. */
INLINE cpair paired_normalize(cpair z)
{
    return (cpair){exact_sum(z.re.high, z.re.low), exact_sum(z.im.high, z.im.low)};
}

/* As the form of series.h. */
struct paired_form {
    cpair q;
    vec at_centre;
    /* At least |q|. */
    vec span;
    /* In every lane. */
    bool is_real;
};

/* Of the terms from s^1 on: the odd ones, the even ones, and the sizes of all. */
struct paired_sums {
    cpair odd, even;
    vec size;
};

INLINE void paired_recur(const struct paired_terms *terms, const struct paired_form *form,
                         const cpair *inner, const cpair *above, cpair *row,
                         struct paired_sums *sums, bool has_logs, bool is_real)
{
    const cpair q = form->q;
    cpair pole = paired_zero(), sum[2] = {pole, pole};
    vec size = v_set(0);
    for (int first = 1, count = terms->count; first < count; first += 2) UNROLL
        for (int k = 0; k < 2; k++) {
            const int m = first + k;
            pole = paired_add(pole, paired_negate(inner[m - 1]), is_real);
            cpair term = pole = paired_multiply(q, pole, is_real);
            /* Only one of the two is not zero. */
            if (has_logs)
                term = cpair_select(is_set(form->at_centre), inner[m], term);
            if (has_logs && above)
                term = paired_add(term, paired_negate(above[m]), is_real);
            term = paired_scale(terms->factors[m], term, is_real);
            /* GCC would copy a whole struct through the stack. */
            row[m].re.high = term.re.high, row[m].re.low = term.re.low;
            row[m].im.high = term.im.high, row[m].im.low = term.im.low;
            sum[k] = paired_add(sum[k], term, is_real);
            size = size + (is_real ? v_abs(term.re.high) : paired_size(term));
        }
    *sums = (struct paired_sums){sum[0], sum[1], size};
}

/*
 * The terms from s^1 on of one row. `above` is the next row, integrated already, or NULL. `is_real`
 * promises that they, `inner` and the form are real.
 */
NOINLINE void paired_integrate_row(const struct paired_terms *terms, const struct paired_form *form,
                                   const cpair *inner, const cpair *above, cpair *row,
                                   struct paired_sums *sums, bool is_real)
{
    const bool has_logs = above || m_any(is_set(form->at_centre));
    if (has_logs && is_real)
        paired_recur(terms, form, inner, above, row, sums, true, true);
    else if (has_logs)
        paired_recur(terms, form, inner, above, row, sums, true, false);
    else if (is_real)
        paired_recur(terms, form, inner, NULL, row, sums, false, true);
    else
        paired_recur(terms, form, inner, NULL, row, sums, false, false);
}

#endif
