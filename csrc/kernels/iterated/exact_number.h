/* Sums of products of doubles, with no rounding at all. */
#ifndef POLYLOGS_EXACT_NUMBER_H
#define POLYLOGS_EXACT_NUMBER_H

#include "../../arithmetic/arithmetic.h"
#include "../word.h"

#define DIGIT_BITS 26
#define DIGIT_BASE ((int64_t)1 << DIGIT_BITS)
/* A complex factor spans at most 2098 bits, which with a carry is 85 digits. */
#define MAX_DIGITS (86 * (MAX_WEIGHT + 1))

/*
 * The sum of digit[i] DIGIT_BASE^(first + i). Digits are from -DIGIT_BASE/2 to DIGIT_BASE/2, so the
 * last, which is not 0, has the sign of the whole.
 */
struct exact {
    int first, length;
    int32_t digit[MAX_DIGITS];
};

static inline int exact_end(const struct exact *a) { return a->first + a->length; }

static inline int64_t exact_digit(const struct exact *a, int place)
{
    return a->first <= place && place < exact_end(a) ? a->digit[place - a->first] : 0;
}

static inline void exact_set(struct exact *a, int small)
{
    a->first = 0, a->length = small != 0, a->digit[0] = small;
}

/* Writes three digits of x, and returns the place of the lowest. */
static int digits_of(double x, int64_t digits[3])
{
    int exponent;
    frexp(x, &exponent);
    const int first = (exponent - 53 + 50 * DIGIT_BITS) / DIGIT_BITS - 50; /* rounded down */
    x = ldexp(x, -(first + 2) * DIGIT_BITS);
    for (int i = 2; i >= 0; i--) {
        digits[i] = (int64_t)x;
        x = (x - (double)digits[i]) * DIGIT_BASE;
    }
    return first;
}

/* a x + b y, into a third number. */
NOINLINE void exact_combine(const struct exact *a, double x, const struct exact *b, double y,
                            struct exact *sum)
{
    const struct exact *numbers[2] = {a, b};
    const double factors[2] = {x, y};
    int64_t digits[2][3], carry = 0;
    int shift[2], place = INT32_MAX, end = INT32_MIN;
    for (int k = 0; k < 2; k++) {
        shift[k] = digits_of(factors[k], digits[k]);
        if (!numbers[k]->length || !factors[k])
            continue;
        const int first = numbers[k]->first + shift[k], last = first + numbers[k]->length + 2;
        place = first < place ? first : place, end = last > end ? last : end;
    }
    exact_set(sum, 0);
    for (; place < end || carry; place++) {
        for (int k = 0; k < 2; k++)
            for (int i = 0; i < 3; i++)
                carry += digits[k][i] * exact_digit(numbers[k], place - shift[k] - i);
        const int64_t digit = ((carry + DIGIT_BASE / 2) & (DIGIT_BASE - 1)) - DIGIT_BASE / 2;
        carry = (carry - digit) / DIGIT_BASE;
        if (!sum->length)
            sum->first = place;
        if (sum->length || digit)
            sum->digit[sum->length++] = (int32_t)digit;
    }
    while (sum->length && !sum->digit[sum->length - 1])
        sum->length--;
}

static inline bool exact_is_positive(const struct exact *a)
{
    return a->length && a->digit[a->length - 1] > 0;
}

/* The two digits below a place, as a whole number. */
static inline double exact_two_digits(const struct exact *a, int end)
{
    return (double)(exact_digit(a, end - 1) * DIGIT_BASE + exact_digit(a, end - 2));
}

#endif
