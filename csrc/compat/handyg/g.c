/*
 * G(a1, ..., an; y) in the conventions of handyG, by Naterop, Signer and Ulrich (arXiv:1909.01656).
 *
 * A letter on the path has the side of its own i0. That of y only chooses the branch of ln y for
 * y < 0. A divergence at a1 = y is shuffle-regularised, with G(y; y) = 0.
 */
#include "inum.h"

/* Terms that are good to 2e-15 may cancel by this factor, within the bound of 1e-13 for G. */
#define MOST_CANCELLATION 32

struct letter {
    double complex a;
    bool is_on_path;
    /* There, a/y is read as a/y + side * i0. Elsewhere the side is 0. */
    int side;
};

struct word {
    /* The number of letters, of those that are not zero, and of the zeros that end the word. */
    int weight, depth, trailing_zeros;
    struct letter letters[POLYLOGS_MAX_WEIGHT];
    bool meets_letter;
    struct inum y;
};

/* A cheap stand-in for the modulus. */
static inline double size_of(double complex z) { return fabs(creal(z)) + fabs(cimag(z)); }

static inline bool is_negative(double complex z) { return cimag(z) == 0 && creal(z) < 0; }

static inline double complex quotient(double complex a, double complex b)
{
    return cimag(b) == 0 ? a / creal(b) : a / b;
}

static inline double complex snapped_to_axis(double complex z)
{
    return fabs(cimag(z)) < ZERO ? creal(z) : z;
}

static inline double complex snapped_to_ends(double complex a, double complex y)
{
    if (size_of(a) < ZERO)
        return 0;
    const double distance = size_of(a - y);
    return distance < ZERO || distance < ZERO * size_of(y) ? y : a;
}

static inline bool lies_on_path(double complex a, double complex y)
{
    if (a == 0 || !(size_of(a) < size_of(y)))
        return false;
    if (cimag(y) == 0)
        return cimag(a) == 0 && creal(a) * creal(y) > 0;
    const double complex ratio = a / y;
    return fabs(cimag(ratio)) < ZERO && creal(ratio) > 0;
}

static void read_word(int weight, const struct inum *numbers, struct word *word)
{
    const double complex y = snapped_to_axis(numbers[weight].c);
    word->y = (struct inum){y, numbers[weight].i0};
    word->weight = weight;
    word->depth = word->trailing_zeros = 0;
    word->meets_letter = false;
    for (int k = 0; k < weight; k++) {
        const double complex a = snapped_to_ends(snapped_to_axis(numbers[k].c), y);
        const bool is_on_path = lies_on_path(a, y);
        const int side = is_negative(y) ? -numbers[k].i0 : numbers[k].i0;
        word->letters[k] = (struct letter){a, is_on_path, is_on_path ? side : 0};
        word->depth += a != 0;
        word->trailing_zeros = a == 0 ? word->trailing_zeros + 1 : 0;
        word->meets_letter |= is_on_path;
    }
    /* On a path off the real axis, handyG ignores the i0 of a lone letter. */
    if (word->meets_letter && word->depth == 1 && cimag(y) != 0)
        word->letters[weight - word->trailing_zeros - 1].side = 1;
}

static double complex log_of(struct inum y)
{
    if (cimag(y.c) != 0)
        return clog(y.c);
    return complex_of(log(fabs(creal(y.c))), is_negative(y.c) ? y.i0 * PI : 0);
}

/* G(0, ..., 0; y) = ln(y)^n / n! */
static double complex of_zeros(int n, double complex log_y)
{
    double complex value = n ? log_y : 1;
    for (int k = 2; k <= n; k++)
        value *= log_y / k;
    return value;
}

/* G(a; y) = ln(1 - y/a). Near y = a, the difference must be taken before the quotient rounds. */
static double complex of_weight_one(const struct letter *letter, double complex y)
{
    const double complex a = letter->a;
    if (a == y)
        return 0;
    if (2 * size_of(y) < size_of(a)) {
        const double complex x = quotient(y, a);
        return cimag(x) == 0 ? log_of_one_plus(-creal(x))
                             : -polylogs_polylog_complex(1, x, POLYLOGS_PRINCIPAL);
    }
    const double complex rest = quotient(a - y, a);
    if (cimag(rest) == 0 || letter->is_on_path)
        return complex_of(log(fabs(creal(rest))), letter->side * PI);
    return clog(rest);
}

