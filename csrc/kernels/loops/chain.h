/*
 * U and V, by Eqs. (17) and (18) of docs/loop-derivations.md. insertions.h has their error.
 *
 *     U(x, y, z, u) = 2 B(x, y) + 1/2 - zeta2 + FP int rho(z, u) [B(x, y) - B(x, m)]/(m - y) dm
 *     V(x, y, z, u) = -B(z, u; y) d/dy B(x, y) + int rho(z, u) [B(x, m) - B(x, y)]/(m - y)^2 dm
 *
 * The same values of B(x, m) give T(z, u, x) and T(u, z, x), for a few more products.
 */
#ifndef POLYLOGS_CHAIN_H
#define POLYLOGS_CHAIN_H

#include "at_rest.h"
#include "bubble_slopes.h"
#include "dotted_sunrise.h"
#include "two_loop_vacuum.h"

/* The arguments of U, and what it shares with other integrals. */
typedef struct {
    vec x, y, z, u, s, qq;
    /* B(x, y), and minus its derivative by y. Only V depends on that. */
    cvec b, b_dotted;
    /* I(x, z, u) and I(y, z, u). They count only for s = 0. */
    vec vacua[2];
} chain;

typedef struct {
    cvec U, V;
    /* Of T(z, u, x) and T(u, z, x). */
    dotted_parts dotted[2];
} chain_values;

typedef struct {
    cut ray;
    subtracted_bubble subtracted;
    asymptote of_u;
    ray_start start;
    vec z;
} chain_ray;

enum { SUM_OF_U, SUM_OF_V, SUM_OF_T, CHAIN_SUMS = SUM_OF_T + 2 };

NOINLINE void set_chain_sums(const chain_ray *own, cvec sums[CHAIN_SUMS])
{
    const cut *ray = &own->ray;
    const subtracted_bubble *subtracted = &own->subtracted;
    total totals[CHAIN_SUMS] = {0};
    node_block at;
    EACH_NODE_BLOCK(first, ray, &at) {
        cvec weights[BLOCK], amplifications[BLOCK], values[BLOCK], differences[BLOCK];
        for (int i = 0; i < at.count; i++) {
            const cvec propagator = c_reciprocal(c_add(subtracted->from_pole, at.offset[i]));
            weights[i] = c_multiply(density(ray, &at, i), propagator);
            amplifications[i] = c_multiply(weights[i], propagator);
        }
        bubble_differences(&subtracted->outer, &subtracted->start, at.count, at.offset, values);
        subtract_pole(subtracted, at.count, at.offset, amplifications, values, differences);
        for (int i = 0; i < at.count; i++) {
            const cvec change = c_subtract(values[i], own->start.difference);
            const cvec of_t = asymptote_at(&own->start.asymptote, ray, at.nodes + i);
            const cvec terms[] = {
                c_subtract(c_multiply(weights[i], c_negate(differences[i])),
                           asymptote_at(&own->of_u, ray, at.nodes + i)),
                c_multiply(amplifications[i], differences[i]),
                c_subtract(c_multiply(dotted_density(ray, &at, i), change), of_t),
                c_subtract(c_multiply(dotted_density_beside(own->z, ray, &at, i), change), of_t)};
            UNROLL for (int k = 0; k < CHAIN_SUMS; k++)
                add_to(totals + k, i, terms[k]);
        }
    }
    sums[SUM_OF_U] = finite_part(&own->of_u, totals + SUM_OF_U);
    sums[SUM_OF_V] = value_of(totals + SUM_OF_V);
    for (int k = SUM_OF_T; k < CHAIN_SUMS; k++)
        sums[k] = finite_part(&own->start.asymptote, totals + k);
}

/*
 * Whether T is as accurate on this ray as on its own. The logarithms that cancel must be no more
 * than 7 longer: that of y, and those of the dotted line's partner over x and over x - s. And
 * lambda at the start, which may come from the pole, must have kept all but six bits.
 */
INLINE vmask serves_t(const chain_ray *all, const insertion *loops, vec partner, vec others)
{
    const vec lambda = loops->start.lambda.re, y = all->subtracted.pole.mass.high;
    const vec lightest = v_min(or_one(loops->outer.x), v_abs(loops->outer.stand_in));
    const vec slip = v_abs(all->subtracted.start.lambda.re - lambda);
    return m_and(m_and(v_less_equal(y, 1024.0 * others), v_less_equal(partner, 1024.0 * lightest)),
                 v_less(slip, v_fma(v_abs(lambda), v_set(0x1p-47), v_set(NEGLIGIBLE))));
}

/* V from its integral, in units. `inner` is B(z, u; y). */
INLINE cvec v_from(const chain *c, cvec inner, cvec integral)
{
    /*
     * `b_dotted` may be huge, and B(z, u; y) almost 0, as it is for a light y and qq = z = u. Pairs
     * take over once B has cancelled four bits, and `b_dotted` is 64 times as large as it.
     */
    const vmask has_cancelled =
        m_and(c_is_finite(c->b_dotted),
              v_less(16.0 * c_size(inner), v_min(c_size(c->b_dotted) / 4.0, v_set(1))));
    if (m_any(has_cancelled))
        inner.re =
            v_select(has_cancelled,
                     precise_bubble(v_max(c->z, c->u), v_min(c->z, c->u), c->y, c->qq), inner.re);
    cvec value = c_fma(c->b_dotted, inner, integral);
    /*
     * Even pairs then leave 2^-101 2^60 = 5e-13. And if the integral cancels the product, as it
     * does for s = x, a light y and qq = y, its rounding leaves 3e-16 2^15 = 1e-11. In units, the
     * natural size is at least 1/2.
     */
    const vec largest_term = c_size(c->b_dotted) * v_max(c_size(inner) * 0x1p-15, v_set(0x1p-60));
    value.re =
        v_select(v_less(v_max(c_size(value), v_set(0.5)), largest_term), v_set(NAN), value.re);
    return value;
}

