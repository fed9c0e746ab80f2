/* What the parts of the solver share. Its own numbers are those of the vector layer of one lane. */
#ifndef POLYLOGS_SOLVER_H
#define POLYLOGS_SOLVER_H

#include <stdlib.h>

#define HAS_FMA 0
#include "../vector/scalar.h"

#include "../arithmetic/precise.h"
#include "../tables/collocation.h"
#include "equation.h"

/* How many times its standard deviation an error is taken to be. */
#define MARGIN 16

/* A step of the route is these numbers, the references of the roots, and five for each letter. */
enum { AT_WAY, AT_SEGMENT, AT_ANCHOR, AT_POWER, AT_CHORD, STEP_HEADER = AT_CHORD + 8 };

/* The points t = from + sigma span of a segment, for sigma from 0 to 1. */
struct chord {
    cpair from, span;
};

/* A chord from a singular point, with sigma = tau^power. The nodes are those of tau. */
struct disc {
    struct chord chord;
    int power;
};

/* The values by weight and integral. A variance is in squares of the grade's rounding. */
struct solution {
    cpair *values;
    double *variances;
};

/* Rows of the powers of a logarithm, for one weight. Each has a row for each integral. */
struct log_series {
    int rows;
    struct planes at_nodes[MOST_WEIGHTS];
};

/* What has been seen of the dead letters of a segment; see dead_letters.c. */
struct dead_letters {
    bool acts, has_turned;
    /* For each letter. Residues are in one ratio for each surface, and the surfaces' in none. */
    double *phases;
    cpair *residues;
};

struct solver {
    const struct equation *equation;
    const struct trip *trip;
    enum grade grade;
    enum outcome outcome;
    size_t culprit;

    /* The segment runs from this corner to the next, and t is 0 at the anchor, which is either. */
    size_t segment, anchor;
    /* No segment after it has a length. If it is 0, the samples look in some direction instead. */
    size_t last_corner;
    /* Near the value of each root, which picks its sign; or 0 for the principal one. */
    cvec *references;
    /* For each form: whether its argument is zero or infinite all along the segment. */
    bool *is_dead;
    struct dead_letters dead;
    /* Whether a letter was so on the last segment, or a root has become so at its end. */
    bool *is_lost;
    /* In the last disc, the power of tau that the argument of each form goes as. */
    double *orders;

    /* The last samples: three layers, with MANY_NODES columns. */
    struct parts *inputs, *samples;
    enum grade grade_of_samples;
    /* For each variable, how far polylogs_sample_beside moves it. */
    cvec *shifts;
    /* For each letter; see rim.c. */
    cpair *on_rim;
    double *rim_noises;
    /* For each form, the offset to its nearest pole, as far as can be told; or infinity. */
    cvec *poles;
    /* By form and variable; see surfaces.c. */
    cvec *normals;
    /* Whether the path does not simply cross one smooth surface there. */
    bool *is_tangent;
    /* For each letter: whether its own logarithm is dropped at the last corner; see logarithms.c.
     */
    bool *is_dropped;
    /* Whether it was dropped on the way into this corner; and by variable, its phase at it. */
    bool *is_in_transit;
    double *corner_phases;

    struct solution solution, spare[2];
    bool *is_divergent;

    /* The forms of the matrix at the nodes, and the squares of their sizes. */
    struct planes forms, constant_forms;
    double *form_squares, *constant_squares;
    /* How many the errors of those forms are worth. */
    double roundings;
    cpair *coefficients, *logarithms;
    struct log_series series[2];
    struct planes integrand, at_centre, residues;
    cpair *starts;
    double *squares, *gains, *residue_squares;
    double *step_record;
};

static inline cpair real_number(double x) { return cpair_of(c_real(x)); }
static inline double modulus_of(cpair z) { return c_modulus(cpair_round(z)); }
/* Within a factor of sqrt(2) above |z|. */
static inline double taxicab(cvec z) { return fabs(z.re) + fabs(z.im); }

static inline int nodes_of(enum grade grade) { return grade == IN_PAIRS ? MANY_NODES : FEW_NODES; }
static inline double rounding_of(enum grade grade)
{
    return grade == IN_PAIRS ? PAIR_ROUNDING : ROUNDING;
}

static inline pair node_at(enum grade grade, int i)
{
    return pair_set(grade == IN_PAIRS ? many_nodes[i] : few_nodes[i]);
}

static inline pair reciprocal_at(enum grade grade, int i)
{
    return pair_set(grade == IN_PAIRS ? many_reciprocals[i] : few_reciprocals[i]);
}

static inline pair weight_at(enum grade grade, int i)
{
    return grade == IN_PAIRS
               ? (pair){many_shares_high[i][MANY_NODES], many_shares_low[i][MANY_NODES]}
               : pair_of(few_shares_high[i][FEW_NODES]);
}

