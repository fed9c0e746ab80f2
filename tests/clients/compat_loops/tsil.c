/* A program for TSIL, in either size. */
#include <string.h>

#include "show.h"
#include "tsil.h"
#include "tsil_global.h"

/* Generic; massless; on a threshold; on a pseudo-threshold; at rest; in tiny units; hierarchical.
 */
static const double kites[][7] = {
    {1, 2, 3, 4, 5, 30, 2},      {0, 2, 3, 0, 5, -3, 2},
    {1, 2, 0, 4, 5, 3, 3},       {1, 1, 4, 4, 0, 9, 3},
    {1, 2, 4, 3, 5, 1, 2},       {2, 1, 2, 0, 0, 0, 1.5},
    {0, 0, 0, 0, 0, 0, 1},       {1e-30, 2e-30, 3e-30, 4e-30, 5e-30, 3e-29, 1e-30},
    {1e-6, 2, 3, 1e4, 5, 8, 1e3}};

static const char *const names[] = {
    "Sxuv",    "Tuvx",  "Txuv",  "Tvxu",  "TBARuxv", "TBARxvu", "TBARvxu", "Uxzvu",   "Vxzuv",
    "Bzx",     "M",     "Byu",   "Svyz",  "Tvyz",    "Tyzv",    "Tzvy",    "TBARvyz", "TBARyzv",
    "TBARzyv", "Uzxyv", "Uuyxv", "Uyuzv", "Vzxyv",   "Vuyxv",   "Vyuvz"};
/* How many of the first names each subset has. */
static const int sizes[] = {[STUM] = 25, [STU] = 10, [ST] = 7};

#define KITE "kite(%.17g, %.17g, %.17g, %.17g, %.17g, %.17g, %.17g)"
#define ALL_OF(p) p[0], p[1], p[2], p[3], p[4], p[5], p[6]

static void evaluate(TSIL_DATA *data, int subset, const double *p)
{
    CHECK(0 == (subset == STUM  ? TSIL_SetParameters(data, p[0], p[1], p[2], p[3], p[4], p[6])
                : subset == STU ? TSIL_SetParametersSTU(data, p[0], p[2], p[3], p[4], p[6])
                                : TSIL_SetParametersST(data, p[0], p[3], p[4], p[6])));
    CHECK(TSIL_GetStatus(data) == UNEVALUATED);
    TSIL_ResetStepSizeParams(data, 0.5, 1, 2, 3, 4);
    CHECK(TSIL_Evaluate(data, p[5]) == 1);
    CHECK(data->whichFns == subset && data->x == p[0] && data->s == p[5] && data->nStepsMin == 4);
}

static void show_by_name(int subset, const double *p)
{
    TSIL_DATA data;
    evaluate(&data, subset, p);
    for (int i = 0; i < sizes[subset]; i++) {
        const char *name = names[i];
        show(TSIL_GetFunction(&data, name), KITE "['%s']", ALL_OF(p), name);
        for (int n = 0; n < 3 && strchr("STUV", name[0]) && name[1] != 'B'; n++)
            show(TSIL_GetBoldFunction(&data, name, n), KITE "['%c%s%d']", ALL_OF(p), name[0], name,
                 n);
    }
}

static void check_members_and_arrays(void)
{
    TSIL_DATA data;
    TSIL_COMPLEX values[NUM_T_FUNCS], bold[NUM_U_FUNCS][3];
    evaluate(&data, STUM, kites[0]);
    CHECK(TSIL_GetStatus(&data) == CONTOUR);
    CHECK(data.M.value == TSIL_GetFunction(&data, "M"));
    CHECK(data.V[yuzv].bold[1] == TSIL_GetBoldFunction(&data, "Vyuzv", 1));
    CHECK(data.U[zxyv].arg[0] == data.z && data.T[vxu].arg[2] == data.u);
    CHECK(TSIL_GetData(&data, "TBAR", values) == 1 && TSIL_NumFuncs("V") == NUM_V_FUNCS);
    CHECK(values[zyv] == TSIL_GetFunction(&data, "TBARzyv") && values[zyv] == data.Tbar[zyv].value);
    CHECK(TSIL_GetBoldData(&data, "U", bold) == 1);
    CHECK(bold[xzuv][1] == TSIL_GetBoldFunction(&data, "Uxzuv", 1));

    evaluate(&data, STU, kites[0]);
    CHECK(TSIL_GetFunction(&data, "U") == data.U[xzuv].value && TSIL_IsInfinite(data.M.value));
    evaluate(&data, STUM, kites[3]);
    CHECK(TSIL_GetStatus(&data) == ANALYTIC);
}

