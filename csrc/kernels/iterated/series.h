/*
 * The engine of every iterated integral. Include it once for each NUMBER; see number.h.
 *
 * With f_0 constant, the f_k solve f_k' = w_k f_(k-1), where w_k(s) has simple poles. About s = 0,
 *
 *     f_k = the sum of c[j][m] s^m L^j/j!,   L = ln s + any constant,
 *
 * and the coefficients of f_k follow from those of f_(k-1) in one pass. Each lane is an integral
 * of its own. A row that only other lanes need is zero, so it changes no result.
 */
#include "../word.h"
#include "number.h"

#ifndef SERIES_MAX_TERMS
#define SERIES_MAX_TERMS 72
#endif

struct NAMED(series) {
    int rows, terms;
    NUMBER c[MAX_WEIGHT + 1][SERIES_MAX_TERMS];
};

/* s w(s) = at_centre + s/(s - 1/q) - s/(s - 1/q_shared), where q_shared is given apart. */
struct NAMED(form) {
    vec at_centre;
    NUMBER q;
};

struct NAMED(point) {
    NUMBER s, log;
};

/*
 * The terms from s^1 on of one row, which may replace `inner`. `above` is the next row, integrated
 * already. `tails` become the sums of the even and the odd terms from s^2 on. Each pointer after
 * `row` may be NULL.
 */
INLINE void NAMED(integrate_row)(const NUMBER *inner, NUMBER *row, const NUMBER *above, int terms,
                                 NUMBER q, const NUMBER *q_shared, const vec *at_centre,
                                 NUMBER *tails)
{
    NUMBER previous = inner[0], pole = n_real(0), shared_pole = n_real(0);
    NUMBER last_sum = n_real(0), other_sum = n_real(0);
    for (int m = 1; m < terms; m++) {
        NUMBER term = pole = n_recur(q, pole, previous);
        if (q_shared) {
            shared_pole = n_recur(*q_shared, shared_pole, previous);
            term = n_subtract(term, shared_pole);
        }
        previous = inner[m];
        if (at_centre)
            term = n_add(term, n_scale(previous, *at_centre));
        if (above)
            term = n_subtract(term, above[m]);
        row[m] = term = n_divide_by(term, m);
        if (tails && m > 1) {
            NUMBER sum = n_add(other_sum, term);
            other_sum = last_sum, last_sum = sum;
        }
    }
    if (tails)
        tails[0] = other_sum, tails[1] = last_sum;
}

INLINE void NAMED(set_constant_row)(NUMBER *row, int terms, NUMBER constant)
{
    row[0] = constant;
    for (int m = 1; m < terms; m++)
        row[m] = n_real(0);
}

/* From f_(k-1) to f_k, which may replace it, with a constant term of zero. */
NOINLINE void NAMED(integrate)(const struct NAMED(series) * inner, struct NAMED(series) * f,
                               const struct NAMED(form) * form, const NUMBER *q_shared)
{
    const int top = inner->rows - 1;
    f->rows = inner->rows, f->terms = inner->terms;
    if (m_any(v_less(v_set(0), c_size(n_round(n_scale(inner->c[top][0], form->at_centre))))))
        NAMED(set_constant_row)(f->c[f->rows++], f->terms, n_real(0));
    for (int j = top; j >= 0; j--) {
        NUMBER *above = j + 1 < f->rows ? f->c[j + 1] : NULL;
        NAMED(integrate_row)(inner->c[j], f->c[j], above, f->terms, form->q, q_shared,
                             &form->at_centre, NULL);
        if (above)
            above[0] = n_scale(inner->c[j][0], form->at_centre);
        f->c[j][0] = n_real(0);
    }
}

NOINLINE NUMBER NAMED(series_at)(const struct NAMED(series) * f, const struct NAMED(point) * at)
{
    const NUMBER square = n_multiply(at->s, at->s);
    const cvec s = n_round(at->s);
    const bool is_sum =
        BY_NUMBER(m_all(v_equal(c_size((cvec){s.re - 1.0, s.im}), v_set(0))), false);
    NUMBER total = n_real(0);
    for (int j = f->rows - 1; j >= 0; j--) {
        NUMBER even = n_real(0), odd = n_real(0);
        for (int m = f->terms - 2; m >= 0; m -= 2) {
            even = n_add(is_sum ? even : n_multiply(even, square), f->c[j][m]);
            odd = n_add(is_sum ? odd : n_multiply(odd, square), f->c[j][m + 1]);
        }
        total = n_divide_by(n_multiply(total, at->log), j + 1);
        total = n_add(total, n_add(even, n_multiply(odd, at->s)));
    }
    return total;
}

/* The way across one disc. */
struct NAMED(crossing) {
    int weight;
    /* Even, and at most SERIES_MAX_TERMS. */
    int terms;
    /* The innermost first. */
    struct NAMED(form) forms[MAX_WEIGHT];
    const NUMBER *q_shared;
    /* NULL stands for s = 0, where a value is the constant term: the logarithms are dropped. */
    const struct NAMED(point) * entry, *exit;
    /* A part of a constant term under this is taken as zero. */
    double noise;
};

/* Turn the values of f_0, ..., f_weight at the entry into those at the exit; `f` is the last. */
NOINLINE void NAMED(cross)(const struct NAMED(crossing) * way, NUMBER *values,
                           struct NAMED(series) * f)
{
    f->rows = 1, f->terms = way->terms;
    NAMED(set_constant_row)(f->c[0], f->terms, values[0]);
    for (int k = 1; k <= way->weight; k++) {
        NAMED(integrate)(f, f, &way->forms[k - 1], way->q_shared);
        NUMBER constant = values[k];
        if (way->entry) {
            constant = n_subtract(constant, NAMED(series_at)(f, way->entry));
            cvec size = n_round(constant);
            constant.re =
                n_select(v_less(v_abs(size.re), v_set(way->noise)), n_real(0), constant).re;
            constant.im =
                n_select(v_less(v_abs(size.im), v_set(way->noise)), n_real(0), constant).im;
        }
        f->c[0][0] = constant;
        values[k] = way->exit ? NAMED(series_at)(f, way->exit) : constant;
    }
}