static inline cpair entry_at(const struct planes *from, size_t row, int column)
{
    const bool has_lows = from->grade == IN_PAIRS;
    return (cpair){
        {row_in(from, RE, row)[column], has_lows ? row_in(from, RE_LOW, row)[column] : 0},
        {row_in(from, IM, row)[column], has_lows ? row_in(from, IM_LOW, row)[column] : 0}};
}

static inline void set_entry(const struct planes *to, size_t row, int column, cpair z)
{
    row_in(to, RE, row)[column] = z.re.high, row_in(to, IM, row)[column] = z.im.high;
    if (to->grade == IN_PAIRS)
        row_in(to, RE_LOW, row)[column] = z.re.low, row_in(to, IM_LOW, row)[column] = z.im.low;
}

/* For a letter. No small whole multiples of these add up to zero. */
static inline double unrelated_number(size_t letter)
{
    return sqrt(1 + 1 / (3.14159 + (double)letter));
}

/* The first failure stands. */
static inline bool fail(struct solver *solver, enum outcome outcome, size_t culprit)
{
    if (!solver->outcome)
        solver->outcome = outcome, solver->culprit = culprit;
    return false;
}

static inline bool is_last_segment(const struct solver *solver)
{
    return solver->segment + 1 == solver->last_corner;
}

static inline size_t first_factor(const struct solver *solver)
{
    return solver->equation->letters + solver->equation->roots;
}

static inline double order_or_one(const struct solver *solver, size_t form)
{
    return solver->orders[form] ? solver->orders[form] : 1;
}

/* At the centre of the last disc. x/y is singular at the origin, though it has the order 0. */
static inline bool is_singular_form(const struct solver *solver, size_t form)
{
    double size = fabs(solver->orders[form]) + solver->is_tangent[form];
    for (size_t v = 0; v < solver->equation->variables; v++)
        size += taxicab(solver->normals[form * solver->equation->variables + v]);
    return size > 0;
}

static inline cvec *normal_of(const struct solver *solver, size_t form)
{
    return solver->normals + form * solver->equation->variables;
}

/* More than the regular part of a form adds to its pole, relatively, at such a distance from it. */
static inline double regular_part(double distance, const struct disc *disc)
{
    return ldexp(8, (int)logb(distance) / disc->power);
}

/* In samples.c. */
struct parts polylogs_corner(const struct solver *, size_t corner, size_t variable, int layer);
/* From the start of the segment to its end. */
cvec polylogs_step(const struct solver *, size_t variable);
/* The derivatives are along one variable, or the chord, or a direction that is nothing special. */
#define ALONG_CHORD SIZE_MAX
#define ALONG_ANY (SIZE_MAX - 1)
/* Only beside a chord: another such direction, which is as long as the shift. */
#define ALONG_SHIFT (SIZE_MAX - 2)
void polylogs_sample(struct solver *, const polylogs_formula *, const struct chord *, enum grade,
                     int count, const pair *sigma, size_t along);
/* In pairs, where no root is taken as zero. Column 0 is moved by the shifts, and 1 by 2^-8 of them.
 */
void polylogs_sample_beside(struct solver *, const polylogs_formula *, const struct chord *,
                            double sigma, size_t along);
/* The same in parts, between which the columns may be given inputs of their own. */
void polylogs_set_chord(struct solver *, const struct chord *, enum grade, int count, size_t along);
void polylogs_set_sigma(struct solver *, enum grade, int column, cpair sigma);
void polylogs_turn_reference(struct solver *, size_t root, int column, cvec turn);
void polylogs_run_inputs(struct solver *, const polylogs_formula *, enum grade, int count);
/* The forms, in doubles if their relative error is then below `bar`, and else in pairs. */
void polylogs_observe(struct solver *, const struct chord *, int count, const pair *sigma,
                      size_t along, double bar);
void polylogs_nodes(enum grade, int power, pair *sigma);
/* Takes new references from a column of the last samples. */
void polylogs_follow_roots(struct solver *, int column);

static inline struct parts *sample_layer(const struct solver *solver, int layer, size_t row)
{
    return solver->samples +
           ((size_t)layer * solver->equation->of_forms->output_count + row) * MANY_NODES;
}

static inline cvec sample_at(const struct solver *solver, size_t row, int column)
{
    const struct parts z = sample_layer(solver, 0, row)[column];
    return (cvec){z.re, z.im};
}

static inline double noise_at(const struct solver *solver, size_t row, int column)
{
    return sample_layer(solver, 1, row)[column].re + sample_layer(solver, 1, row)[column].im;
}

static inline cpair fine_sample_at(const struct solver *solver, size_t row, int column)
{
    const struct parts high = sample_layer(solver, 0, row)[column];
    if (solver->grade_of_samples != IN_PAIRS)
        return cpair_of((cvec){high.re, high.im});
    const struct parts low = sample_layer(solver, 2, row)[column];
    return (cpair){{high.re, low.re}, {high.im, low.im}};
}

