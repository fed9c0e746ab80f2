/*
 * The quadratic form Y of a vector of points, with Y_ij = (m_i + m_j - s_ij)/2, and its two linear
 * factors on each edge of the simplex: Eqs. (2) and (3) of docs/one-loop-method.md, to which all
 * numbers in this folder refer.
 *
 * Every mass is shifted by a tilt of -i 2^-n, which is too small to change a finite integral. It
 * decides every branch, as the -i0 that it stands for does, and it regulates the infrared.
 */
#ifndef POLYLOGS_KINEMATICS_H
#define POLYLOGS_KINEMATICS_H

#include "../pattern.h"
#include "lanes.h"

static const int factorials[] = {1, 1, 2, 6, 24, 120, 720, 5040};

typedef ball matrix[MOST_LINES][MOST_LINES];

/* Between the lines i < j, Delta is rho (alpha x_i + x_j) (x_i + beta x_j). */
struct edge {
    /* The root is of Y^2 - m_i m_j. With its sign, rho = Y + root does not cancel. */
    ball Y, root, rho;
    /* alpha and beta, which are m/rho at the two ends; and 1 minus each. */
    ball end[2], gap[2];
};

struct kinematics {
    const struct pattern *pattern;
    /* Whether all lanes have the same point. */
    bool is_lone;
    /* Off the diagonal, s_ij. On it, m_i. */
    matrix invariant;
    matrix Y;
    /* By edge_place, with the room that for_each_term asks for. */
    struct edge edges[7];
    /* The tilt is -i 2^tilt_exponent. */
    ball tilt;
    vec tilt_exponent;
    /* mu^2 is (scale + scale_low) 2^scale_exponent. */
    vec scale, scale_low, scale_exponent;
};

INLINE ball mass_of(const struct kinematics *k, int i) { return k->invariant[i][i]; }

INLINE int edge_place(int i, int j) { return i < j ? j * (j - 1) / 2 + i : i * (i - 1) / 2 + j; }

/* The end of line i is then end[i > j]. */
INLINE const struct edge *edge_of(const struct kinematics *k, int i, int j)
{
    return k->edges + edge_place(i, j);
}

/* ln(a/mu^2) */
NOINLINE ball log_over_scale(const struct kinematics *k, ball a)
{
    const ball scale = exactly(centre_of(c_real(k->scale), k->scale_low));
    return scaled_log(mul_real(inverse(scale), a), -k->scale_exponent);
}

INLINE void sort_by_size(ball *larger, ball *smaller)
{
    const vmask swaps = is_smaller(*larger, *smaller);
    const ball first = choose(swaps, *smaller, *larger);
    *smaller = choose(swaps, *larger, *smaller), *larger = first;
}

/* The root of lambda(a, b, c)/4, where |a| >= |b|. Two equal arguments and a 0 give exactly 0. */
INLINE ball kallen_root(ball a, ball b, ball c)
{
    sort_by_size(&b, &c);
    const ball difference = sub(a, b);
    return half(root(determinant(difference, difference, c, sub(twice(add(a, b)), c))));
}

/* (a - b - c)/2. It is exact where a equals the larger of the others. */
INLINE ball half_excess(ball a, ball b, ball c)
{
    sort_by_size(&b, &c);
    return half(sub(sub(a, b), c));
}

/* k_i . k_j, with the momenta counted from the line `base`. */
INLINE ball gram_entry(const struct kinematics *k, int base, int i, int j)
{
    if (i == j)
        return k->invariant[base][i];
    return neg(half_excess(k->invariant[i][j], k->invariant[base][i], k->invariant[base][j]));
}

/* Y_ij - m_i, or half the slope of Delta from the corner i towards j. */
INLINE ball slope_from(const struct kinematics *k, int i, int j)
{
    return half_excess(mass_of(k, j), mass_of(k, i), k->invariant[i][j]);
}

struct edge_invariants {
    ball mass[2], s;
};

/*
 * At a threshold, the root of the rounding error of lambda would spoil half the digits. But if
 * Y^2 = m_i m_j holds to the last bit of a pair, it holds exactly, and only the tilt is left.
 */
