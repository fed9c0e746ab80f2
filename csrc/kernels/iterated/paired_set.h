/*
 * G of a band of words in pairs, with a bound of each part's error, by the walk of paired_tree.h.
 * The conventions are those of gpl_set.h. A value that it cannot give has an infinite error.
 */
#ifndef POLYLOGS_PAIRED_SET_H
#define POLYLOGS_PAIRED_SET_H

#include <stdlib.h>

#include "../../cache/cache.h"
#include "../family.h"
#include "paired_letters.h"
#include "paired_tree.h"

/*
 * An imaginary part is rounded apart, so where the letters have little tilt, its error is that much
 * less. A power q^m has m times the tilt of q, and this factor is for the first omitted term.
 */
#define PAIRED_TILT_FACTOR 64.0

struct paired_workshop {
    const struct word_band *band;
    const struct set_of_pairs *call;
    struct paired_point point;
    struct paired_walk walk;
};

/* What a tail has from its letters: flags, and the sum of their tilts. */
struct paired_traits {
    vec is_left_out, only_zeros, is_real, tilt;
};

INLINE struct paired_traits paired_add_letter(const struct paired_workshop *shop,
                                              struct paired_traits inner, struct tail tail)
{
    const struct paired_letter *letter = shop->point.letters + tail.letter;
    vec is_real = letter->is_real - letter->is_on_path;
    if (tail.weight == 1) /* G(0; z) is complex for z < 0 */
        is_real = v_select(is_set(shop->point.points.place[AT_Z].re.high), is_real,
                           is_real * (1.0 - letter->is_zero));
    return (struct paired_traits){v_max(inner.is_left_out, letter->is_left_out),
                                  inner.only_zeros * letter->is_zero, inner.is_real * is_real,
                                  inner.tilt + shop->walk.route.tilts[tail.letter]};
}

/* The flags of `diverges` of the catalog, for the tail whose own traits end the list. */
INLINE vec paired_diverges(const struct paired_workshop *shop, const struct paired_traits *traits,
                           struct tail tail)
{
    const vec is_z = shop->point.letters[tail.letter].is_z;
    if (tail.weight == 1)
        return is_z;
    const vmask is_one = paired_equal(shop->point.points.place[AT_Z], cpair_of(c_real(v_set(1))));
    return is_z * (1.0 - flag_of(is_one) * traits[tail.weight - 1].only_zeros);
}

/* Of tail i. `traits` are by weight, and `failed` flags the lanes whose route has. */
INLINE estimate paired_result(const struct paired_workshop *shop,
                              const struct paired_traits *traits, size_t i, vec failed)
{
    const struct paired_point *point = &shop->point;
    const struct tail tail = shop->walk.tree->tails[i];
    const struct paired_traits own = traits[tail.weight];
    const struct paired_value *state = shop->walk.states + i;
    /* The sign of a zero would depend on other lanes. */
    cpair value = {{state->value.re.high + 0.0, state->value.re.low + 0.0},
                   {state->value.im.high + 0.0, state->value.im.low + 0.0}};
    const vec share = v_min(PAIRED_TILT_FACTOR * own.tilt, v_set(1));
    cvec error = {state->error, state->error * share + PAIRED_UNDERFLOW};
    value.im = pair_select(is_set(own.is_real), pair_of(v_set(0)), value.im);
    error.im = v_select(is_set(own.is_real), v_set(0), error.im);

    vec is_void = 1.0 - point->z_is_finite;
    if (i) {
        const vmask is_finite = m_and(c_is_finite(cpair_round(value)), c_is_finite(error));
        is_void = failed + (1.0 - point->z_is_regular * flag_of(is_finite));
        if (!shop->call->regularize)
            is_void = is_void + paired_diverges(shop, traits, tail);
        const vmask is_nothing = is_set(point->z_is_zero);
        is_void = own.is_left_out + v_select(is_nothing, own.only_zeros, is_void);
        value = cpair_select(is_nothing, paired_zero(), value);
        error = c_select(is_nothing, c_real(v_set(0)), error);
    }
    const cvec unknown = {v_set(INFINITY), v_set(INFINITY)};
    return (estimate){cpair_select(is_set(is_void), paired_zero(), value),
                      c_select(is_set(is_void), unknown, error)};
}

/* Walks and writes. If it is `again`, only the values that are still missing are replaced. */
static void paired_fill(struct paired_workshop *shop, size_t column, bool again)
{
    const vec failed = paired_walk(&shop->walk, &shop->point.points);
    const struct tail_tree *tree = shop->walk.tree;
    const struct set_word *word = tree->words, *end = word + shop->band->word_count;
    const struct planes *values = shop->call->values;
    struct paired_traits traits[MAX_WEIGHT + 1];
    /* The least tilt keeps the product with an error from being subnormal, which is slow. */
    traits[0] = (struct paired_traits){v_set(0), v_set(1), v_set(1), v_set(0x1p-500)};
    for (size_t i = 0; i < tree->tail_count; i++) {
        const struct tail tail = tree->tails[i];
        if (i)
            traits[tail.weight] = paired_add_letter(shop, traits[tail.weight - 1], tail);
        for (; word < end && word->tail == i; word++) {
            estimate result = paired_result(shop, traits, i, failed);
            if (again) {
                const cvec error = load_layer(values, RE_ERROR, word->row, column);
                const vmask stays = c_is_finite(error);
                result.value =
                    cpair_select(stays, load_value(values, word->row, column), result.value);
                result.error = c_select(stays, error, result.error);
            }
            store_estimate(values, word->row, column, result);
        }
    }
}

bool IN_ISA(gpl_band_in_pairs)(const struct word_band *band, const struct set_of_pairs *call)
{
    const size_t row_count = paired_rows_below(band->weight + 1);
    void *handle;
    struct paired_workshop *shop =
        polylogs_scratch(sizeof *shop + row_count * sizeof(struct paired_row) +
                             band->over_points.tail_count * sizeof(struct paired_value),
                         &handle);
    if (!shop)
        return false;
    shop->band = band, shop->call = call;
    struct paired_row *rows = (struct paired_row *)(shop + 1);
    paired_prepare_walk(&shop->walk, band, rows, (struct paired_value *)(rows + row_count));

    for (size_t column = 0; column < call->count; column += LANES) {
        /* No route passes between a + i0 and a - i0, but most words have only one of them. */
        bool is_pinched = false;
        for (int pass = 0; pass <= is_pinched; pass++) {
            paired_read_point(&shop->point, band, call, column);
            is_pinched = call->i0 && paired_open_pinches(&shop->point, pass ? 1 : -1);
            paired_fill(shop, column, pass);
        }
    }
    free(handle);
    return true;
}

#endif
