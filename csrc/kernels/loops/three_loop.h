/*
 * E, F and G: two loops in one momentum t, which finite_part.h integrates over. Their
 * subdivergences and the factor t^-eps of the measure leave polynomials in the masses and their
 * logarithms, by Eq. (4) of docs/loop-derivations.md. The lanes hold one point.
 *
 * Error: each is computed with its largest mass as qq, and its dependence on qq is a known cubic in
 * ln qq. So the rounding of finite_part.h is not multiplied by logarithms. Of the larger of the
 * value and its natural size, the largest error measured is 5e-14. E adds up that of four F.
 */
#ifndef POLYLOGS_THREE_LOOP_H
#define POLYLOGS_THREE_LOOP_H

#include "two_loop_vacuum.h"
#include "vacuum_lines.h"

/* I at so many points, for which the lanes run over the points. `masses` has three for each. */
NOINLINE void set_two_loop_values(int count, double (*masses)[3], double qq, double *values)
{
    for (int first = 0; first < count; first += LANES) {
        double lanes[3][LANES];
        UNROLL for (int i = 0; i < LANES; i++) UNROLL
            for (int k = 0; k < 3; k++)
                lanes[k][i] = masses[first + i < count ? first + i : first][k];
        v_store(lanes[0], loop_i(v_load(lanes[0]), v_load(lanes[1]), v_load(lanes[2]), v_set(qq)));
        for (int i = 0; i < LANES && first + i < count; i++)
            values[first + i] = lanes[0][i];
    }
}

/* Of so many lines: the sum of their masses, and that of their A. */
typedef struct {
    double mass, tadpole;
} line_sum;

INLINE line_sum sum_in(const lines_in_units *in, int count, const int *at)
{
    line_sum sum = {0, 0};
    UNROLL for (int i = 0; i < count; i++)
        sum.mass += in->mass[at[i]], sum.tadpole += in->mass[at[i]] * (in->log[at[i]] - 1);
    return sum;
}

INLINE double two_loop_in(const lines_in_units *in, const int *at)
{
    return first_lane(
        loop_i(v_set(in->mass[at[0]]), v_set(in->mass[at[1]]), v_set(in->mass[at[2]]), v_set(1)));
}

/* Fbar(u, z, v, y), Eq. (43). */
NOINLINE running_value fbar_in(const lines_in_units *in, const int *at)
{
    one_loop_function dotted;
    set_dotted_bubble(&dotted, pair_in(in, at[0], at[1]), bubble_in(in, at[0], at[1]));
    two_loop_function product;
    set_product(&product, &dotted, bubble_in(in, at[2], at[3]));
    const line_sum u = sum_in(in, 1, at), z = sum_in(in, 1, at + 1), rest = sum_in(in, 2, at + 2);
    const double tadpoles = 0.25 * u.tadpole + 2.5 * z.tadpole + 0.5 * rest.tadpole;
    const double plain =
        7.0 / 6 * u.mass + (4 * zeta3[0] - 1) / 3 * z.mass - (1 + 2 * zeta3[0]) / 3 * rest.mass;
    const line_sum others = sum_in(in, 3, at + 1);
    return (running_value){
        tadpoles + (plain + spacelike_integral(&product, 0)),
        {(others.tadpole - others.mass) + (1.75 * u.mass - u.tadpole) - two_loop_in(in, at + 1),
         u.mass - others.tadpole, others.mass}};
}

/* Of four lines. The two lighter ones make one loop, whichever line has the dot. */
INLINE double fbar_of(vacuum_lines *lines, const int *four)
{
    const int dotted = lines->level[four[0]];
    int m[] = {lines->level[four[1]], lines->level[four[2]], lines->level[four[3]]};
    sort_levels(3, m);
    const bool is_light = dotted <= m[1];
    return shared_value(lines, fbar_in, 4,
                        (int[]){dotted, m[is_light ? 0 : 2], m[is_light], m[is_light + 1]});
}

/* G(w, u, z, v, y), Eq. (40). */
NOINLINE running_value g_in(const lines_in_units *in, const int *at)
{
    const one_loop_function *first = bubble_in(in, at[1], at[2]);
    two_loop_function product;
    set_product(&product, first, bubble_in(in, at[3], at[4]));
    const line_sum w = sum_in(in, 1, at), rest = sum_in(in, 4, at + 1);
    const double plain = (2 * zeta3[0] / 3 - 2) * rest.mass - (7 + 2 * zeta3[0]) / 3 * w.mass;
    double ends[2];
    set_two_loop_values(2,
                        (double[][3]){{w.mass, in->mass[at[1]], in->mass[at[2]]},
                                      {w.mass, in->mass[at[3]], in->mass[at[4]]}},
                        1, ends);
    const double of_rest = rest.tadpole - 2 * rest.mass;
    return (running_value){2.5 * rest.tadpole + (plain + spacelike_integral(&product, w.mass)),
                           {ends[0] + ends[1] + w.mass + of_rest,
                            2 * (w.tadpole - w.mass) + of_rest, -2 * w.mass - rest.mass}};
}

