/*
 * The expansions of Li_s for one real order s. With m = ln z, they are:
 *
 *   series     small |z|    the sum of z^k/k^s
 *   near one   small |m|    the sum of zeta(s - k) m^k/k!, and a singular term
 *   columns    beyond       Taylor series in m, about points of the negative or the positive z-axis
 *   far        large Re m   Sommerfeld's expansion
 *
 * All have real coefficients, so a tiny imaginary part is a number in its own right. On the
 * positive axis, the last two leave out the cut's term, i pi m^(s-1)/Gamma(s). Below STEEP_ORDER
 * the columns cancel too much away from the axes, and sums of (m + 2 pi i k)^(s-1) take their place
 * there.
 *
 * Each is a piece of its own in the cache, made when a point first needs it, from nothing but s.
 * Formulas: D. Wood, The computation of polylogarithms (1992); DLMF 25.12.
 */
#ifndef POLYLOGS_ORDER_H
#define POLYLOGS_ORDER_H

#include "../arithmetic/arithmetic.h"
#include "../cache/cache.h"
#include "../tables/elementary.h"

#define LEAST_ORDER (-100)
#define STEEP_ORDER (-0.75)
/* Past this order, Li_s(z) is z wherever there would be columns. */
#define LAST_COLUMN_ORDER 152
/* Past this order, Re Li_s is about to overflow on both sides of its zero. */
#define LAST_ORDER_WITH_ZERO 400

#define ORDER_SERIES_TERMS 160
#define ORDER_NEAR_ONE_TERMS 64
/* A short column is a Taylor series of so many terms, economised to fewer. */
#define SHORT_TAYLOR_TERMS 24
#define SHORT_COLUMN_TERMS 16
#define LONG_COLUMN_TERMS 64
/* A sum under this share of its terms has lost too much, and is left to polylogs_order_refine. */
#define CANCELLED 0x1p-8

/* Where a method ends, as ln|z| and, near enough, as |z|. */
struct order_limit {
    double log, size;
};

enum axis { NEGATIVE_AXIS, POSITIVE_AXIS };

/* What is known of s = given + increment with no preparation. */
struct order {
    double given;
    int increment;
    /* s = whole + offset, with |offset| <= 1/2. Neither is rounded. */
    double whole, offset;
    bool is_steep;
    /* A column is at most this share of its distance from the singular points wide. */
    double column_share;
    /* The first is for each axis. */
    struct order_limit series_end[2], near_one_end, columns_end;
    double complex_series_end;
};

/* 2^exponent, for a whole exponent from -1022 up. */
static inline struct order_limit binary_limit(double exponent)
{
    const uint64_t bits = POWER_OF_TWO_BITS(exponent < 1024 ? (int)exponent : 1024);
    struct order_limit limit = {exponent < 1040 ? exponent * ln2[0] : INFINITY, 0};
    memcpy(&limit.size, &bits, sizeof bits);
    return limit;
}

static inline bool is_real_order(double given, int increment)
{
    return given >= LEAST_ORDER - 1 - increment && given <= DBL_MAX;
}

INLINE struct order order_of(double given, int increment)
{
    const double nearest = given < 0x1p51 ? (given + 0x1.8p52) - 0x1.8p52 : given;
    const double whole = nearest + increment, s = given + increment;
    struct order order = {given,
                          increment,
                          whole,
                          given - nearest,
                          s < STEEP_ORDER,
                          0.5,
                          {{-2, 0.1353}, {-0.5, 0.6065}},
                          {3, 20.08},
                          {64, 6.2e27},
                          -0.7};
    if (order.is_steep) {
        /* The terms k^-s z^k cancel off the positive axis. The first zero is near -2^s. */
        order.series_end[POSITIVE_AXIS] = order.series_end[NEGATIVE_AXIS];
        order.series_end[NEGATIVE_AXIS] = binary_limit(whole - 4);
        order.complex_series_end = -2 + s / 5;
        order.near_one_end = (struct order_limit){0.25, 1.284};
        order.columns_end = binary_limit(93 - 4 * whole);
        do
            order.column_share /= 2;
        while (order.column_share * s < -1);
    } else if (s > LAST_COLUMN_ORDER) {
        /* Li_s(z) is z as long as z/2^s is under 2^-60. */
        order.series_end[NEGATIVE_AXIS] = order.series_end[POSITIVE_AXIS] = order.near_one_end =
            order.columns_end = binary_limit(whole - 60);
        order.complex_series_end = order.columns_end.log;
    }
    return order;
}