NOINLINE chain_values chain_on_ray(chain c, vmask is_known)
{
    const vec point[] = {c.x, c.y, c.z, c.u, c.s, c.qq};
    const cvec inner = loop_b(c.z, c.u, c.y, c.qq);
    const units unit = TO_UNITS(c.qq, &c.x, &c.y, &c.z, &c.u, &c.s);
    c.b_dotted =
        (cvec){v_scale(c.b_dotted.re, unit.exponent), v_scale(c.b_dotted.im, unit.exponent)};
    c.qq = v_scale(c.qq, -unit.exponent);
    const pole_line pole = {pair_of(c.y), exact_sum(c.x, -c.s), kallen(c.x, c.y, c.s)};
    const vec past = past_threshold(c.z, c.u, c.y);
    const insertion loops = insertion_of(c.z, c.u, c.x, c.s, c.y, past);
    chain_ray all, own;
    all.ray = loops.ray, all.z = c.z;
    all.subtracted = subtracted_bubble_of(&loops.outer, &pole, &loops.start, c_real(-past));
    all.of_u = asymptote_of(&loops.ray, unit.log, (cvec){c.b.re - 1.0, c.b.im}, v_set(1));
    all.start = ray_start_of(&loops, &all.subtracted.start, c.s, unit.log);

    cvec sums[CHAIN_SUMS] = {0}, own_sums[CHAIN_SUMS];
    EACH_POINT(walk, point, is_known) {
        spread_lane(&own, &all, sizeof own, walk.lane);
        set_chain_sums(&own, own_sums);
        for (int k = 0; k < CHAIN_SUMS; k++)
            sums[k] = c_select(walk.alike, own_sums[k], sums[k]);
    }
    cvec u_value = c_add(sums[SUM_OF_U], c_scale(c.b, v_set(2)));
    u_value.re = u_value.re + (0.5 - zeta2[0]);
    const vmask is_open =
        m_or(is_past_two_body(c.x, c.y, c.s), is_past_three_body(c.x, c.z, c.u, c.s));
    const vmask v_diverges = m_or(v_is_zero(c.y), v_is_zero(past_threshold(c.x, c.y, c.s)));
    /* No T comes from a lane that was skipped. */
    const vec others =
        v_select(is_known, v_set(-1), v_max(v_max(c.x, v_abs(c.s)), v_max(c.z, c.u)));
    return (chain_values){
        from_units(&unit, 0, both_zero(c.x + c.y, c.s), real_unless(is_open, u_value)),
        from_units(&unit, -1, v_diverges, real_unless(is_open, v_from(&c, inner, sums[SUM_OF_V]))),
        {dotted_parts_of(sums[SUM_OF_T], &all.start, serves_t(&all, &loops, c.u, others)),
         dotted_parts_of(sums[SUM_OF_T + 1], &all.start, serves_t(&all, &loops, c.z, others))}};
}

NOINLINE chain_values values_of_chain(const chain *c)
{
    const vmask u_diverges = both_zero(c->x + c->y, c->s), v_diverges = v_is_zero(c->y);
    const vec largest = v_max(v_max(c->x, c->y), v_max(c->z, c->u));
    /* With no mass at all, Eq. (83). */
    vmask is_known = v_is_zero(largest);
    const cvec root = {c->b.re + 1.0, c->b.im};
    cvec u = c_fma(root, c_scale(root, v_set(0.5)), c_real(v_set(1))), v = u;
    if (m_any(v_is_zero(c->s))) {
        const chain_at_rest rest =
            u_at_rest(c->x, c->y, c->z, c->u, c->qq, c->vacua[0], c->vacua[1]);
        const vmask are_accurate = m_and(m_or(u_diverges, is_accurate(rest.U, v_set(1))),
                                         m_or(v_diverges, is_accurate(rest.V, 1.0 / largest)));
        is_known = m_or(is_known, m_and(v_is_zero(c->s), are_accurate));
        u = c_select(v_is_zero(c->s), c_real(rest.U.value.re), u), v = c_real(rest.V.value.re);
    }
    chain_values own = {.dotted = {no_dotted_parts(), no_dotted_parts()}};
    if (!m_all(is_known))
        own = chain_on_ray(*c, is_known);
    own.U = c_select(is_known, unless_divergent(u_diverges, (cvec){u.re, u.im + 0.0}), own.U);
    own.V = c_select(is_known, unless_divergent(v_diverges, v), own.V);
    return own;
}

/* Without I, which is for the caller to set. */
INLINE chain chain_of(vec x, vec y, vec z, vec u, vec s, vec qq)
{
    return (chain){.x = x,
                   .y = y,
                   .z = z,
                   .u = u,
                   .s = s,
                   .qq = qq,
                   .b = loop_b(x, y, s, qq),
                   .b_dotted = dotted_b(y, x, s, qq)};
}

INLINE void set_vacua(chain *c)
{
    c->vacua[0] = loop_i(c->x, c->z, c->u, c->qq), c->vacua[1] = loop_i(c->y, c->z, c->u, c->qq);
}

NOINLINE chain_values loop_u(vec x, vec y, vec z, vec u, vec s, vec qq)
{
    chain c = chain_of(x, y, z, u, s, qq);
    if (m_any(v_is_zero(s)))
        set_vacua(&c);
    return values_of_chain(&c);
}

#endif