INLINE double g_of(vacuum_lines *lines, const int *five)
{
    int m[5];
    for (int i = 0; i < 5; i++)
        m[i] = lines->level[five[i]];
    sort_levels(2, m + 1), sort_levels(2, m + 3);
    const int first = key_of(2, m + 1) < key_of(2, m + 3) ? 1 : 3, second = 4 - first;
    return shared_value(lines, g_in, 5,
                        (int[]){m[0], m[first], m[first + 1], m[second], m[second + 1]});
}

/* Eq. (38): the term of order eps in II(w, y, z), less I and those of order eps^2 in each AA. */
NOINLINE running_value order_eps_in(const lines_in_units *in, const int *at)
{
    two_loop_function order_eps;
    set_order_eps(&order_eps, pair_in(in, at[1], at[2]), bubble_in(in, at[1], at[2]));
    double value = spacelike_integral(&order_eps, in->mass[at[0]]), slope = 2 * two_loop_in(in, at);
    for (int i = 0; i < 3; i++) {
        const double m = in->mass[at[i]], log = in->log[at[i]];
        value +=
            m * (i ? log * (1 - (log + zeta2[0]) / 2) - zeta3[0] - 1 : zeta2[0] + zeta3[0] - 4);
        slope += m * (1 - (log * log + zeta2[0]) / 2);
    }
    const line_sum all = sum_in(in, 3, at);
    return (running_value){value, {slope, 3 * all.tadpole - all.mass, -3 * all.mass}};
}

INLINE double order_eps_of(vacuum_lines *lines, const int *three)
{
    int m[] = {lines->level[three[0]], lines->level[three[1]], lines->level[three[2]]};
    sort_levels(3, m);
    return shared_value(lines, order_eps_in, 3, m);
}

INLINE double mass_of(const vacuum_lines *lines, int line)
{
    return lines->mass[lines->level[line]];
}
INLINE double log_of_line(const vacuum_lines *lines, int line)
{
    return lines->log[lines->level[line]];
}

/* F = Fbar - I ln u, with 0 for the logarithm of u = 0. */
INLINE double f_from(double fbar, double i, double log_u) { return scalar_fma(-i, log_u, fbar); }

/* Eq. (45), which follows from the dimension of E. f has F with each of the four lines first. */
INLINE double e_from(const vacuum_lines *lines, const int *four, const double *f)
{
    double sum = 0, earlier = 0;
    for (int i = 0; i < 4; i++) {
        const double m = mass_of(lines, four[i]), log = log_of_line(lines, four[i]);
        sum += m * (m * (log / 2 - 1.625) - f[i] + (log - 2) * earlier);
        earlier += m * (log - 2);
    }
    return 0.5 * sum;
}

/* The single integrals. Their lines are the first of these. */
static const int lines_in_order[] = {0, 1, 2, 3, 4};

NOINLINE vec loop_fbar(const vec *m, vec qq)
{
    vacuum_lines lines;
    set_lines(&lines, 4, m, qq);
    return v_set(fbar_of(&lines, lines_in_order));
}

INLINE cvec f_unless_massless(vec u, vec regular)
{
    return unless_divergent(v_is_zero(u), c_real(regular));
}

INLINE vec regular_f(const vec *m, vec qq, vec fbar)
{
    return v_fma(-loop_i(m[1], m[2], m[3], qq), tadpole_of(m[0], qq).log, fbar);
}

NOINLINE vec loop_e(const vec *m, vec qq)
{
    vacuum_lines lines;
    set_lines(&lines, 4, m, qq);
    double others[4][3], i[4], f[4];
    for (int k = 0; k < 4; k++)
        for (int j = 0; j < 3; j++)
            others[k][j] = first_lane(m[k ^ (j + 1)]);
    set_two_loop_values(4, others, lines.qq, i);
    for (int k = 0; k < 4; k++)
        f[k] =
            f_from(fbar_of(&lines, (int[]){k, k ^ 1, k ^ 2, k ^ 3}), i[k], log_of_line(&lines, k));
    return v_set(e_from(&lines, lines_in_order, f));
}

NOINLINE vec loop_g(const vec *m, vec qq)
{
    vacuum_lines lines;
    set_lines(&lines, 5, m, qq);
    return v_set(g_of(&lines, lines_in_order));
}

#endif
