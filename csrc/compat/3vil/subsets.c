/* The subsets EF and EFG, from single integrals, as H takes most of a whole tetrahedron's time. */
#include "../loops/tadpole.h"
#include "internal.h"

/* Each F of Ewuxy, with the I of its other three masses. */
static const struct {
    int f, i;
} dotted[] = {{Fwuxy, Iuxy}, {Fxuwy, Iuwy}, {Fuwxy, Iwxy}, {Fyuwx, Iuwx}};

static void leave_all_out(TVIL_RESULT *result)
{
    for (int row = 0; row < FINITE_ROWS; row++) {
        const struct slot slot = tvil_slot(result, row);
        *slot.value = ABSENT;
        for (int n = 0; n < slot.orders; n++)
            slot.bold[n] = ABSENT;
    }
}

static void keep(TVIL_RESULT *result, int row, number value)
{
    const struct slot slot = tvil_slot(result, row);
    real masses[MOST_INVARIANTS];
    tvil_masses(result, row, masses);
    *slot.is_evaluated = true, *slot.value = value;
    if (slot.bold)
        tvil_set_bold(row, masses, result->qq, slot);
}

static real compute(const char *caller, TVIL_RESULT *result, int row, real_call *call)
{
    real masses[MOST_INVARIANTS];
    const int count = tvil_masses(result, row, masses);
    const number value = real_integral(caller, call, count, masses, result->qq);
    keep(result, row, value);
    return creall(value);
}

/* F = FBAR - I ln(u/qq), and E follows from its four F by its dimension. */
static void evaluate_ef(const char *caller, TVIL_RESULT *result)
{
    real twice_e = 0, earlier = 0;
    for (int k = 0; k < COUNT(dotted); k++) {
        real masses[MOST_INVARIANTS];
        tvil_masses(result, ROW_F + dotted[k].f, masses);
        const real u = masses[0];
        const real i = compute(caller, result, ROW_I + dotted[k].i, polylogs_loop_i_array);
        const real f_bar =
            compute(caller, result, ROW_FBAR + dotted[k].f, polylogs_loop_fbar_array);
        if (u <= resolution_of(4, masses)) {
            keep(result, ROW_F + dotted[k].f, DIVERGENT);
            continue;
        }
        const real log = creall(log_bar(u, result->qq, POLYLOGS_ABOVE)), f = f_bar - i * log;
        keep(result, ROW_F + dotted[k].f, f);
        twice_e += u * (u * (log / 2 - 1.625L) - f + (log - 2) * earlier);
        earlier += u * (log - 2);
    }
    keep(result, ROW_E + Ewuxy, twice_e / 2);
}

void tvil_evaluate_subset(const char *caller, TVIL_RESULT *result)
{
    leave_all_out(result);
    evaluate_ef(caller, result);
    if (result->evalMode == EFG) {
        compute(caller, result, ROW_I + Iuvx, polylogs_loop_i_array);
        compute(caller, result, ROW_I + Ivwy, polylogs_loop_i_array);
        compute(caller, result, ROW_G + Gvuxwy, polylogs_loop_g_array);
    }
}
