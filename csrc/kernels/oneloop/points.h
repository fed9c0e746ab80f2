/* From a caller's arguments to a point in its own unit, and its pattern. Nothing is rounded. */
#ifndef POLYLOGS_ONE_LOOP_POINTS_H
#define POLYLOGS_ONE_LOOP_POINTS_H

#include "pattern.h"

/* A mass more than so many powers of two below the largest argument is past the reach. */
#define WIDEST_SPAN 400
/* The points that are sorted by their patterns at a time. */
#define POINTS_IN_BLOCK 32

/* floor(log2 |x|), held to the range of the normal numbers whose reciprocals are normal. */
INLINE int exponent_of(double x)
{
    uint64_t bits;
    memcpy(&bits, &x, sizeof bits);
    const int exponent = (int)(bits >> MANTISSA_BITS & 0x7ff) - 1023;
    return exponent < -1022 ? -1022 : exponent > 1022 ? 1022 : exponent;
}

INLINE double power_of_two(int exponent)
{
    const uint64_t bits = POWER_OF_TWO_BITS(exponent);
    double x;
    memcpy(&x, &bits, sizeof x);
    return x;
}

INLINE double larger(double a, double b) { return a > b ? a : b; }
INLINE int legs_of(int lines) { return lines * (lines - 1) / 2; }

/* The lines at the ends of each momentum, in the order of the arguments. */
static const int8_t ends_of_leg[MOST_LINES - 1][6][2] = {
    {{0, 1}}, {{0, 1}, {1, 2}, {0, 2}}, {{0, 1}, {1, 2}, {2, 3}, {0, 3}, {0, 2}, {1, 3}}};

/*
 * The two lines of a box that are integrated first need a lambda that is not small. The first pair
 * that serves is taken, so that points tend to share a pattern.
 */
static inline face inner_lines(const struct point *point)
{
    static const int8_t preferred[6] = {4, 5, 0, 1, 2, 3};
    double lambda[6], largest = 0;
    for (int n = 0; n < 6; n++) {
        const int i = ends_of_leg[2][preferred[n]][0], j = ends_of_leg[2][preferred[n]][1];
        const double x = point->invariant[i][i], y = point->invariant[j][j];
        const double excess = point->invariant[i][j] - x - y;
        /* If each is 0, a pseudo-threshold will do, as a displacement leaves it. */
        lambda[n] = fabs(excess * excess - 4 * x * y) + (excess * (x + y) < 0 ? DBL_MIN : 0);
        largest = larger(largest, lambda[n]);
    }
    int n = 0;
    while (64 * lambda[n] < largest)
        n++;
    return only(ends_of_leg[2][preferred[n]][0]) | only(ends_of_leg[2][preferred[n]][1]);
}

/* Sets the zeros, and returns the least scale that they leave. It takes the arguments as given. */
INLINE double find_zeros(int lines, const struct point *point, struct pattern *pattern)
{
    double least = DBL_MAX;
    for (int i = 0; i < lines; i++) {
        const double mass = larger(fabs(point->invariant[i][i]), fabs(point->imaginary[i]));
        least = mass && mass < least ? mass : least;
        for (int j = 0; !mass && j < lines; j++) {
            const double s = i < j ? point->invariant[i][j] : point->invariant[j][i];
            const double off_shell =
                larger(fabs(point->invariant[j][j] - s), fabs(point->imaginary[j]));
            least = off_shell && off_shell < least ? off_shell : least;
            if (!off_shell)
                pattern->zeros[i] |= (uint8_t)only(j), pattern->zeros[j] |= (uint8_t)only(i);
        }
    }
    return least;
}

INLINE void find_twins(int lines, const struct point *point, struct pattern *pattern)
{
    for (int i = 0; i < lines; i++)
        for (int j = 0; j < lines; j++) {
            const bool is_twin = (point->invariant[i][i] == point->invariant[j][j]) &
                                 (point->imaginary[i] == point->imaginary[j]);
            pattern->twins[i] |= (uint8_t)(is_twin << j);
        }
}

/*
 * Each argument has so many parts. It returns the unit; or NaN if the point has one, is a box that
 * diverges as a power, or is past the reach.
 */
INLINE double read_point(int lines, int parts, const double *given, struct point *point,
                         struct pattern *pattern)
{
    const int legs = legs_of(lines);
    const double mu2 = given[(legs + lines) * parts];
    bool has_nan = false;
    for (int n = 0; n < (legs + lines + 1) * parts; n++)
        has_nan |= given[n] != given[n];
    if (has_nan)
        return NAN;

    double largest = 0;
    for (int n = 0; n < legs; n++) {
        point->invariant[ends_of_leg[lines - 2][n][0]][ends_of_leg[lines - 2][n][1]] =
            given[n * parts];
        largest = larger(largest, fabs(given[n * parts]));
    }
    const bool has_momenta = largest > 0;
    for (int i = 0; i < lines; i++) {
        const double *mass = given + (legs + i) * parts;
        point->invariant[i][i] = mass[0], point->imaginary[i] = parts == 2 ? mass[1] : 0;
        largest = larger(largest, larger(fabs(mass[0]), fabs(point->imaginary[i])));
    }
    *pattern = (struct pattern){0};
    const int exponent = exponent_of(largest),
              span = exponent - exponent_of(find_zeros(lines, point, pattern));
    if (!has_momenta)
        find_twins(lines, point, pattern);
    if (span > WIDEST_SPAN || (lines == 4 && has_momenta && is_power_like(pattern, all_of(4))))
        return NAN;

    const double factor = power_of_two(-exponent);
    for (int j = 0; j < lines; j++) {
        point->imaginary[j] *= factor;
        for (int i = 0; i <= j; i++)
            point->invariant[i][j] *= factor;
    }
    point->least_exponent = span > 0 ? -span : 0;
    point->scale = mu2 * power_of_two(-exponent_of(mu2));
    point->scale_exponent = exponent_of(mu2) - exponent;
    if (lines == 4 && has_momenta && !massless_lines(pattern, all_of(4)))
        pattern->inner = (uint8_t)inner_lines(point);
    return power_of_two(exponent);
}

#endif
