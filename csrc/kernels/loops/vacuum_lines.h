/*
 * The lines of a vacuum diagram, and what its integrals share. Each mass has a *level*, its place
 * among the different masses in ascending order. An integral is known by the levels of its lines,
 * sorted as far as its symmetries allow, so equal integrals and equal loops are computed once.
 */
#ifndef POLYLOGS_VACUUM_LINES_H
#define POLYLOGS_VACUUM_LINES_H

#include "one_loop.h"
#include "spacelike_loops.h"

#define MOST_VACUUM_LINES 6
/* A tetrahedron has 12 F, 6 G and 4 vertices. Its 3 E and each G have two loops, a vertex one. */
#define MOST_KNOWN 22

/* The keys of what has been computed. */
typedef struct {
    int count, keys[MOST_KNOWN];
} known_keys;

/* The place of a key, which is added if it is new. */
INLINE int place_of(known_keys *known, int key, bool *is_new)
{
    int place = 0;
    while (place < known->count && known->keys[place] != key)
        place++;
    if ((*is_new = place == known->count))
        known->keys[known->count++] = key;
    return place;
}

/* Of so many levels. The leading 1 tells how many. */
INLINE int key_of(int count, const int *levels)
{
    int key = 1;
    UNROLL for (int i = 0; i < count; i++)
        key = 8 * key + levels[i];
    return key;
}

typedef struct {
    double qq;
    /* By line. */
    int level[MOST_VACUUM_LINES];
    /* By level: the mass, and ln(mass/qq), or 0 for a mass of 0. */
    double mass[SLOTS], log[SLOTS];
    known_keys known_integrals, known_bubbles;
    double integrals[MOST_KNOWN];
    one_loop_function bubbles[MOST_KNOWN];
} vacuum_lines;

/* The lanes hold one point. */
NOINLINE void set_lines(vacuum_lines *lines, int count, const vec *masses, vec qq)
{
    /* Equal masses share the lowest of their levels, and leave the others empty. */
    memset(lines->mass, 0, sizeof lines->mass);
    for (int i = 0; i < count; i++) {
        int level = 0;
        for (int j = 0; j < count; j++)
            level += first_lane(masses[j]) < first_lane(masses[i]);
        lines->level[i] = level, lines->mass[level] = first_lane(masses[i]);
    }
    for (int i = 0; i < count; i += LANES)
        v_store(lines->log + i, tadpole_of(v_load(lines->mass + i), qq).log);
    memset(lines->integrals, 0, sizeof lines->integrals);
    lines->qq = first_lane(qq), lines->known_integrals.count = lines->known_bubbles.count = 0;
}

INLINE void sort_two(int *a, int *b)
{
    const int lower = *a < *b ? *a : *b;
    *b += *a - lower, *a = lower;
}

INLINE void sort_levels(int count, int *levels)
{
    UNROLL for (int i = 1; i < count; i++) UNROLL
        for (int j = i; j > 0; j--)
            sort_two(levels + j - 1, levels + j);
}

/* The masses by level, in units of that at the level `top`, and their logarithms at qq = 1. */
typedef struct {
    vacuum_lines *lines;
    int top;
    double mass[SLOTS], log[SLOTS];
} lines_in_units;

INLINE void set_units(lines_in_units *in, vacuum_lines *lines, int top)
{
    const vec unit = v_set(lines->mass[top]);
    in->lines = lines, in->top = top;
    for (int i = 0; i <= top; i += LANES) {
        const vec ratio = v_min(v_load(lines->mass + i), unit) / unit;
        const vec mass = v_select(v_less(ratio, v_set(NEGLIGIBLE)), v_set(0), ratio);
        v_store(in->mass + i, mass), v_store(in->log + i, plain_log(argument_of(or_one(mass))));
    }
}

INLINE mass_pair pair_in(const lines_in_units *in, int x, int z)
{
    return (mass_pair){in->mass[x], in->mass[z], in->log[x], in->log[z]};
}

/* B for two levels. */
NOINLINE const one_loop_function *bubble_in(const lines_in_units *in, int x, int z)
{
    sort_two(&x, &z);
    bool is_new;
    const int place =
        place_of(&in->lines->known_bubbles, key_of(3, (int[]){in->top, x, z}), &is_new);
    if (is_new)
        set_bubble(in->lines->bubbles + place, pair_in(in, x, z));
    return in->lines->bubbles + place;
}

/* An integral of dimension 1 at qq = 1, and its derivatives by ln qq, of which the third is the
 * last. */
typedef struct {
    double value, slopes[3];
} running_value;

typedef running_value vacuum_integral(const lines_in_units *in, const int *levels);

/* Its value, for levels in their standard order. Integrals differ in their number of lines. */
INLINE double shared_value(vacuum_lines *lines, vacuum_integral *integral, int count,
                           const int *levels)
{
    int top = 0;
    UNROLL for (int i = 0; i < count; i++)
        top = levels[i] > top ? levels[i] : top;
    if (lines->mass[top] == 0)
        return 0;
    bool is_new;
    const int place = place_of(&lines->known_integrals, key_of(count, levels), &is_new);
    if (!is_new)
        return lines->integrals[place];
    lines_in_units in;
    set_units(&in, lines, top);
    const running_value own = integral(&in, levels);
    const double log = -lines->log[top];
    const double slope = own.slopes[0] + log * (own.slopes[1] / 2 + log * (own.slopes[2] / 6));
    return lines->integrals[place] = lines->mass[top] * scalar_fma(log, slope, own.value);
}

#endif
