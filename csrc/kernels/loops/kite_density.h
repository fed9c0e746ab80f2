/*
 * M as an integral over one Feynman parameter, and the density that is integrated.
 *
 * With a + b = 1, the lines y and u combine into one of momentum q - a p and squared mass
 * n = b y + a u - a b s, which is dotted. Its loop with v is a dispersion integral (cut.h). That
 * leaves a triangle whose momenta are parallel, and so Eq. (22) of docs/loop-derivations.md:
 *
 *     M = int da int dm d/dn rho(n, v) [a B(x, m; a^2 s) + b B(z, m; b^2 s) - B(x, z; s)]/(m - l),
 *
 * where l = b x + a z - a b s. The bracket vanishes at m = l, and is computed as a difference from
 * there. Nothing is divided by s or by a Gram determinant, so no pattern of masses is special.
 *
 * Error: exp(-efolds) from the rule, and the rounding of subtracted_bubble.h. n, l and the
 * massless_roots are computed in pairs, so that they keep their relative accuracy next to their
 * roots.
 */
#ifndef POLYLOGS_KITE_DENSITY_H
#define POLYLOGS_KITE_DENSITY_H

#include "subtracted_bubble.h"
#include "cut.h"

/* In units, and the same in every lane. */
typedef struct {
    vec x, y, z, u, v, s;
    /* The nominal error is exp(-efolds). */
    vec efolds;
} kite;

/*
 * Below this, a mass that depends on the parameter is too small to square, and has no weight. It is
 * the square of NEGLIGIBLE, so that a light mass still counts where the parameter is as small.
 */
#define LEAST_MASS 0x1p-400

/* b^2 (square w^2 + linear w + constant), for w = a/b. Pairs keep it accurate next to its roots. */
NOINLINE pair quadratic(pair w, pair b, pair square, pair linear, pair constant)
{
    const pair value = times(times(plus(times(plus(times(square, w), linear), w), constant), b), b);
    return pair_select(v_less(v_abs(value.high), v_set(LEAST_MASS)), pair_of(v_set(0)), value);
}

INLINE pair combined_mass(pair w, pair b, vec first, vec second, vec s)
{
    return quadratic(w, b, pair_of(second), minus(exact_sum(first, second), pair_of(s)),
                     pair_of(first));
}

/* The threshold of n and v, less l. It may vanish for a whole range of the parameter. */
INLINE cvec start_from_pole(pair mass, vec v, pair pole)
{
    const vmask is_negative = v_less(mass.high, v_set(0));
    const pair root =
        square_root(times(pair_scale(mass, v_times_sign(v_set(4), mass.high)), pair_of(v)));
    const pair sum = minus(plus(mass, pair_of(v)), pole);
    return c_select(is_negative, (cvec){sum.high, -root.high}, c_real(plus(sum, root).high));
}

/* One of the two bubbles of the bracket. `lambda` is that of its masses at the pole. */
NOINLINE subtracted_bubble kite_side(vec x, pair massless_root, pair pole, vec lambda, cvec start,
                                     cvec from_pole)
{
    const bubble outer = bubble_of(x, massless_root.high, v_set(0));
    const cvec root_sum = {massless_root.high + start.re, start.im};
    const line at_start = {start, root_sum, c_fma(root_sum, root_sum, c_scale(start, -4.0 * x))};
    return subtracted_bubble_of(&outer, &(pole_line){pole, massless_root, lambda}, &at_start,
                                from_pole);
}

/* dM/dw at w = a/b, to exp(-efolds) of its size. Each lane has its own w and its own rule. */
NOINLINE cvec kite_density(const kite *k, pair w, vec efolds)
{
    const pair b = over(pair_of(v_set(1)), plus(w, pair_of(v_set(1))));
    const vec shares[2] = {w.high * b.high, b.high}, lambda = kallen(k->x, k->z, k->s);
    const pair pole = combined_mass(w, b, k->x, k->z, k->s);
    pair mass = combined_mass(w, b, k->y, k->u, k->s);
    /* Next to a root, it is no smaller than its rounding error, which is 2^-104 of its terms. */
    const vec noise = v_fma(shares[1] * shares[1] * k->y, v_set(0x1p-104), v_set(LEAST_MASS));
    mass = pair_select(v_less(v_abs(mass.high), noise), pair_of(noise), mass);
    const cvec start = threshold_of(mass.high, k->v), from_pole = start_from_pole(mass, k->v, pole);
    /* x - a^2 s and z - b^2 s */
    const pair massless_roots[2] = {
        quadratic(w, b, exact_sum(k->x, -k->s), pair_of(2.0 * k->x), pair_of(k->x)),
        quadratic(w, b, pair_of(k->z), pair_of(2.0 * k->z), exact_sum(k->z, -k->s))};

    subtracted_bubble sides[2];
    vec distance = v_set(INFINITY), rightmost = v_set(-1), size = v_set(0);
    for (int side = 0; side < 2; side++) {
        const vec x = side ? k->z : k->x, square = shares[side] * shares[side];
        sides[side] = kite_side(x, massless_roots[side], pole, square * lambda, start, from_pole);
        const cvec to_branch = branch_from(&sides[side].outer, &sides[side].start);
        distance = v_min(distance, c_size(to_branch)), rightmost = v_max(rightmost, to_branch.re);
        size = v_max(size, 2.0 * v_fma(square, v_abs(k->s), x));
    }
    /*
     * A nearer branch point changes less than a rounding error, 2^-54, unless the pole is as near.
     * Pairs cannot place one within 2^-100.
     */
    const vec unresolved = v_max(c_size(from_pole) * 0x1p-54, c_size(start) * 0x1p-100);
    distance = v_max(distance, v_min(unresolved, c_size(start) * 0x1p-54));
    const cut ray =
        cut_of(mass.high, k->v,
               &(other_factor){v_times_sign(distance, rightmost), size, always(), efolds, efolds});

    cvec sum = c_real(v_set(0));
    const int count = (int)largest_lane(ray.rule.count);
    for (int first = 0; first < count; first += BLOCK) {
        node_block at;
        cvec weights[BLOCK], differences[2][BLOCK];
        place_block(&ray, v_set(first), 1, count - first < BLOCK ? count - first : BLOCK, &at);
        for (int i = 0; i < at.count; i++)
            weights[i] = c_multiply(dotted_density(&ray, &at, i),
                                    c_reciprocal(c_add(from_pole, at.offset[i])));
        for (int side = 0; side < 2; side++)
            subtracted_values(sides + side, at.count, at.offset, weights, differences[side]);
        for (int i = 0; i < at.count; i++)
            sum = c_fma(
                weights[i],
                c_add(c_scale(differences[0][i], shares[0]), c_scale(differences[1][i], shares[1])),
                sum);
    }
    return c_scale(sum, -b.high * b.high);
}

#endif