NOINLINE ball root_at_threshold(const struct edge_invariants *of, const ball *Y, const ball *found)
{
    const ball square = determinant(*Y, *Y, of->mass[0], of->mass[1]);
    const vmask is_exact = m_and(is_vague(*found), is_zero(real_part(square)));
    return choose(is_exact, root(all_error(square)), *found);
}

/* From its invariants, to an edge. */
static void factor_edge(const void *input, void *output)
{
    const struct edge_invariants *of = input;
    struct edge *edge = output;
    const ball s = of->s;
    ball heavy = of->mass[0], light = of->mass[1];
    sort_by_size(&heavy, &light);
    const ball Y = edge->Y = half(add(sub(heavy, s), light));
    ball either = kallen_root(heavy, light, s);
    if (PRECISION > 100 && m_any(is_vague(either)))
        either = root_at_threshold(of, &edge->Y, &either);
    edge->root = scaled(either, alignment(either, Y));
    edge->rho = add(Y, edge->root);

    const ball over_rho = inverse(edge->rho);
    edge->end[0] = mul(of->mass[0], over_rho), edge->end[1] = mul(of->mass[1], over_rho);
    /* The smaller gap would cancel, but their product is -s/rho. */
    const ball first = add(half_excess(of->mass[1], of->mass[0], s), edge->root);
    const ball second = add(half_excess(of->mass[0], of->mass[1], s), edge->root);
    const vmask is_second = is_smaller(first, second);
    const ball larger = choose(is_second, second, first), wide = mul(larger, over_rho);
    const ball narrow = choose(is_zero(larger), larger, mul_real(neg(s), inverse(larger)));
    edge->gap[0] = choose(is_second, narrow, wide), edge->gap[1] = choose(is_second, wide, narrow);
}

/* Sets the edges and Y. */
NOINLINE void factor_edges(struct kinematics *k, int lines)
{
    struct edge_invariants invariants[7];
    size_t count = 0;
    for (int j = 0; j < lines; j++)
        for (int i = 0; i < j; i++)
            invariants[count++] =
                (struct edge_invariants){{mass_of(k, i), mass_of(k, j)}, k->invariant[i][j]};
    FOR_EACH_TERM(k->is_lone && count > 1, factor_edge, count, invariants, k->edges);
    for (int j = 0; j < lines; j++) {
        k->Y[j][j] = mass_of(k, j);
        for (int i = 0; i < j; i++)
            k->Y[i][j] = k->Y[j][i] = edge_of(k, i, j)->Y;
    }
}

/* With its rows and columns in rising order. */
NOINLINE ball minor_of(const ball (*entries)[MOST_LINES], face rows, face columns)
{
    const int row = lowest_bit(rows);
    const ball *top = entries[row];
    if (rows == only(row))
        return top[lowest_bit(columns)];
    rows -= only(row);
    if (size_of(rows) == 1) {
        const int left = lowest_bit(columns), right = highest_bit(columns);
        const ball *bottom = entries[lowest_bit(rows)];
        return determinant(top[left], bottom[right], top[right], bottom[left]);
    }
    ball sum = whole(0);
    for (int column = MOST_LINES - 1; column >= 0; column--)
        if (has(columns, column))
            sum = sub(mul(top[column], minor_of(entries, rows, columns - only(column))), sum);
    return sum;
}

/* An entry of the adjugate of the rows and columns `of`, which are two or more. */
INLINE ball cofactor_of(const ball (*entries)[MOST_LINES], face of, int i, int j)
{
    const int before = size_of(of & all_of(i)) + size_of(of & all_of(j));
    return scaled(minor_of(entries, of - only(i), of - only(j)), v_set(before % 2 ? -1 : 1));
}

/* Of a symmetric matrix. It returns the determinant. */
NOINLINE ball adjugate_of(const ball (*entries)[MOST_LINES], face of, matrix adjugate)
{
    const int first = lowest_bit(of);
    ball sum = whole(0);
    EACH_LINE(j, of) {
        EACH_LINE(i, of & all_of(j + 1))
            adjugate[i][j] = adjugate[j][i] = cofactor_of(entries, of, i, j);
        sum = add(sum, mul(entries[first][j], adjugate[first][j]));
    }
    return sum;
}

#endif
