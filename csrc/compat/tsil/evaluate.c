/* Setting the parameters of a kite, and evaluating it. */
#include "internal.h"

enum { NOT_INITIALIZED = 3 };

static void describe_integrals(TSIL_DATA *data)
{
#define DESCRIBE(kind, first_row)                            \
    for (int i = 0; i < COUNT(data->kind); i++) {            \
        data->kind[i].which = i;                             \
        tsil_masses(data, first_row + i, data->kind[i].arg); \
    }
    DESCRIBE(B, ROW_B);
    DESCRIBE(S, ROW_S);
    DESCRIBE(T, ROW_T);
    DESCRIBE(Tbar, ROW_TBAR);
    DESCRIBE(U, ROW_U);
    DESCRIBE(V, ROW_V);
    tsil_masses(data, ROW_M, data->M.arg);
}

/* As in TSIL, a mass that the subset lacks is infinite. */
static int set_parameters(const char *caller, TSIL_DATA *data, int subset, real x, real y, real z,
                          real u, real v, real qq)
{
    if (x < 0 || y < 0 || z < 0 || u < 0 || v < 0)
        stop(BAD_ARGUMENT, caller, "Squared mass argument cannot be negative");
    if (qq <= 0)
        stop(BAD_ARGUMENT, caller, "Renormalization scale squared must be positive");
    memset(data, 0, sizeof *data);
    data->isAligned = data->isInitialized = true;
    data->status = UNEVALUATED, data->whichFns = subset, data->scaleFac = 1;
    data->x = x, data->y = y, data->z = z, data->u = u, data->v = v, data->qq = qq;
    describe_integrals(data);
    TSIL_ResetStepSizeParams(data, 1e-12, 500, 10000, 10000, 100);
    return 0;
}

int TSIL_SetParameters(TSIL_DATA *data, real x, real y, real z, real u, real v, real qq)
{
    return set_parameters(__func__, data, STUM, x, y, z, u, v, qq);
}

int TSIL_SetParametersSTU(TSIL_DATA *data, real x, real z, real u, real v, real qq)
{
    return set_parameters(__func__, data, STU, x, INFINITY, z, u, v, qq);
}

int TSIL_SetParametersST(TSIL_DATA *data, real x, real u, real v, real qq)
{
    return set_parameters(__func__, data, ST, x, INFINITY, INFINITY, u, v, qq);
}

void TSIL_ResetStepSizeParams(TSIL_DATA *data, real precisionGoal, int nStepsStart,
                              int nStepsMaxCon, int nStepsMaxVar, int nStepsMin)
{
    data->precisionGoal = precisionGoal;
    data->nStepsStart = nStepsStart, data->nStepsMin = nStepsMin;
    data->nStepsMaxCon = nStepsMaxCon, data->nStepsMaxVar = nStepsMaxVar;
}

static void keep(number *target, bool is_present, polylogs_complex value)
{
    static const number absent = ABSENT, divergent = DIVERGENT;
    if (!is_present || isinf(creal(value)))
        memcpy(target, is_present ? &divergent : &absent, sizeof *target);
    else
        *target = value;
}

static void keep_rows(TSIL_DATA *data, const polylogs_complex *rows)
{
    for (int row = 0; row < KEPT_ROWS; row++)
        keep(tsil_value(data, row), tsil_has(data, tsil_names[row]), rows[row]);
    for (int i = 0; i < BOLD_INTEGRALS; i++) {
        const int row = tsil_rows_with_bold[i];
        const bool is_present = tsil_has(data, tsil_names[row]);
        number *bold = tsil_bold(data, row);
        for (int n = 0; n < ORDERS; n++)
            keep(bold + n, is_present, rows[ROW_UU + ORDERS * i + n]);
    }
    for (int i = 0; i < NUM_V_FUNCS; i++)
        data->V[i].isSet = tsil_has(data, tsil_names[ROW_V + i]);
    for (int i = 0; i < NUM_T_FUNCS; i++)
        data->Tbar[i].isSet = tsil_has(data, tsil_names[ROW_TBAR + i]);
}

static void mark_thresholds(TSIL_DATA *data)
{
    for (int i = 0; i < NUM_V_FUNCS; i++) {
        TSIL_VTYPE *own = data->V + i;
        real masses[4];
        tsil_masses(data, ROW_V + i, masses);
        if (own->isSet && tsil_is_threshold(masses[0], masses[1], data->s))
            own->value = own->bold[0] = own->bold[1] = DIVERGENT;
    }
    const real kite[] = {data->x, data->y, data->z, data->u, data->v, data->s};
    if (tsil_is_massless_exchange(kite) && tsil_is_threshold(data->x, data->z, data->s))
        data->M.value = DIVERGENT;
}

int TSIL_Evaluate(TSIL_DATA *data, real s)
{
    if (data->isInitialized != true)
        stop(NOT_INITIALIZED, __func__, "Call TSIL_SetParameters first.");
    data->s = s;
    const real y = tsil_has(data, "y") ? data->y : 0, z = tsil_has(data, "z") ? data->z : 0;
    const real invariants[] = {data->x, y, z, data->u, data->v, s};
    double point[MOST_INVARIANTS + 1];
    round_to_point(COUNT(invariants), invariants, data->qq, point);

    polylogs_complex rows[POLYLOGS_SELF_ENERGY_ROWS];
    if (data->whichFns == STUM)
        refuse_unless_ok(__func__, polylogs_self_energy(1, point, rows));
    else
        tsil_evaluate_subset(data->whichFns, point, rows);
    keep_rows(data, rows);
    mark_thresholds(data);
    data->status = tsil_is_analytic(data) ? ANALYTIC : CONTOUR;
    return 1;
}

int TSIL_GetStatus(TSIL_DATA *data) { return data->status; }
