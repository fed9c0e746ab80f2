/*
 * G of a band of words, by the shared walk of gpl_tree.h. A value that it cannot vouch for is left
 * to gpl.h, word by word: where too much cancels, or where a letter of that word is irregular.
 *
 * The lanes run over points or over words. The route and each tail's arithmetic are the same.
 */
#ifndef POLYLOGS_GPL_SET_H
#define POLYLOGS_GPL_SET_H

#include "gpl.h"
#include "gpl_tree.h"

/*
 * Of a letter, and the greatest of its letters' for a word. A word of only FAR letters and zeros is
 * small because z is, and is held to its own size. An IRREGULAR letter is not on the shared route.
 */
enum { LETTER_ZERO, LETTER_FAR, LETTER_NEAR, LETTER_IRREGULAR };

/*
 * Likewise. A word whose letters are all REAL, with a real z and none on the path, is real. If they
 * are FAINT, it has a tiny imaginary part, which a route that BENDS for another letter would drown.
 */
enum { HEIGHT_REAL, HEIGHT_FAINT, HEIGHT_BENDS };

struct set_workshop {
    const struct word_band *band;
    const struct set_call *call;
    bool is_stopped;
    /* IRREGULAR if z is. */
    vec kind_of_z, kinds[MAX_LETTERS], heights[MAX_LETTERS];
    struct gpl_points points;
    struct tree_walk walk;
    /* By weight: values that wait to fill the lanes of gpl.h, and their points. */
    struct {
        struct gpl_batch batch;
        struct parts points[LANES][MAX_WEIGHT + 1];
    } retries[MAX_WEIGHT + 1];
    struct gpl_workshop single;
};

static inline double parts_size(struct parts a) { return fabs(a.re) + fabs(a.im); }
static inline bool is_in_range(struct parts a)
{
    return m_all(gpl_is_in_range(v_set(parts_size(a))));
}

static int height_of(struct parts a, struct parts z)
{
    const bool is_on_path = sign_of(a.re) == sign_of(z.re) && fabs(a.re) < fabs(z.re);
    if (is_on_path || fabs(a.im) > 0x1p-20 * fabs(a.re) || fabs(z.im) > 0x1p-20 * fabs(z.re))
        return HEIGHT_BENDS;
    return a.im || z.im ? HEIGHT_FAINT : HEIGHT_REAL;
}

/* Whether an earlier letter is the same, but on the other side of the path. */
static bool set_is_pinched(const struct gpl_points *points, int lane, int k, struct parts a,
                           double z)
{
    if (a.im != 0 || sign_of(a.re) != sign_of(z) || fabs(a.re) >= fabs(z))
        return false;
    for (int other = 0; other < k; other++)
        if (lane_of(points->side[other], lane) != lane_of(points->side[k], lane) &&
            lane_of(points->place[AT_LETTERS + other].re.high, lane) == a.re &&
            lane_of(points->place[AT_LETTERS + other].im.high, lane) == 0)
            return true;
    return false;
}

static void set_read_point(struct set_workshop *shop, int lane, size_t i)
{
    const struct set_call *call = shop->call;
    const bool is_regular = is_in_range(call->z[i * call->z_step]);
    const struct parts z = is_regular ? call->z[i * call->z_step] : (struct parts){1, 0};
    const struct parts harmless = {8 * z.re, 8 * z.im};
    set_lane(&shop->kind_of_z, lane, is_regular ? LETTER_ZERO : LETTER_IRREGULAR);
    gpl_set_z(&shop->points, lane, z);
    for (int k = 0; k < shop->band->letter_count; k++) {
        const uint32_t letter = shop->band->letters[k];
        const struct parts a = call->alphabet[i * call->letter_step + letter];
        const int i0 = call->i0 ? call->i0[letter] : 0;
        int kind = parts_size(a) == 0                  ? LETTER_ZERO
                   : !is_regular || !is_in_range(a)    ? LETTER_IRREGULAR
                   : parts_size(a) > 3 * parts_size(z) ? LETTER_FAR
                                                       : LETTER_NEAR;
        if (kind != LETTER_IRREGULAR)
            gpl_set_letter(&shop->points, lane, k, a, z, i0);
        if (kind == LETTER_NEAR && call->i0 && z.im == 0 &&
            set_is_pinched(&shop->points, lane, k, a, z.re))
            kind = LETTER_IRREGULAR;
        if (kind == LETTER_IRREGULAR)
            gpl_set_letter(&shop->points, lane, k, harmless, z, 0);
        set_lane(&shop->kinds[k], lane, kind);
        set_lane(&shop->heights[k], lane, height_of(a, z));
    }
}

