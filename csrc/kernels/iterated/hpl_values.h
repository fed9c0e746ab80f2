/*
 * Evaluating an expansion of hpl_expansion.h.
 *
 * The logarithm may be large, and the polynomial of the constants may cancel: that is done in
 * pairs. Every other term has a factor s, which keeps it small enough for doubles.
 *
 * The lanes hold either the points of one word, or the words of a strip at one point. The steps are
 * the same, and the zeros that pad a strip change no bit.
 */
#ifndef POLYLOGS_HPL_VALUES_H
#define POLYLOGS_HPL_VALUES_H

#include "hpl_variables.h"

/* Vectors that are evaluated together, so that their chains of FMAs overlap. */
#define HPL_GROUP 4
#define EACH_OF(k, width) UNROLL for (int k = 0; k < (width); k++)

/*
 * One part of an expansion. With a `spacing`, each of its numbers is that many doubles, one a word,
 * and the number before the first row holds their shifts.
 */
struct hpl_part {
    const struct log_series *series;
    const double *coefficients;
    int spacing;
};

INLINE struct hpl_part hpl_part_of(const struct hpl_expansion *expansion, int part)
{
    return (struct hpl_part){expansion->parts + part, expansion->coefficients, 0};
}

INLINE const double *hpl_address(struct hpl_part part, int place)
{
    return part.coefficients + (ptrdiff_t)place * (part.spacing ? part.spacing : 1);
}

/* For vector k of a group. */
INLINE vec hpl_coefficient(struct hpl_part part, int place, int k)
{
    return v_coefficient(hpl_address(part, place) + (part.spacing ? k * LANES : 0), part.spacing,
                         0);
}

INLINE pair hpl_lead_term(struct hpl_part part, int j, int m, int k)
{
    const int place = part.series->start[j] + 2 * m;
    return (pair){hpl_coefficient(part, place, k), hpl_coefficient(part, place + 1, k)};
}

INLINE int hpl_rest_start(struct hpl_part part, int j)
{
    return part.series->start[j] + 2 * part.series->lead_terms;
}

/* The lanes of a strip whose shift is more than `power`. */
INLINE vmask hpl_is_shifted(struct hpl_part part, int power, int k)
{
    return v_less(v_set(power), hpl_coefficient(part, part.series->start[0] - 1, k));
}

INLINE const struct hpl_variable *hpl_own(struct hpl_part part, const struct hpl_variable *at,
                                          int k)
{
    return part.spacing ? at : at + k;
}

INLINE void hpl_axis_rest(struct hpl_part part, int j, int width, const struct hpl_variable *at,
                          vec *sum)
{
    const int first = hpl_rest_start(part, j);
    int m = part.series->start[j + 1] - 2;
    if (m < first) {
        EACH_OF(k, width)
            sum[k] = v_set(0);
        return;
    }
    vec square[HPL_GROUP], even[HPL_GROUP], odd[HPL_GROUP];
    EACH_OF(k, width) {
        square[k] = hpl_own(part, at, k)->s.re * hpl_own(part, at, k)->s.re;
        even[k] = hpl_coefficient(part, m, k), odd[k] = hpl_coefficient(part, m + 1, k);
    }
    for (m -= 2; m >= first; m -= 2) {
        EACH_OF(k, width) {
            even[k] = v_fma(even[k], square[k], hpl_coefficient(part, m, k));
            odd[k] = v_fma(odd[k], square[k], hpl_coefficient(part, m + 1, k));
        }
    }
    EACH_OF(k, width)
        sum[k] = v_fma(odd[k], hpl_own(part, at, k)->s.re, even[k]);
}

INLINE void hpl_axis_lead(struct hpl_part part, int j, int terms, int width,
                          const struct hpl_variable *at, pair *sum)
{
    EACH_OF(k, width)
        sum[k] = hpl_lead_term(part, j, terms - 1, k);
    for (int m = terms - 2; m >= 0; m--)
        EACH_OF(k, width)
            sum[k] = pair_add(pair_multiply(sum[k], hpl_own(part, at, k)->exact_s.re),
                              hpl_lead_term(part, j, m, k));
}

/* `width` vectors of a part that has rows. What `needs` denies is left out of the code. */
INLINE void hpl_on_axis(struct hpl_part part, struct hpl_needs needs, int width,
                        const struct hpl_variable *at, double *values)
{
    const struct log_series *series = part.series;
    const int lead_terms = needs.exact_s ? series->lead_terms : 1;
    int j = needs.log ? series->rows - 1 : 0;
    vec rest[HPL_GROUP], sum[HPL_GROUP];
    pair lead[HPL_GROUP], row[HPL_GROUP];
    hpl_axis_lead(part, needs.log ? series->top_lead : 0, lead_terms, width, at, lead);
    hpl_axis_rest(part, j, width, at, rest);
    for (j--; j >= 0; j--) {
        hpl_axis_rest(part, j, width, at, sum);
        EACH_OF(k, width)
            rest[k] = v_fma(rest[k], hpl_own(part, at, k)->log.re.high, sum[k]);
        if (j >= series->top_lead)
            continue;
        hpl_axis_lead(part, j, lead_terms, width, at, row);
        EACH_OF(k, width)
            lead[k] = pair_add(pair_multiply(lead[k], hpl_own(part, at, k)->log.re), row[k]);
    }
    for (int power = 1; power < series->shift; power++) {
        EACH_OF(k, width) {
            vec next = rest[k] * hpl_own(part, at, k)->s.re;
            rest[k] = part.spacing ? v_select(hpl_is_shifted(part, power, k), next, rest[k]) : next;
        }
    }
    EACH_OF(k, width)
        v_store(values + k * LANES,
                lead[k].high + v_fma(rest[k], hpl_own(part, at, k)->s.re, lead[k].low));
}

