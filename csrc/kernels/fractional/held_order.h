/* A real order during one call, with the pieces of orders/order.h that the call has needed so far.
 */
#ifndef POLYLOGS_HELD_ORDER_H
#define POLYLOGS_HELD_ORDER_H

#include "../../orders/order.h"
#include "../regions.h"

enum argument_kind {
    GIVEN_X,     /* Li_s(x) */
    GIVEN_FERMI, /* -Li_s(-e^eta) */
    GIVEN_BOSE   /* Li_s(e^eta) */
};

/* Enough for every column of an order that is not steep. */
#define COLUMN_SLOTS 128

struct held_order {
    struct order order;
    enum argument_kind given;
    bool lacked_memory;
    const void *pieces[PIECE_SHORT_COLUMN];
    /* A power of two. A short call uses few, so that it has few to clear. */
    size_t slot_count;
    struct column_slot {
        uint64_t name;
        const void *column;
    } slots[COLUMN_SLOTS];
};

/* For a call of so many points, and an order that is in range. */
static inline void hold_order(struct held_order *held, enum argument_kind given, double order,
                              int increment, size_t count)
{
    held->order = order_of(order, increment);
    held->given = given, held->lacked_memory = false;
    memset(held->pieces, 0, sizeof held->pieces);
    held->slot_count = count == 1 ? 1 : count <= 16 ? 16 : COLUMN_SLOTS;
    for (size_t i = 0; i < held->slot_count; i++)
        held->slots[i] = (struct column_slot){0, NULL};
}

/* False if memory ran out while it was held. */
static bool release_order(const struct held_order *held)
{
    for (int piece = 0; piece < PIECE_SHORT_COLUMN; piece++)
        if (held->pieces[piece])
            polylogs_cache_release(held->pieces[piece]);
    for (size_t i = 0; i < held->slot_count; i++)
        if (held->slots[i].column)
            polylogs_cache_release(held->slots[i].column);
    return !held->lacked_memory;
}

/* What is read in place of a piece for which there was no memory. The results are then void. */
static _Alignas(64) const union {
    struct series_piece series;
    struct near_one_piece near_one;
    struct factors_piece factors;
    double column[LONG_COLUMN_TERMS];
} missing_piece = {{{0}, {0}}};

static const void *held_piece(struct held_order *held, enum piece piece)
{
    if (!held->pieces[piece] && !held->lacked_memory)
        held->pieces[piece] = polylogs_order_piece(&held->order, piece, 0);
    held->lacked_memory |= !held->pieces[piece];
    return held->pieces[piece] ? held->pieces[piece] : &missing_piece;
}

/* Where a point lies among the columns. Their variable is (x - centre) scale. */
struct column_place {
    vec centre, scale;
    /* The centre's bits, the piece above the last 8, and in those the slot. */
    vbits name;
};

INLINE struct column_place column_place(const struct order *order, int piece, enum axis axis, vec x)
{
    vec number = column_number(order, x), centre = number, scale = v_set(1);
    if (order
            ->is_steep) { /* The other orders have a width of 1 wherever the kernels use columns. */
        const vec width = column_width(order, axis, x);
        number = column_number(order, x / width), centre = number * width;
        scale = 1.0 / column_width(order, axis, centre);
    }
    const vbits slot = v_bits(number + (0x1.8p51 + axis * (COLUMN_SLOTS / 2))) >> 1 & 0xff;
    return (struct column_place){centre, scale,
                                 v_bits(centre) | slot | (uint64_t)(piece + axis) << 8};
}

/* The columns of a block. Those that lost their slot to a later one are released after it. */
struct block_columns {
    /* First each point's name, and then the address of its column. */
    _Alignas(64) uint64_t rows[REGION_BLOCK];
    size_t displaced_count;
    const void *displaced[REGION_BLOCK];
};

NOINLINE const void *fill_slot(struct held_order *held, struct column_slot *slot, uint64_t name,
                               struct block_columns *columns)
{
    const uint64_t centre_bits = name >> 16 << 16;
    double centre;
    memcpy(&centre, &centre_bits, sizeof centre);
    const void *column =
        held->lacked_memory ? NULL : polylogs_order_piece(&held->order, name >> 8 & 0xff, centre);
    if (!column)
        return held->lacked_memory = true, &missing_piece;
    if (slot->column)
        columns->displaced[columns->displaced_count++] = slot->column;
    *slot = (struct column_slot){name, column};
    return column;
}

static inline void find_columns(struct held_order *held, size_t count,
                                struct block_columns *columns)
{
    const size_t mask = held->slot_count - 1;
    columns->displaced_count = 0;
    EACH_VECTOR(k, count) {
        UNROLL for (int lane = 0; lane < LANES; lane++) {
            uint64_t *row = columns->rows + k * LANES + lane;
            struct column_slot *slot = held->slots + (*row & mask);
            *row = (uintptr_t)(slot->name == *row ? slot->column
                                                  : fill_slot(held, slot, *row, columns));
        }
    }
}

static inline void release_displaced(const struct block_columns *columns)
{
    for (size_t i = 0; i < columns->displaced_count; i++)
        polylogs_cache_release(columns->displaced[i]);
}

/* Terms `first` to `first` + 7 of each lane's column. */
INLINE void column_terms(const uint64_t *row, int first, vec terms[8])
{
    uint64_t shifted[LANES];
    UNROLL for (int lane = 0; lane < LANES; lane++)
        shifted[lane] = row[lane] + (uint64_t)first * sizeof(double);
    v_load_rows(shifted, terms);
}

/* Under this, a column's sum has cancelled. Given the terms from the second on, its slope has. */
INLINE vec column_floor(const vec *terms)
{
    return CANCELLED * (v_abs(terms[0]) + 0.5 * (v_abs(terms[1]) + v_abs(terms[2])));
}

/* Whether Li_s or its slope has zeros on this axis. */
static inline bool has_zeros(const struct order *order, enum axis axis)
{
    return axis == POSITIVE_AXIS || order->whole + order->offset < 0;
}

/* s - less, exactly. */
INLINE pair order_less(const struct order *order, double less)
{
    return exact_sum(v_set(order->whole - less), v_set(order->offset));
}

/* `value`, with the named lanes from polylogs_order_refine at x + i angle. */
NOINLINE cvec refined(struct held_order *held, unsigned lanes, unsigned negative_lanes, vec x,
                      vec angle, cvec value)
{
    double xs[LANES], angles[LANES], values[2 * LANES];
    v_store(xs, x), v_store(angles, angle), v_store_parts(values, value.re, value.im);
    for (int lane = 0; lane < LANES && !held->lacked_memory; lane++)
        if (lanes >> lane & 1)
            held->lacked_memory = !polylogs_order_refine(
                &held->order, negative_lanes >> lane & 1 ? NEGATIVE_AXIS : POSITIVE_AXIS,
                held->given != GIVEN_X, xs[lane], angles[lane], values + 2 * lane);
    v_load_parts(values, &value.re, &value.im);
    return value;
}

#endif