/* For lanes that all have the same point. Letters that the route has already do not change it. */
static void set_mix_letters(struct set_workshop *shop)
{
    struct gpl_points *points = &shop->points;
    for (int k = 0; k < shop->band->mixed_count * LANES; k++) {
        const int from = shop->band->roots[k], to = shop->band->letter_count + k / LANES;
        const cvec a = gpl_place(points, AT_LETTERS + from);
        set_lane(&points->place[AT_LETTERS + to].re.high, k % LANES, lane_of(a.re, 0));
        set_lane(&points->place[AT_LETTERS + to].im.high, k % LANES, lane_of(a.im, 0));
        set_lane(&points->side[to], k % LANES, lane_of(points->side[from], 0));
        set_lane(&shop->kinds[to], k % LANES, lane_of(shop->kinds[from], 0));
        set_lane(&shop->heights[to], k % LANES, lane_of(shop->heights[from], 0));
    }
}

static void set_flush(struct set_workshop *shop, int weight)
{
    const struct set_call *call = shop->call;
    shop->is_stopped = shop->is_stopped || (call->should_stop && call->should_stop(call->context));
    if (!shop->is_stopped)
        gpl_lanes(&shop->retries[weight].batch, weight, &shop->single);
    shop->retries[weight].batch.count = 0;
}

/* Hands the word at point i to gpl.h if it is doubtful, or if its first letter may be z. */
NOINLINE void set_review(struct set_workshop *shop, const struct set_word *word, size_t i,
                         bool is_doubtful)
{
    const struct set_call *call = shop->call;
    const int weight = word->weight;
    struct gpl_batch *batch = &shop->retries[weight].batch;
    struct parts *point = shop->retries[weight].points[batch->count];
    double *result = call->results + (ptrdiff_t)word->row * call->stride + 2 * i;
    struct word i0 = {0};
    for (int k = 0; k < weight; k++) {
        const uint32_t letter = shop->band->letters[word->letters[weight - 1 - k]];
        point[k] = call->alphabet[i * call->letter_step + letter];
        i0 = with_letter(i0, call->i0 ? call->i0[letter] : 0);
    }
    point[weight] = call->z[i * call->z_step];
    if (gpl_needs_no_walk(weight, &point->re, call->regularize, result) || !is_doubtful)
        return;
    gpl_add_to_batch(batch, &point->re, i0, result);
    if (batch->count == LANES)
        set_flush(shop, weight);
}