static void show_permutations(void)
{
    TSIL_DATA data;
    TSIL_RESULT result, r;
    TSIL_COMPLEX values[NUM_S_FUNCS];
    evaluate(&data, STUM, kites[0]);
    CHECK(TSIL_CopyResult(&data, &result) == 0);
    for (int permutation = NOSWAP; permutation <= XUandYZ; permutation++) {
        TSIL_PermuteResult(&result, permutation, &r);
        CHECK(r.x == kites[0][permutation]);
        CHECK(TSIL_GetDataR(&r, "S", values) == 1 && values[Suxv] == r.S[Suxv]);
        const double p[] = {r.x, r.y, r.z, r.u, r.v, r.s, r.qq};
        for (int i = 0; i < COUNT(names); i++)
            show(TSIL_GetFunctionR(&r, names[i]), KITE "['%s']", ALL_OF(p), names[i]);
    }
}

static void show_bubbles(double x, double y, double complex s)
{
#define BUBBLE(call, name) \
    show(call(x, y, s, 2), name "(%g, %g, complex(%g, %g), qq=2)", x, y, creal(s), cimag(s))
    BUBBLE(TSIL_B, "B");
    BUBBLE(TSIL_Bp, "dB_dx");
    BUBBLE(TSIL_dBds, "dB_ds");
    BUBBLE(TSIL_Beps, "Beps");
}

static void show_functions(void)
{
    show(TSIL_Dilog(2), "pi**2 / 4 - pi * log(2) * 1j");
    show(TSIL_Trilog(2), "pi**2 * log(2) / 4 + 7 * zeta(3) / 8 - pi * log(2)**2 * 0.5j");
    show(TSIL_A(3, 2), "A(3, qq=2)");
    show(TSIL_A(-3, 2), "-3 * (log(1.5) - pi * 1j - 1)");
    show(TSIL_Ap(3, 2), "log(1.5)");
    show(TSIL_Ap(0, 2), "inf");
    show(TSIL_Aeps(3, 2), "kite(3, 1, 1, 1, 1, 1, 2)['Aepsx']");
    const double complex momenta[] = {-3, 0, 1, 9, 20, 20 + 3 * I, 20 - 3 * I, -5 + I};
    for (int i = 0; i < COUNT(momenta); i++)
        show_bubbles(1, 4, momenta[i]), show_bubbles(0, 4, momenta[i]);

    show(TSIL_Bp(1e-17, 1, 3 + I, 2), "inf");
    show(TSIL_B(-1e-20, 1, 3 + I, 2), "B(0, 1, 3 + 1j, qq=2)");
    /* No number of either size is this threshold. */
    const TSIL_REAL threshold = TSIL_POW(TSIL_SQRT(2) + TSIL_SQRT(3), 2);
    show(TSIL_dBds(2, 3, threshold, 2), "inf");
    TSIL_DATA data;
    TSIL_SetParameters(&data, 2, 2, 3, 3, 0, 1);
    TSIL_Evaluate(&data, threshold);
    show(TSIL_GetFunction(&data, "M"), "inf");
    show(TSIL_GetFunction(&data, "Vzxyv"), "inf");

    const double m[][3] = {{1, 2, 3},    {-1, 2, 3}, {2, -7, 0},      {-1, 5, -3},
                           {-1, -2, -4}, {0, -2, 0}, {1e-6, 1e-6, -7}};
    for (int i = 0; i < COUNT(m); i++)
        show(TSIL_I2(m[i][0], m[i][1], m[i][2], 2), "closed_i(%g, %g, %g, 2)", m[i][0], m[i][1],
             m[i][2]);
    show(TSIL_I2p(1, 2, 4, 3), "closed_i(1, 2, 4, 3, by=(1, 0, 0))");
    show(TSIL_I2p2(1, 2, 4, 3), "closed_i(1, 2, 4, 3, by=(2, 0, 0))");
    show(TSIL_I2pp(1, 2, 4, 3), "closed_i(1, 2, 4, 3, by=(1, 1, 0))");
    show(TSIL_I2p3(1, 2, 4, 3), "closed_i(1, 2, 4, 3, by=(3, 0, 0))");
    show(TSIL_I2p(0, 2, 4, 3), "inf");
}