/* G(0, ..., 0, a; y) = -Li_n(y/a), of weight n. Programs pass i0 = 0 too, which here means 1. */
static double complex of_last_letter(int n, const struct letter *letter, double complex y)
{
    if (n == 1)
        return of_weight_one(letter, y);
    const double complex x = letter->a == y ? 1 : quotient(y, letter->a);
    const bool is_below = letter->side ? letter->side > 0 : creal(y) > 0;
    return -polylogs_polylog_complex(n, letter->is_on_path ? creal(x) : x,
                                     is_below ? POLYLOGS_BELOW : POLYLOGS_ABOVE);
}

/* The shuffle product with ln y removes the zeros after the letter. False if the terms cancel. */
static bool sum_for_one_letter(const struct word *word, double complex *sum)
{
    const int zeros = word->trailing_zeros, n = word->weight - zeros;
    const double complex log_y = log_of(word->y);
    double binomial = 1, sizes = 0;
    *sum = 0;
    for (int k = 0; k <= zeros; k++) {
        const double complex term = binomial * of_zeros(zeros - k, log_y) *
                                    of_last_letter(n + k, &word->letters[n - 1], word->y.c);
        *sum += term;
        sizes += size_of(term);
        binomial = -binomial * (n + k) / (k + 1);
    }
    return sizes < MOST_CANCELLATION || sizes < MOST_CANCELLATION * size_of(*sum);
}

static void check_sides(const struct word *word)
{
    for (int k = 0; k < word->weight; k++) {
        const struct letter *letter = &word->letters[k];
        if (letter->is_on_path && abs(letter->side) != 1)
            stop("handyG: letter %d of G is on the path, so its i0 must be 1 or -1", k + 1);
        if (k && letter[-1].side * letter->side < 0 && letter[-1].a == letter->a)
            stop("handyG: G diverges, as letters %d and %d pinch the path", k, k + 1);
    }
}

/* G of the first `weight` letters. The path must be real if it meets one. */
static double complex integral(int weight, const struct letter *letters, double complex y)
{
    double complex a[POLYLOGS_MAX_WEIGHT], value;
    int i0[POLYLOGS_MAX_WEIGHT];
    for (int k = 0; k < weight; k++) {
        a[k] = letters[k].a;
        i0[k] = letters[k].side * creal(y) < 0 ? -1 : 1;
    }
    const int status = polylogs_gpl_array(weight, a, 0, 1, &y, i0, true, &value);
    if (status != POLYLOGS_OK)
        stop("handyG: G: %s", polylogs_message(status));
    return value;
}

/*
 * G along a path that is turned onto the positive axis, by dividing every number by `unit`. That
 * changes only the meaning of the trailing zeros, each of which may become a factor ln(unit).
 */
static double complex turned_integral(const struct word *word, struct inum unit)
{
    const double y = creal(quotient(word->y.c, unit.c));
    struct letter letters[POLYLOGS_MAX_WEIGHT];
    for (int k = 0; k < word->weight; k++) {
        letters[k] = word->letters[k];
        const double complex a = letters[k].a == word->y.c ? y : quotient(letters[k].a, unit.c);
        letters[k].a = letters[k].is_on_path ? creal(a) : a;
    }
    const double complex log_unit = log_of(unit);
    double complex sum = 0;
    for (int k = 0; k <= word->trailing_zeros; k++)
        sum += integral(word->weight - k, letters, y) * of_zeros(k, log_unit);
    return sum;
}

/* The closed forms cost a fraction of the integral. */
static double complex value_of(const struct word *word)
{
    const struct inum y = word->y;
    if (word->weight == 1 && word->depth == 0 && size_of(y.c) < ZERO)
        return 0; /* as G(y; y) is */
    if (word->depth == 0)
        return of_zeros(word->weight, log_of(y));
    if (word->depth == 1 && !word->trailing_zeros)
        return of_last_letter(word->weight, &word->letters[word->weight - 1], y.c);
    double complex sum;
    if (word->depth == 1 && sum_for_one_letter(word, &sum))
        return sum;
    check_sides(word);
    if (word->trailing_zeros && is_negative(y.c) && y.i0 != 1)
        return turned_integral(word, (struct inum){-1, y.i0});
    if (word->meets_letter && cimag(y.c) != 0)
        return turned_integral(word, y);
    return integral(word->weight, word->letters, y.c);
}

double complex __gpl_module_MOD_g_superflatn(const struct inum *numbers, const int *count)
{
    check_weight(*count - 1LL);
    struct word word;
    read_word(*count - 1, numbers, &word);
    return value_of(&word);
}
