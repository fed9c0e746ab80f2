/*
 * G and its suffixes from one end of a chord to the other. With s from -1 to 1 along the chord,
 * letter k integrates with ds/(s - 1/q[k]). There are no logarithms.
 */
#ifndef POLYLOGS_GPL_CHORD_H
#define POLYLOGS_GPL_CHORD_H

#include "engine.h"
#include "gpl_path.h"
#include "quadrature.h"

/* Of a series whose ratio is GPL_RATIO: the first omitted is under 2^-51, or for pairs 2^-74. */
#define GPL_TERMS BY_NUMBER(40, 60)

/*
 * The same integrals of absolute values bound what cancels. `span` is that of q. `inner` and the
 * result are a majorant at both ends of the chord, added up.
 */
INLINE vec gpl_raise_majorant(vec *majorant, vec span, vec inner)
{
    const vec before = *majorant;
    *majorant = v_fma(span, inner, before);
    return before + *majorant;
}

NOINLINE void gpl_cross_chord_cvec(int weight, const cvec *q, cvec *values,
                                   struct series_cvec *series)
{
    (void)series;
    struct samples form, f;
    set_constant_samples(&f, 1);
    for (int k = 1; k < weight; k++) {
        sample_form(q[k - 1], &form);
        values[k] = integrate_samples(values[k], &form, &f, &f, false);
    }
    sample_form(q[weight - 1], &form);
    values[weight] = integrate_samples(values[weight], &form, &f, NULL, false);
}

/* By the series about the middle. */
#define NUMBER cpair
NOINLINE void gpl_cross_chord_cpair(int weight, const cpair *q, cpair *values,
                                    struct series_cpair *series)
{
    cpair *row = series->c[0], tails[2];
    set_constant_row_cpair(row, GPL_TERMS, n_real(1));
    for (int k = 1; k <= weight; k++) {
        integrate_row_cpair(row, row, NULL, GPL_TERMS, q[k - 1], NULL, NULL, tails);
        const cpair odd = cpair_add(row[1], tails[1]);
        row[0] = cpair_add(values[k], cpair_subtract(odd, tails[0]));
        values[k] = cpair_add(values[k], cpair_scale(odd, v_set(2)));
    }
}
#undef NUMBER

#endif
