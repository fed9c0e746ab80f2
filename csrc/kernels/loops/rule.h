/*
 * The one quadrature rule of the loop integrals, for r from 0 to infinity.
 *
 * The integrand is analytic within an angle of `width` times pi/2 from the positive axis, and its
 * other singular points have moduli from `nearest` to `farthest`. Between those, the rule is the
 * trapezoidal one in u = ln r. Beyond them the steps grow exponentially (Takahasi and Mori, Publ.
 * RIMS 9 (1974) 721), by Eq. (26) of docs/loop-derivations.md:
 *
 *     du/dt = sqrt(1 + exp(2 (t/width - bend))) + sqrt(1 + exp(2 (-t/width - bend))) - 1.
 *
 * The nodes are at t = (k + 1/2) step. An integrand that is sqrt(r), or its inverse, times a
 * function analytic at 0 is even in the u of Eq. (28). Such a rule is `folded`: it takes only
 * t > 0, and keeps its nodes away from r = 0.
 *
 * Error: the step leaves exp(-pi^2 width/step) = exp(-efolds), Eq. (25), times a factor that grows
 * with the order of the poles on the strip's edge. An end where the integrand goes as r^p dr/r
 * leaves exp(-|p| reach), with p = -2 after a known tail. Each t is exact and each u a pair, so
 * that nodes and weights keep their accuracy where |u| is large.
 */
#ifndef POLYLOGS_RULE_H
#define POLYLOGS_RULE_H

#include "units.h"

/*
 * For an integral over one variable. exp(-40) is 4e-18, and a double pole multiplies that by
 * 2000 (measured).
 */
#define FULL_EFOLDS 40.0
/*
 * The map bends this far beyond the last singular point, in widths. Its corner needs 1 - ln 2, by
 * Eq. (27), and this is that rounded up. With 0, errors reach 1e-10.
 */
#define MARGIN 0.35
/*
 * A folded rule turns logarithmic this far within `nearest`. That narrows a strip of width 1 by 8%
 * there. A depth of 4 would take 27%, and leave errors of 1e-11; 64 would cost 5% more nodes.
 */
#define FOLD_DEPTH 16.0
/* The kite at large t has a squared logarithm. */
#define MOST_TAIL_TERMS 3

typedef struct {
    vec nearest, farthest, width;
    vmask is_folded;
    /* The nominal error is exp(-efolds). */
    vec efolds;
    /* The first and the last node lie these logarithms beyond the singular points. */
    vec low_reach, high_reach;
    /* If not 0: far out, the integrand is a polynomial in ln r with so many terms, over r^2. */
    int tail_terms;
} integrand_shape;

/* The lesser distance, where 0 counts as none. */
INLINE vec nearer(vec distance, vec other)
{
    return v_select(v_is_zero(other), distance, v_min(distance, v_abs(other)));
}

typedef struct {
    /* t = 0 is at the index `middle`. */
    vec count, middle, step;
    /* `level` is exp(-2 bend). */
    vec width, rate, level, root_of_scale, fold;
    /* What the weights are multiplied by, from the last one back. */
    vec tail[MOST_TAIL_TERMS];
} rule;

INLINE rule plain_rule(const integrand_shape *shape)
{
    const vmask is_folded = shape->is_folded;
    const vec width = shape->width, rate = 1.0 / width;
    const vec scale = v_select(is_folded, shape->nearest / FOLD_DEPTH,
                               v_sqrt(shape->nearest) * v_sqrt(shape->farthest));
    /* A multiple of 2^-10 has so few bits that every t is exact. */
    const vec step = v_round(width * (1024 * pi[0] * pi[0]) / shape->efolds) / 1024.0;
    const vec pace = step * rate, high_tail = v_log(shape->high_reach * rate);
    const vec least_bend = v_fma(v_log(shape->farthest / scale), rate, v_set(MARGIN));
    /* What the last step leaves over goes to the margin. */
    const vec upper = v_round((least_bend + high_tail) / pace + 1.0);
    const vec bend = v_fma(upper - 0.5, pace, -high_tail);
    const vec lower = v_round((least_bend + v_log(shape->low_reach * rate)) / pace + 1.0);
    const vec below = v_select(is_folded, v_set(0), lower);
    return (rule){upper + below,
                  below - 0.5,
                  step,
                  width,
                  rate,
                  v_exp(pair_of(-2.0 * bend)),
                  v_sqrt(scale),
                  v_select(is_folded, v_set(1), v_set(0)),
                  {v_set(1), v_set(1), v_set(1)}};
}

typedef struct {
    /* u, sqrt(r), and the weight for dr. */
    vec u, root, weight;
} node;

