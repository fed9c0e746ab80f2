/* From long doubles to numbers of many limbs and back: special values, signs and angles. */
#include "multiprecision.h"

#include "big_polylog.h"

_Static_assert(LDBL_MANT_DIG <= 128 && LDBL_MAX_EXP <= 16384, "the tables are too short");

static long double to_long(big a) { return big_round(a, LDBL_MANT_DIG, LDBL_MIN_EXP); }

/* In the upper half-plane. For n >= 0, Li_n(z) goes as -ln^n(-z)/n!. */
static void limit_at_infinity(int64_t n, long double z[2])
{
    const int direction = isinf(z[0]) ? (z[0] > 0 ? 1 : -1) : 0;
    const int eighths = 2 + direction * (isinf(z[1]) ? 1 : 2); /* of a turn, in the angle of -z */
    z[0] = n > 0 ? -INFINITY : n == 0 ? -1 : 0;
    z[1] = n < 1 || !eighths ? 0
           : n > 1           ? INFINITY
                             : to_long(big_shift(big_times(big_pi(), (uint32_t)eighths), -2));
}

static void polylog_above(int64_t n, long double z[2])
{
    const long double x = z[0], y = z[1], tiny = LDBL_EPSILON / 256;
    if (isinf(x) || isinf(y)) {
        limit_at_infinity(n, z);
    } else if (n <= 1 && x == 1 && y == 0) {
        z[0] = INFINITY;
    } else if (n > BIG_LAST_ORDER || (y == 0 && (x == 0 || (n >= 0 && fabsl(x) < tiny)))) {
        return; /* Li_n(z) rounds to z */
    } else {
        const cbig value = big_polylog((int)n, (cbig){big_of(x), big_of(y)});
        z[0] = to_long(value.re), z[1] = to_long(value.im);
    }
}

void polylogs_big_polylog(int64_t n, bool is_cut_from_above, long double z[2])
{
    if (isnan(z[0]) || isnan(z[1])) {
        z[0] = z[1] = NAN;
        return;
    }
    const bool is_below = z[1] == 0 && z[0] > 1 ? !is_cut_from_above : signbit(z[1]) != 0;
    z[1] = fabsl(z[1]);
    polylog_above(n, z);
    z[1] = is_below ? -z[1] : z[1];
}

double polylogs_big_real_li(int n, double x)
{
    if (!isfinite(x) || x == 0)
        return x == 0 ? x : -fabs(x);
    return (double)big_round(big_polylog(n, cbig_real(big_of(x))).re, DBL_MANT_DIG, DBL_MIN_EXP);
}

#define ANGLE_LIMBS 4
#define TURN_LIMBS (BIG_LIMBS + 2 * ANGLE_LIMBS)

/*
 * theta - k pi for the nearest k, by Payne and Hanek's method, for a long double theta >= 1: its
 * 128 bits, as an integer, times those of 1/pi that matter modulo 2 at its exponent.
 */
static big reduced(big theta, bool *k_is_odd)
{
    const int first_bit = theta.exponent + 32 * (INVERSE_PI_ZERO_WORDS - ANGLE_LIMBS) - 1;
    uint32_t turns[TURN_LIMBS] = {0}; /* the first bit has weight 1 */
    for (int j = 0; j < ANGLE_LIMBS; j++) {
        uint64_t carry = 0;
        for (int i = TURN_LIMBS - 1; i >= j; i--) {
            const uint64_t digit =
                bits_at(polylogs_inverse_pi, INVERSE_PI_WORDS, first_bit + 32 * i);
            carry += digit * theta.limb[ANGLE_LIMBS - 1 - j] + turns[i - j];
            turns[i - j] = (uint32_t)carry, carry >>= 32;
        }
    }
    const bool rounds_up = turns[0] >> 30 & 1;
    *k_is_odd = turns[0] >> 31 != rounds_up;
    for (int i = 0; rounds_up && i < TURN_LIMBS; i++)
        turns[i] = ~turns[i];
    turns[0] &= UINT32_MAX >> 1;
    return big_multiply(big_of_limbs(rounds_up ? -1 : 1, 1, turns, TURN_LIMBS), big_pi());
}

long double polylogs_big_clausen(int64_t n, long double theta)
{
    const bool is_sine = n % 2 == 0;
    if (!isfinite(theta))
        return NAN;
    if (theta == 0 && (is_sine || n == 1))
        return is_sine ? theta : INFINITY;
    bool k_is_odd = false;
    big angle = big_of(fabsl(theta));
    if (angle.exponent > 0)
        angle = reduced(angle, &k_is_odd);
    /* Past twice the precision, only the first wave is left. */
    const int order = n > 2 * BIG_BITS ? 2 * BIG_BITS : (int)n;
    const cbig value = li_by_log(order, (cbig){big_zero, big_abs(angle)}, k_is_odd);
    if (!is_sine)
        return to_long(value.re);
    return to_long((angle.sign < 0) != (theta < 0) ? big_negate(value.im) : value.im);
}