/* For `count` points from the first on; or for the first alone, from lanes that run over words. */
static void set_write(struct set_workshop *shop, size_t first, int count, bool is_over_words)
{
    const struct tree_walk *walk = &shop->walk;
    const struct set_word *word = walk->tree->words, *end = word + shop->band->word_count;
    double *results = shop->call->results + 2 * first;
    const ptrdiff_t stride = shop->call->stride;
    const cvec z = gpl_place(&shop->points, AT_Z);
    vec kinds[MAX_WEIGHT + 1], heights[MAX_WEIGHT + 1], highest = v_set(HEIGHT_REAL);
    unsigned may_diverge[MAX_LETTERS];
    for (int k = 0; k < walk->letter_count; k++) {
        const cvec gap = c_subtract(gpl_place(&shop->points, AT_LETTERS + k), z);
        may_diverge[k] = shop->call->regularize ? 0 : m_lanes(v_equal(c_size(gap), v_set(0)));
        highest = v_max(highest, shop->heights[k]);
    }
    const unsigned bends = m_lanes(v_equal(highest, v_set(HEIGHT_BENDS)));
    heights[0] = v_set(HEIGHT_REAL);
    kinds[0] = v_max(shop->kind_of_z, (double)LETTER_IRREGULAR * walk->route.failed);

    for (size_t i = 0; i < walk->tree->tail_count; i++) {
        const struct tail tail = walk->tree->tails[i];
        if (i) {
            kinds[tail.weight] = v_max(kinds[tail.weight - 1], shop->kinds[tail.letter]);
            heights[tail.weight] = v_max(heights[tail.weight - 1], shop->heights[tail.letter]);
        }
        if (tail.weight == 1) { /* G(0; z) is complex for z < 0 */
            const vmask is_log = v_equal(shop->kinds[tail.letter], v_set(LETTER_ZERO));
            heights[1] =
                v_select(m_and(is_log, v_less(z.re, v_set(0))), v_set(HEIGHT_BENDS), heights[1]);
        }
        if (word == end || word->tail != i)
            continue;
        /* The sign of a zero would depend on other lanes. */
        cvec value = c_add(walk->states[i].value, c_real(v_set(0)));
        const vec kind = kinds[tail.weight], height = heights[tail.weight];
        value.im = v_select(v_equal(height, v_set(HEIGHT_REAL)), v_set(0), value.im);
        const unsigned drowned = bends & m_lanes(v_equal(height, v_set(HEIGHT_FAINT)));
        const vec floor = v_select(v_equal(kind, v_set(LETTER_FAR)), v_set(0), v_set(1));
        const vmask is_sound =
            m_and(m_and(v_less(kind, v_set(LETTER_IRREGULAR)), c_is_finite(value)),
                  v_less_equal(exposure_of_cvec(&walk->route, walk->states[i].majorant),
                               GPL_MAX_EXPOSURE * v_max(floor, c_size(value))));
        const unsigned doubtful = (m_lanes(is_sound) ^ ALL_LANES) | drowned;
        const unsigned reviewed = doubtful | (i ? may_diverge[tail.letter] : 0);
        for (; word < end && word->tail == i; word++) {
            double *row = results + (ptrdiff_t)word->row * stride;
            if (count == LANES)
                v_store_parts(row, value.re, value.im);
            for (int k = 0; k < count && (count < LANES || reviewed); k++) {
                const int lane = is_over_words ? word->lane : k;
                row[2 * k] = lane_of(value.re, lane), row[2 * k + 1] = lane_of(value.im, lane);
                if (reviewed >> lane & 1)
                    set_review(shop, word, first + (size_t)k, doubtful >> lane & 1);
            }
        }
    }
}

static void set_lanes(struct set_workshop *shop, size_t first, int count, bool is_over_words)
{
    const struct word_band *band = shop->band;
    shop->points.places = AT_LETTERS + band->letter_count + is_over_words * band->mixed_count;
    shop->points.weight = shop->points.places - AT_LETTERS;
    gpl_set_idle(&shop->points);
    for (int lane = 0; lane < LANES; lane++)
        set_read_point(shop, lane, first + (size_t)(lane < count ? lane : 0));
    if (is_over_words)
        set_mix_letters(shop);
    shop->walk.tree = is_over_words ? &band->over_words : &band->over_points;
    tree_walk(&shop->walk, &shop->points);
    set_write(shop, first, count, is_over_words);
}

bool IN_ISA(gpl_band)(const struct word_band *band, const struct set_call *call)
{
    /* Even the empty word alone gets a first series. */
    const size_t weight = band->weight ? (size_t)band->weight : 1;
    const size_t tails = band->over_points.tail_count;
    const size_t moments =
        (size_t)(band->letter_count + band->mixed_count) * weight * TREE_MAX_TERMS;
    void *handle;
    struct set_workshop *shop =
        polylogs_scratch(sizeof *shop + weight * sizeof(struct series_cvec) +
                             tails * sizeof(struct tail_state) + moments * sizeof(cvec),
                         &handle);
    if (!shop)
        return false;
    shop->band = band, shop->call = call, shop->is_stopped = false;
    shop->walk.weight = (int)weight;
    shop->walk.series = (struct series_cvec *)(shop + 1);
    shop->walk.states = (struct tail_state *)(shop->walk.series + weight);
    shop->walk.moments = (cvec *)(shop->walk.states + tails);
    for (int k = 0; k <= MAX_WEIGHT; k++)
        shop->retries[k].batch.count = 0;

    for (size_t i = 0, count; i < call->count && !shop->is_stopped; i += count) {
        count = at_most(LANES, call->count - i);
        const bool is_over_words = count < LANES && count * band->over_words.tail_count < tails;
        count = is_over_words ? 1 : count;
        set_lanes(shop, i, (int)count, is_over_words);
    }
    for (int k = 1; k <= MAX_WEIGHT; k++)
        if (shop->retries[k].batch.count)
            set_flush(shop, k);
    const bool is_done = !shop->is_stopped;
    free(handle);
    return is_done;
}

#endif
