/* The family of the differential equations. The lanes run over the nodes of one step. */
#include "../../arithmetic/fine.h"
#include "../../tables/collocation.h"
#include "../family.h"
#include "shapes.h"

/* The vectors that are summed together. In pairs each takes twice the registers. */
#define MOST_VECTORS (LANES == 8 ? 2 : 4)

/* What is constant where these are inlined. */
struct kind {
    bool is_real, in_pairs;
};

INLINE int vectors_of(struct kind kind) { return kind.in_pairs ? 2 : MOST_VECTORS; }

INLINE cpair load_node(const struct planes *from, size_t row, int node, struct kind kind)
{
    cpair z = cpair_of(c_real(v_load(row_in(from, RE, row) + node)));
    if (!kind.is_real)
        z.im.high = v_load(row_in(from, IM, row) + node);
    if (kind.in_pairs)
        z.re.low = v_load(row_in(from, RE_LOW, row) + node);
    if (kind.in_pairs && !kind.is_real)
        z.im.low = v_load(row_in(from, IM_LOW, row) + node);
    return z;
}

INLINE void store_node(const struct planes *to, size_t row, int node, cpair z, struct kind kind)
{
    if (kind.in_pairs) {
        z = (cpair){exact_sum(z.re.high, z.re.low), exact_sum(z.im.high, z.im.low)};
        v_store(row_in(to, RE_LOW, row) + node, z.re.low);
        v_store(row_in(to, IM_LOW, row) + node, z.im.low);
    }
    v_store(row_in(to, RE, row) + node, z.re.high);
    v_store(row_in(to, IM, row) + node, z.im.high);
}

/* a b + c */
INLINE pair part_step(pair a, pair b, pair c, struct kind kind)
{
    return kind.in_pairs ? fine_step(a, b, c) : pair_of(v_fma(a.high, b.high, c.high));
}

INLINE pair part_over(pair a, double b, struct kind kind)
{
    return kind.in_pairs ? over(exact_sum(a.high, a.low), pair_of(v_set(b))) : pair_of(a.high / b);
}

INLINE cpair real_step(pair a, cpair b, cpair c, struct kind kind)
{
    return (cpair){part_step(a, b.re, c.re, kind),
                   kind.is_real ? c.im : part_step(a, b.im, c.im, kind)};
}

INLINE cpair complex_step(cpair a, cpair b, cpair c, struct kind kind)
{
    c = real_step(a.re, b, c, kind);
    return kind.is_real ? c : real_step(a.im, (cpair){pair_negate(b.im), b.re}, c, kind);
}

INLINE void multiply_from(const struct product *given, int node, struct kind kind)
{
    const struct sparse_matrix matrix = *given->matrix;
    struct planes f = *given->f;
    f.stride = ROW_OF_NODES(kind.in_pairs ? MANY_NODES : FEW_NODES); /* now a constant */
    const double *squares = given->squares;
    const cpair zero = cpair_of(c_real(v_set(0)));
    for (size_t row = 0, group = 0, term = 0; row < matrix.size; row++) {
        cpair total[MOST_VECTORS], sum[MOST_VECTORS];
        double total_square = 0;
        UNROLL for (int v = 0; v < vectors_of(kind); v++)
            total[v] = zero;
        for (; group < matrix.row_ends[row]; term = matrix.groups[group++].end) {
            const struct group own = matrix.groups[group];
            if (given->form_squares[own.form] == 0)
                continue;
            double square = 0;
            UNROLL for (int v = 0; v < vectors_of(kind); v++)
                sum[v] = zero;
            for (; term < own.end; term++) {
                const double high = matrix.high[term];
                const pair a = {v_set(high), v_set(kind.in_pairs ? matrix.low[term] : 0)};
                const size_t column = matrix.columns[term];
                UNROLL for (int v = 0; v < vectors_of(kind); v++)
                    sum[v] =
                        real_step(a, load_node(&f, column, node + v * LANES, kind), sum[v], kind);
                square += high * high * squares[column];
            }
            UNROLL for (int v = 0; v < vectors_of(kind); v++) {
                if (kind.in_pairs)
                    sum[v] = (cpair){exact_sum(sum[v].re.high, sum[v].re.low),
                                     exact_sum(sum[v].im.high, sum[v].im.low)};
                total[v] = complex_step(load_node(given->forms, own.form, node + v * LANES, kind),
                                        sum[v], total[v], kind);
            }
            total_square += given->form_squares[own.form] * square;
        }
        const double denominator = matrix.denominators[row];
        UNROLL for (int v = 0; v < vectors_of(kind); v++) {
            total[v].re = part_over(total[v].re, denominator, kind);
            if (!kind.is_real)
                total[v].im = part_over(total[v].im, denominator, kind);
            store_node(given->result, row, node + v * LANES, total[v], kind);
        }
        given->result_squares[row] = total_square / (denominator * denominator);
    }
}