/* Any part, even one with no rows. */
INLINE void hpl_any_on_axis(struct hpl_part part, int width, const struct hpl_variable *at,
                            double *values)
{
    if (!part.series->rows)
        EACH_OF(k, width)
            v_store(values + k * LANES, v_set(0));
    else if (part.series->lead_terms == 1)
        hpl_on_axis(part, (struct hpl_needs){.log = true}, width, at, values);
    else
        hpl_on_axis(part, (struct hpl_needs){.log = true, .exact_s = true}, width, at, values);
}

/* One vector. */
INLINE cpair hpl_in_plane(struct hpl_part part, const struct hpl_variable *at)
{
    const struct log_series *series = part.series;
    const cvec s = at->s;
    cvec rest = c_real(v_set(0));
    cpair lead = cpair_of(rest);
    for (int j = series->rows - 1; j >= 0; j--) {
        if (j < series->top_lead)
            lead = cpair_multiply(lead, at->log);
        if (j < series->rows - 1)
            rest = c_multiply(rest, cpair_round(at->log));
        if (series->lead_terms > 1) {
            cpair sum = cpair_of(c_real(v_set(0)));
            for (int m = series->lead_terms - 1; m > 0; m--) {
                sum.re = pair_add(sum.re, hpl_lead_term(part, j, m, 0));
                sum = cpair_multiply(sum, at->exact_s);
            }
            lead = cpair_add(lead, sum);
        }
        lead.re = pair_add(lead.re, hpl_lead_term(part, j, 0, 0));
        const int first = hpl_rest_start(part, j), terms = series->start[j + 1] - first;
        rest = c_add(rest, c_spaced_polynomial(hpl_address(part, first), part.spacing, terms, s));
    }
    for (int power = 0; power < series->shift; power++) {
        cvec next = c_multiply(rest, s);
        rest = part.spacing ? c_select(hpl_is_shifted(part, power, 0), next, rest) : next;
    }
    return cpair_add(lead, cpair_of(rest));
}

INLINE cvec hpl_join(const cpair parts[2])
{
    return cpair_round(cpair_add(parts[0], (cpair){pair_negate(parts[1].im), parts[1].re}));
}

NOINLINE cvec hpl_word_in_plane(const struct hpl_expansion *expansion,
                                const struct hpl_variable *at)
{
    cpair parts[2];
    UNROLL for (int part = 0; part < 2; part++)
        parts[part] = hpl_in_plane(hpl_part_of(expansion, part), at);
    return hpl_join(parts);
}

NOINLINE vec hpl_word_on_axis(const struct hpl_expansion *expansion, int part,
                              const struct hpl_variable *at)
{
    double values[LANES];
    hpl_any_on_axis(hpl_part_of(expansion, part), 1, at, values);
    return v_load(values);
}

/* At a corner: the limit of each part as ln s goes to -infinity + i angle. */
static struct parts hpl_limit(const struct hpl_expansion *expansion, bool on_axis, double x)
{
    const double angle = on_axis ? 0 : -pi[0] / (isfinite(x) ? 2 : 4);
    double c[MAX_WEIGHT + 1][2] = {{0}}, limit[2];
    for (int part = 0; part < 2; part++)
        for (int j = 0; j < expansion->parts[part].rows; j++)
            c[j][part] = expansion->coefficients[expansion->parts[part].start[j]];
    /* Taylor's shift, to a polynomial in ln|s|. A part that cancels in it is taken as zero. */
    for (int first = 0; angle && first < MAX_WEIGHT; first++)
        for (int j = MAX_WEIGHT - 1; j >= first; j--)
            for (int part = 0; part < 2; part++) {
                double sum = c[j][part] + (part ? angle : -angle) * c[j + 1][!part];
                c[j][part] = fabs(sum) < 0x1p-44 * fabs(c[j][part]) ? 0 : sum;
            }
    for (int part = 0; part < 2; part++) {
        limit[part] = c[0][part];
        for (int j = 1; j <= MAX_WEIGHT; j++)
            if (c[j][part])
                limit[part] = c[j][part] * (j % 2 ? -INFINITY : INFINITY);
    }
    const struct log_series *series = &expansion->parts[0];
    const bool is_odd_power = x == 0 && limit[0] == 0 && series->rows == 1 && series->shift % 2;
    return (struct parts){is_odd_power ? x : limit[0], limit[1]};
}

#endif
