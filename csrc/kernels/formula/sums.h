/*
 * Sums of monomials. No FMA is used, so that x/3 - y/3 is zero where x = y, and z times its
 * conjugate is real. Finite real numbers get the same bits by the real way and by the complex one.
 */
#ifndef POLYLOGS_SUMS_H
#define POLYLOGS_SUMS_H

#include "running_error.h"

/* So many vectors go through a sum together, which spreads the cost of reading its terms. */
#define MOST_VECTORS 4

INLINE cvec factor_at(const struct planes *table, uint32_t row, size_t column, bool is_complex)
{
    return is_complex ? load_layer(table, RE, row, column)
                      : c_real(v_load(row_in(table, RE, row) + column));
}

INLINE cvec plain_times(cvec a, cvec b, bool is_complex)
{
    return is_complex ? (cvec){a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re}
                      : c_real(a.re * b.re);
}

INLINE void plain_sum(const struct sum *sum, const struct planes *table, size_t column, int vectors,
                      bool is_complex)
{
    const uint32_t *factor = sum->factors;
    cvec total[MOST_VECTORS], term[MOST_VECTORS];
    UNROLL for (int v = 0; v < vectors; v++)
        total[v] = c_real(v_set(0));
    for (const double *own = sum->terms; own < sum->terms + 3 * sum->term_count; own += 3) {
        const uint32_t *end = factor + (int)own[0];
        UNROLL for (int v = 0; v < vectors; v++)
            term[v] = factor_at(table, *factor, column + (size_t)v * LANES, is_complex);
        while (++factor < end) {
            UNROLL for (int v = 0; v < vectors; v++) {
                const cvec next = factor_at(table, *factor, column + (size_t)v * LANES, is_complex);
                term[v] = plain_times(term[v], next, is_complex);
            }
        }
        UNROLL for (int v = 0; v < vectors; v++)
            total[v] = c_add(total[v], c_scale(term[v], v_set(own[1])));
    }
    UNROLL for (int v = 0; v < vectors; v++) {
        v_store(row_in(table, RE, sum->target) + column + v * LANES, total[v].re);
        if (is_complex)
            v_store(row_in(table, IM, sum->target) + column + v * LANES, total[v].im);
    }
}

INLINE void plain_sums(const struct sum *sum, size_t count, const struct planes *table,
                       bool is_complex)
{
    const int vectors = MOST_VECTORS >> is_complex;
    size_t column = 0;
    for (; column + (size_t)vectors * LANES <= count; column += (size_t)vectors * LANES)
        plain_sum(sum, table, column, vectors, is_complex);
    for (; column < count; column += LANES)
        plain_sum(sum, table, column, 1, is_complex);
}

/* Adds a part of a monomial, times its coefficient. A power of two scales it exactly. */
INLINE void add_term(pair *total, vec *error, pair term, vec its_error, const double coefficient[2],
                     bool in_pairs)
{
    const double size = fabs(coefficient[0]), rest = fabs(coefficient[1]);
    const double misfit = rest ? (in_pairs ? PAIR_ROUNDING : ROUNDING) * size + DBL_TRUE_MIN : 0;
    uint64_t bits;
    memcpy(&bits, &size, sizeof bits);
    *error = *error + (its_error * size + v_abs(term.high) * misfit);
    term =
        part_times(term, pair_set(coefficient), !(bits & MANTISSA_MASK) && !rest, in_pairs, error);
    *total = part_plus(*total, term, in_pairs, error);
}

INLINE void estimated_sums(const struct sum *sum, size_t count, const struct planes *table,
                           bool is_complex, bool in_pairs)
{
    for (size_t column = 0; column < count; column += LANES) {
        const uint32_t *factor = sum->factors;
        estimate total = {cpair_of(c_real(v_set(0))), c_real(v_set(0))};
        for (const double *own = sum->terms; own < sum->terms + 3 * sum->term_count; own += 3) {
            const uint32_t *end = factor + (int)own[0];
            estimate term = load_estimate(table, *factor, column);
            while (++factor < end) {
                const estimate next = load_estimate(table, *factor, column);
                multiply_by(&term, &next, is_complex, in_pairs);
            }
            add_term(&total.value.re, &total.error.re, term.value.re, term.error.re, own + 1,
                     in_pairs);
            if (is_complex)
                add_term(&total.value.im, &total.error.im, term.value.im, term.error.im, own + 1,
                         in_pairs);
        }
        store_estimate(table, sum->target, column, total);
    }
}

void IN_ISA(formula_sum)(const struct sum *sum, size_t count, const struct planes *given)
{
    const struct planes table = *given; /* which no store can then be taken to change */
    if (table.grade == PLAIN)
        sum->is_complex ? plain_sums(sum, count, &table, true)
                        : plain_sums(sum, count, &table, false);
    else if (table.grade == ESTIMATED)
        sum->is_complex ? estimated_sums(sum, count, &table, true, false)
                        : estimated_sums(sum, count, &table, false, false);
    else
        sum->is_complex ? estimated_sums(sum, count, &table, true, true)
                        : estimated_sums(sum, count, &table, false, true);
}

#endif