INLINE void multiply(const struct product *given, struct kind kind)
{
    for (int node = 0; node < (kind.in_pairs ? MANY_NODES : FEW_NODES);
         node += vectors_of(kind) * LANES)
        multiply_from(given, node, kind);
}

INLINE void integrate_from(const struct primitives *given, size_t row, int node, int vectors,
                           struct kind kind)
{
    const struct planes *g = given->integrand;
    cpair sum[MOST_VECTORS + 1];
    UNROLL for (int v = 0; v < vectors; v++)
        sum[v] = cpair_of(c_real(v_set(0)));
    for (int j = 0; j < (kind.in_pairs ? MANY_NODES : FEW_NODES); j++) {
        const cpair sample = {
            {v_set(row_in(g, RE, row)[j]), v_set(kind.in_pairs ? row_in(g, RE_LOW, row)[j] : 0)},
            {v_set(row_in(g, IM, row)[j]), v_set(kind.in_pairs ? row_in(g, IM_LOW, row)[j] : 0)}};
        UNROLL for (int v = 0; v < vectors; v++) {
            const int i = node + v * LANES;
            const pair share = kind.in_pairs ? (pair){v_load(many_shares_high[j] + i),
                                                      v_load(many_shares_low[j] + i)}
                                             : pair_of(v_load(few_shares_high[j] + i));
            sum[v] = real_step(share, sample, sum[v], kind);
        }
    }
    const cpair start = {pair_set(given->starts + 4 * row), pair_set(given->starts + 4 * row + 2)};
    UNROLL for (int v = 0; v < vectors; v++) {
        const cvec rounded = {start.re.high + (start.re.low + sum[v].re.high),
                              start.im.high + (start.im.low + sum[v].im.high)};
        if (v < vectors_of(kind))
            sum[v] = kind.in_pairs ? cpair_add(start, sum[v]) : cpair_of(rounded);
        store_node(given->result, row, node + v * LANES, sum[v], kind);
    }
}

INLINE void integrate(const struct primitives *given, struct kind kind)
{
    const int vectors = vectors_of(kind),
              last = (kind.in_pairs ? MANY_NODES : FEW_NODES) - vectors * LANES;
    for (size_t row = 0; row < given->size; row++) {
        for (int node = 0; node < last; node += vectors * LANES)
            integrate_from(given, row, node, vectors, kind);
        integrate_from(given, row, last, vectors + 1, kind);
    }
}

#define BY_KIND(function, given)                                                          \
    (given->result->grade == IN_PAIRS ? given->is_real                                    \
                                            ? function(given, (struct kind){true, true})  \
                                            : function(given, (struct kind){false, true}) \
     : given->is_real ? function(given, (struct kind){true, false})                       \
                                      : function(given, (struct kind){false, false}))

void IN_ISA(equation_product)(const struct product *given) { BY_KIND(multiply, given); }
void IN_ISA(equation_primitives)(const struct primitives *given) { BY_KIND(integrate, given); }