/* Whether it has a few right digits. `scale` is a size below which it does not matter. */
static inline bool is_known(const struct solver *solver, size_t row, int column, double scale)
{
    return noise_at(solver, row, column) <
           0x1p-10 * (taxicab(sample_at(solver, row, column)) + scale);
}

/* In rim.c. It leaves samples in pairs at the nodes of a disc, with less noise where it can. */
void polylogs_improve_from_rim(struct solver *, const struct disc *, const pair *sigma);

/* In survey.c. Each looks at the forms, and leaves the samples of what it has accepted. */
bool polylogs_is_singular(struct solver *, cpair t);
bool polylogs_survey_chord(struct solver *, const struct chord *);
/* Sets the power and the orders. Returns 1, or else the factor by which it should shrink. */
double polylogs_survey_disc(struct solver *, struct disc *, bool is_at_corner);
void polylogs_observe_centre(struct solver *, const struct chord *);
void polylogs_find_dead_forms(struct solver *, const struct chord *);
/* From two columns of the samples of a chord, as offsets from its point `origin`. */
void polylogs_estimate_poles(struct solver *, const struct chord *, const pair *sigma, int first,
                             double origin);
/* The pole that is about so far from `here`. Returns the power that its disc needs, or 0. */
int polylogs_locate(struct solver *, cpair here, cvec offset, cpair *centre);

/* In surfaces.c. */
void polylogs_find_normals(struct solver *, const struct disc *);
/* The first letter that is singular on the same surface. */
size_t polylogs_surface_of(const struct solver *, size_t letter);
size_t polylogs_factor_of(const struct solver *, size_t form);
bool polylogs_has_one_surface(const struct solver *, size_t form);

/* In sides.c. A side is 1 for above or the principal phase, -1 for the other, and 0 if open. */
int polylogs_side_of_detour(struct solver *, const struct disc *, struct disc *reaching);
/* Whether `f` has the logarithm of the surface of that letter. */
bool polylogs_has_logarithm(struct solver *, const struct solution *f, size_t surface);
int polylogs_side_of_logarithm(const struct solver *, const struct chord *, size_t letter);
enum { SEVERAL_SIDES = 2 };
int polylogs_side_of_zeros(struct solver *, const struct disc *);
double polylogs_turn_from_corner(const struct solver *, const struct disc *, size_t letter,
                                 size_t variable);

/* In forms.c. From the samples, or from better ones. A chord has the power 0. */
void polylogs_load_forms(struct solver *, const struct disc *);
/* The constant forms, from the `coefficients`. */
void polylogs_load_constants(struct solver *);
/* Scales them by a power of two, so that the largest is near 1. */
void polylogs_normalize_coefficients(struct solver *);

/* In steps.c. */
enum way { ALONG, OUTWARD, INWARD };
void polylogs_integrate_forms(struct solver *, struct solution *, enum way);
/* Multiplies by exp(eps B), where B is the matrix with `coefficients` for its logarithms. */
void polylogs_exponentiate(struct solver *, struct solution *);
void polylogs_copy_solution(const struct solver *, struct solution *to,
                            const struct solution *from);
/* Whether exp(eps B) changes it. The entries that it changes are marked in `marks`, if given. */
bool polylogs_is_moved(struct solver *, const struct solution *, bool *marks);
bool polylogs_differ(const struct solver *, const struct solution *, const struct solution *,
                     bool *marks);
double polylogs_error_of(const struct solver *, const struct solution *, size_t entry);

/* In walk.c. */
void polylogs_walk(struct solver *);

/* In corners.c. False if `here` is still too far from the end of the segment. */
bool polylogs_enter_corner(struct solver *, cpair here);
/* Returns the t at which the solution then is. */
cpair polylogs_leave_corner(struct solver *);
void polylogs_stay_at_start(struct solver *);
void polylogs_note_signs(const struct solver *, int column);

/* In dead_letters.c. */
bool polylogs_has_dead_letters(const struct solver *);
/* Where the path passes a singular point, whose normals have just been found. */
void polylogs_check_dead_roots(struct solver *);
/* At the first point of a segment past its start, at each later one, and last. */
void polylogs_meet_dead_letters(struct solver *, cpair t);
void polylogs_watch_dead_letters(struct solver *, cpair t);
void polylogs_part_from_dead_letters(struct solver *, bool is_at_singular_point);

/* In logarithms.c. Each crosses a disc that has just been surveyed. */
void polylogs_leave(struct solver *, const struct disc *);
void polylogs_enter(struct solver *, const struct disc *, bool is_last);
bool polylogs_is_regular(struct solver *, const struct disc *, const struct solution *);
void polylogs_record(struct solver *, const struct disc *, enum way);

#endif
