/*
 * The two-loop integrals in which one loop sits on a line of the other. The inner loop is a
 * dispersion integral over the mass m of that line, and FP is the finite part of cut.h. This is
 * the ray that they share; sunrise.h and chain.h have their integrands. A lane holds a point, as in
 * lanes.h.
 *
 * Error, of the larger of the value and its natural size: the rule leaves under 1e-14. Rounding
 * leaves more, as a finite part cancels terms of the size ln m over 22 e-folds of m and more. That
 * is a few times 22^2/2 ULPs, and grows as the squared logarithm of a ratio of masses. Against a
 * finer rule, at ratios up to 1e10, the largest errors measured are 1e-13 for S, 2e-13 for T and U,
 * and 5e-14 for V.
 */
#ifndef POLYLOGS_INSERTIONS_H
#define POLYLOGS_INSERTIONS_H

#include "cut.h"
#include "lanes.h"
#include "subtracted_bubble.h"

/* A loop of two masses, on a line that makes a loop with the mass x. */
typedef struct {
    cut ray;
    bubble outer;
    line start;
    pair threshold;
} insertion;

/*
 * `other` is a further mass at which B is taken, and `to_pole` leads to a true pole. Either may be
 * 0.
 */
NOINLINE insertion insertion_of(vec first, vec second, vec x, vec s, vec other, vec to_pole)
{
    /* In pairs, as the threshold of all three masses may be within rounding of s. */
    const pair root = square_root(exact_product(first, second));
    const pair start = plus(exact_sum(first, second), pair_scale(root, v_set(2)));
    const pair root_sum = plus(start, exact_sum(x, -s)), square = times(root_sum, root_sum);
    vec lambda = minus(square, times(start, pair_of(4.0 * x))).high;
    /* Pairs round at 2^-104. Within 64 times that, s is at the threshold. */
    lambda = v_select(v_less(v_abs(lambda), square.high * 0x1p-98), v_set(0), lambda);

    const bubble outer = bubble_of(x, x - s, v_min(start.high, start.high + to_pole));
    const line at_start = {c_real(start.high), c_real(root_sum.high), c_real(lambda)};
    const vec to_branch = branch_from(&outer, &at_start).re;
    /* B is singular at m = (sqrt s +- sqrt x)^2 = x + s +- `half_gap`, so within `size` of 0. */
    const vec half_gap = 2.0 * v_sqrt(x * v_abs(s)), size = v_max(2.0 * (x + v_abs(s)), other);
    /*
     * From a branch point, the ray reaches other sheets, and their singular points count too. As
     * lambda is the product of the distances to those two, lambda/size is about the lesser.
     */
    const vmask is_smooth = v_less(v_set(0), v_min(v_abs(to_branch), start.high));
    const vec on_any_sheet =
        nearer(nearer(nearer(size, half_gap), lambda / or_one(size)), other - start.high);
    const vec nearest =
        nearer(nearer(v_select(is_smooth, size + start.high, on_any_sheet), to_branch), to_pole);
    const other_factor rest = {
        v_select(v_less(v_set(0), v_max(to_branch, to_pole)), nearest, -nearest), size, is_smooth,
        v_set(FULL_EFOLDS), v_set(2 * PLAIN_REACH)};
    return (insertion){cut_of(first, second, &rest), outer, at_start, start};
}

#endif
