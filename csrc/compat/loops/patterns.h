/*
 * The cases in which TSIL or 3VIL has a closed form. polylogs needs none of them, but programs
 * branch on what the calls named "analytic" return.
 *
 * A pattern has a character for each invariant: 0 for zero, a dot for any value, and a letter for
 * a value that is the same wherever that letter stands.
 */
#ifndef POLYLOGS_COMPAT_PATTERNS_H
#define POLYLOGS_COMPAT_PATTERNS_H

#include "numbers.h"

/* Both lists end with a null pointer. */
struct closed_forms {
    /* The orders of the invariants, counted from 1, that leave the integral as it is. */
    const char *const *symmetries;
    const char *const *patterns;
};

#define LIST(...) ((const char *const[]){__VA_ARGS__, NULL})

/* Equal invariants get one label, and zeros get 0. */
static inline void label_invariants(int count, const real *invariants, int *labels)
{
    const real resolution = resolution_of(count, invariants);
    for (int i = 0; i < count; i++) {
        labels[i] = fabsl(invariants[i]) <= resolution ? 0 : i + 1;
        for (int j = 0; j < i && labels[i] == i + 1; j++)
            if (fabsl(invariants[i] - invariants[j]) <= resolution)
                labels[i] = labels[j];
    }
}

static inline bool fits(const char *pattern, const char *order, const int *labels)
{
    int of_letter[] = {-1, -1, -1};
    for (; *pattern; pattern++, order++) {
        const int label = labels[*order - '1'];
        if (*pattern == '.')
            continue;
        if (*pattern != '0' && of_letter[*pattern - 'a'] < 0)
            of_letter[*pattern - 'a'] = label;
        if (label != (*pattern == '0' ? 0 : of_letter[*pattern - 'a']))
            return false;
    }
    return true;
}

static inline bool has_closed_form(const struct closed_forms *forms, int count,
                                   const real *invariants)
{
    int labels[MOST_INVARIANTS];
    label_invariants(count, invariants, labels);
    for (const char *const *pattern = forms->patterns; *pattern; pattern++)
        for (const char *const *order = forms->symmetries; *order; order++)
            if (fits(*pattern, *order, labels))
                return true;
    return false;
}

#endif
