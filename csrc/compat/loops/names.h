/* A name such as "TBARvyz" is the kind of an integral, followed by its masses. */
#ifndef POLYLOGS_COMPAT_NAMES_H
#define POLYLOGS_COMPAT_NAMES_H

#include <string.h>

#include "numbers.h"

#define LONGEST_NAME 16

static inline bool is_mass(char letter) { return 'u' <= letter && letter <= 'z'; }

static inline const char *masses_in(const char *name)
{
    while (!is_mass(*name))
        name++;
    return name;
}

static inline bool is_of_kind(const char *name, const char *kind)
{
    while (*kind && *kind == *name && !is_mass(*name))
        kind++, name++;
    return !*kind && is_mass(*name);
}

static inline bool have_one_kind(const char *name, const char *other)
{
    return masses_in(name) - name == masses_in(other) - other &&
           strncmp(name, other, (size_t)(masses_in(name) - name)) == 0;
}

/* `lines` has the squared masses from u to z. Returns how many of them the name has. */
static inline int gather_masses(const char *name, const real *lines, real *masses)
{
    int count = 0;
    for (const char *letter = masses_in(name); *letter; letter++)
        masses[count++] = lines[*letter - 'u'];
    return count;
}

/* `letters` has what becomes of each mass from u to z. */
static inline const char *with_masses_renamed(const char *name, const char *letters,
                                              char renamed[LONGEST_NAME])
{
    char *end = renamed;
    for (; *name; name++)
        *end++ = is_mass(*name) ? letters[*name - 'u'] : *name;
    *end = '\0';
    return renamed;
}

#endif