static void show_analytic(void)
{
    TSIL_COMPLEX value = 7;
    CHECK(!TSIL_Sanalytic(1, 2, 3, 10, 2, &value) && !TSIL_Tanalytic(1, 2, 3, 10 + I, 2, &value));
    CHECK(!TSIL_Tbaranalytic(1, 2, 2, 1, 2, &value) && !TSIL_Uanalytic(1, 2, 0, 4, 10, 2, &value));
    CHECK(!TSIL_Vanalytic(0, 9, 1, 4, 10, 2, &value) && !TSIL_Manalytic(1, 2, 1, 2, 0, 10, &value));
    CHECK(value == 7);
#define ANALYTIC_VALUE(call, expression) CHECK(call == 1), show(value, expression)
    ANALYTIC_VALUE(TSIL_Manalytic(1e-20, 1e-20, 1, 1, 0, 1, &value), "inf");
    ANALYTIC_VALUE(TSIL_Manalytic(2, 2, 3, 3, 0, 9.898979485576257, &value),
                   "M(2, 2, 3, 3, 0, 9.898979485576257)");
    const TSIL_REAL threshold = TSIL_POW(TSIL_SQRT(2) + TSIL_SQRT(3), 2);
    ANALYTIC_VALUE(TSIL_Manalytic(2, 2, 3, 3, 1e-20, threshold, &value), "inf");
    ANALYTIC_VALUE(TSIL_Manalytic(1e-30, 1e-30, 1, 1, 0, 1, &value), "inf");
    ANALYTIC_VALUE(TSIL_Manalytic(1e-30, 1, 2, 0, 1, 2, &value), "M(0, 1, 2, 0, 1, 2)");
    ANALYTIC_VALUE(TSIL_Sanalytic(2, 3, 2, 3, 2, &value), "S(2, 3, 2, 3, qq=2)");
    ANALYTIC_VALUE(TSIL_Tanalytic(1, 3, 0, 10, 2, &value), "T(1, 3, 0, 10, qq=2)");
    ANALYTIC_VALUE(TSIL_Tanalytic(0, 3, 4, 10, 2, &value), "inf");
    ANALYTIC_VALUE(TSIL_Tbaranalytic(0, 3, 4, 10, 2, &value), "Tbar(0, 3, 4, 10, qq=2)");
    ANALYTIC_VALUE(TSIL_Uanalytic(1, 3, 0, 3, 10, 2, &value), "U(1, 3, 0, 3, 10, qq=2)");
    ANALYTIC_VALUE(TSIL_Vanalytic(0, 3, 1, 4, 10, 2, &value), "V(0, 3, 1, 4, 10, qq=2)");
    ANALYTIC_VALUE(TSIL_Manalytic(0, 0, 0, 0, 0, 2, &value), "-3 * zeta(3)");
    const double momenta[] = {-900, -2, 0, 0.01, 0.5, 1, 4, 8, 9, 10, 16, 900};
    for (int i = 0; i < COUNT(momenta); i++)
        for (int x = 0; x <= 4; x += 1 + 2 * x) {
            CHECK(TSIL_Manalytic(x, x, 4, 4, 0, momenta[i], &value) == 1);
            show(value, "M(%d, %d, 4, 4, 0, %g)", x, x, momenta[i]);
        }
}

/* No doubles meet this threshold exactly. */
static void check_irrational_threshold(void)
{
    const long double s = 3 + 2 * sqrtl(2);
    TSIL_DATA data;
    TSIL_COMPLEX value;
    CHECK(TSIL_IsInfinite(TSIL_dBds(1, 2, s, 1)) && !TSIL_IsInfinite(TSIL_B(1, 2, s, 1)));
    CHECK(TSIL_Manalytic(1, 1, 2, 2, 0, s, &value) && TSIL_IsInfinite(value));
    TSIL_SetParameters(&data, 1, 3, 2, 4, 5, 1);
    TSIL_Evaluate(&data, s);
    CHECK(TSIL_IsInfinite(data.V[xzuv].value) && !TSIL_IsInfinite(data.V[yuzv].value));
}

/* Li2(1/2) = pi^2/12 - ln(2)^2/2. */
static void check_every_digit(void)
{
    const TSIL_REAL pi = 4 * TSIL_ATAN(1), ln2 = TSIL_LOG(2);
    CHECK(TSIL_CABS(TSIL_Dilog(0.5) - (pi * pi / 12 - ln2 * ln2 / 2)) < 4 * TSIL_EPSILON);
    CHECK(TSIL_CABS(TSIL_A(2, 1) - 2 * (ln2 - 1)) < 4 * TSIL_EPSILON);
}

int main(void)
{
    CHECK(TSIL_DataSize() == (sizeof(TSIL_REAL) == sizeof(double) ? DOUBLE : LONG_DOUBLE) ||
          sizeof(long double) == sizeof(double));
    TSIL_WarnsOff();
    for (int i = 0; i < COUNT(kites); i++)
        for (int subset = STUM; subset <= ST; subset++)
            show_by_name(subset, kites[i]);
    check_members_and_arrays();
    show_permutations();
    show_functions();
    show_analytic();
    check_every_digit();
    if (TSIL_DataSize() == LONG_DOUBLE)
        check_irrational_threshold();
}