/*
 * The most vectors of nodes that are worked on at once. Short loops over them overlap in the CPU.
 */
#define BLOCK 8

/* For so many vectors of indices, `stride` apart. Past the last, a node repeats it with no weight.
 */
NOINLINE void place_nodes(const rule *rule, vec index, double stride, int count, node *at)
{
    const vec last = rule->count - 1.0;
    vec t[BLOCK], upper[BLOCK], lower[BLOCK];
    for (int i = 0; i < count; i++) {
        t[i] = (v_min(index + i * stride, last) - rule->middle) * rule->step;
        upper[i] = v_exp(pair_of(2.0 * t[i] * rule->rate));
    }
    for (int i = 0; i < count; i++) {
        lower[i] = v_sqrt(1.0 + rule->level / upper[i]);
        upper[i] = v_sqrt(v_fma(rule->level, upper[i], v_set(1)));
    }
    /* u - t, by Eq. (27). */
    vec excess[BLOCK];
    for (int i = 0; i < count; i++) {
        const log_terms log = log_terms_of((1.0 + upper[i]) / (1.0 + lower[i]), v_set(0), v_set(0));
        excess[i] = rule->width * ((upper[i] - lower[i]) - log_total(log));
    }
    for (int i = 0; i < count; i++) {
        const pair u = exact_sum(t[i], excess[i]);
        const vec rising = v_exp(pair_scale(u, v_set(0.5))), falling = rule->fold / rising;
        const vec root = rule->root_of_scale * (rising - falling);
        const vec du = ((upper[i] - 1.0) + lower[i]) * rule->step;
        const vec weight = root * rule->root_of_scale * (rising + falling) * du;
        const vec left = last - (index + i * stride);
        vec factor = v_select(v_less(left, v_set(0)), v_set(0), v_set(1));
        UNROLL for (int k = 0; k < MOST_TAIL_TERMS; k++)
            factor = v_select(v_equal(left, v_set(k)), rule->tail[k], factor);
        at[i] = (node){u.high, root, weight * factor};
    }
}

/*
 * With a known tail, the last nodes stand in for three more by Lagrange's extrapolation. Three
 * steps of pi^2/40 widths double the reach. So the nodes need go only half as far, which halves the
 * logarithms whose rounding counts.
 */
NOINLINE rule rule_for(const integrand_shape *shape)
{
    rule own = plain_rule(shape), longer = own;
    const int terms = shape->tail_terms, count = terms + 3;
    if (!terms)
        return own;
    node at[MOST_TAIL_TERMS + 3];
    longer.count = own.count + 3.0;
    place_nodes(&longer, own.count - (double)terms, 1, count, at);
    for (int i = 0; i < count; i++)
        at[i].weight = at[i].weight / v_power(at[i].root, 4);
    for (int i = 0; i < terms; i++) {
        vec sum = v_set(0), divisor = at[i].weight;
        for (int j = terms; j < count; j++) {
            vec term = at[j].weight;
            for (int k = 0; k < terms; k++)
                term = k == i ? term : term * (at[j].u - at[k].u);
            sum = sum + term;
        }
        for (int k = 0; k < terms; k++)
            divisor = k == i ? divisor : divisor * (at[i].u - at[k].u);
        own.tail[terms - 1 - i] = 1.0 + sum / divisor;
    }
    return own;
}

/* The widest vector. A sum over lanes has so many slots, so that all widths add in one order. */
#define SLOTS 8

typedef struct {
    double re[SLOTS], im[SLOTS];
} total;

/* How many vectors of a block are left, if the lanes run over the nodes of one rule. */
INLINE int vectors_left(const rule *rule, int first)
{
    const int left = ((int)first_lane(rule->count) - first + LANES - 1) / LANES;
    return left < BLOCK ? left : BLOCK;
}

INLINE vec indices_from(int first)
{
    static const double lanes[SLOTS] = {0, 1, 2, 3, 4, 5, 6, 7};
    return v_load(lanes) + (double)first;
}

/* The terms of vector i of a block. */
INLINE void add_to(total *sum, int i, cvec terms)
{
    double *re = sum->re + i * LANES % SLOTS, *im = sum->im + i * LANES % SLOTS;
    v_store(re, v_load(re) + terms.re);
    v_store(im, v_load(im) + terms.im);
}

/* In every lane. */
NOINLINE cvec value_of(const total *sum)
{
    double re = 0, im = 0;
    for (int slot = 0; slot < SLOTS; slot++)
        re += sum->re[slot], im += sum->im[slot];
    return (cvec){v_set(re), v_set(im)};
}

#endif