static inline bool order_is_above(const struct order *order, double whole)
{
    return order->whole == whole ? order->offset > 0 : order->whole > whole;
}

/* For dividing by. At an integer order, any tiny offset gives the limit. */
static inline double nonzero_offset(const struct order *order)
{
    return fabs(order->offset) < 0x1p-300 ? 0x1p-300 : order->offset;
}

/* That of the column about ln|z| = x, a power of two. */
INLINE vec column_width(const struct order *order, enum axis axis, vec x)
{
    vec distance = v_max(v_abs(x), v_set(axis == NEGATIVE_AXIS ? 2 : 0x1p-900));
    return v_min(v_from_bits(v_bits(distance) & ~MANTISSA_MASK) * order->column_share, v_set(1));
}

/*
 * The centre of that column, in widths. Even negative orders vanish at 0, so it is a centre for the
 * steep ones. The others need a power series at -|centre|, so theirs lie halfway between.
 */
INLINE vec column_number(const struct order *order, vec widths)
{
    const double shift = order->is_steep ? 0 : 0.5;
    return (((widths - shift) + 0x1.8p52) - 0x1.8p52) + shift;
}

enum piece {
    PIECE_SERIES,
    PIECE_NEAR_ONE,
    PIECE_FACTORS,
    /* LONG_COLUMN_TERMS doubles: what the band's poles leave of Li, as a series in m - i pi. */
    PIECE_FAR_POLES,
    /*
     * Add the axis to these. The variable is (ln|z| - centre)/column_width(centre). Short columns
     * serve real z, and long ones complex z. Fine ones are long, and hold pairs.
     */
    PIECE_SHORT_COLUMN,
    PIECE_LONG_COLUMN = PIECE_SHORT_COLUMN + 2,
    PIECE_FINE_COLUMN = PIECE_LONG_COLUMN + 2
};

/* The place of the number of terms for a complex argument. */
#define COMPLEX_TERMS 2

/* Li/z. With no terms it is 1. Their numbers are for each axis, and for complex z. */
struct series_piece {
    int terms[3];
    double c[ORDER_SERIES_TERMS];
};

/*
 * Next to an integer n >= 1, the pole of zeta and that of the singular term cancel. Then c[n - 1]
 * has what is left of them, and the singular term is singular m^(n-1) ((-m)^offset - 1)/offset.
 * For n < 1 it is singular (-m)^(s-1).
 */
struct near_one_piece {
    /* For m < 0, for m > 0, and for complex m. */
    int terms[3];
    double singular, at_one;
    /* Of pi times the nonzero offset. */
    double cosine, cosine_less_one, sine;
    /* Under this, the sum for m > 0 has cancelled. */
    double floor;
    double c[ORDER_NEAR_ONE_TERMS];
};

/* sign e^log_factor times a sum over so many poles, closed by so many terms. */
struct pole_sum {
    int poles, terms;
    /* A high and a low part. */
    double log_factor[2], sign;
};

struct factors_piece {
    /* With the factor 1/Gamma(s + 1), for large |z|; and Gamma(1 - s)/(2 pi s), for the rest. */
    struct pole_sum outer, band;
    int far_terms;
    /* Of pi s. */
    double cosine, sine;
};

/* The centre of a column has at most 12 significant bits. That of any other piece is 0. */
static inline struct polylogs_cache_key piece_key(const struct order *order, int piece,
                                                  double centre)
{
    uint64_t subject, place;
    memcpy(&subject, &order->given, sizeof subject);
    memcpy(&place, &centre, sizeof place);
    const uint64_t family = 0x8000 | (place >> 33 & 0x7f00) | (2u * piece + order->increment);
    return (struct polylogs_cache_key){subject, (uint16_t)family, (uint16_t)(place >> 48), 0};
}

/* The caller passes the result to polylogs_cache_release. It is NULL if memory ran out. */
const void *polylogs_order_piece(const struct order *order, int piece, double centre);

/*
 * Li_s next to a zero of one of its parts, from a fine column. ln(+-z) is x + i angle, or
 * ln|x| + i angle - ln cos(angle) unless `is_log`; the angle is small, and not negative on the cut.
 * It sets the real part of `value`, and on the negative axis the imaginary part too. It returns
 * false if memory ran out.
 */
bool polylogs_order_refine(const struct order *order, enum axis axis, bool is_log, double x,
                           double angle, double value[2]);

#endif
