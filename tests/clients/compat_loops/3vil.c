/* A program for 3VIL. */
#include <string.h>

#include "3vil.h"
#include "3vil_global.h"
#include "show.h"

/* Generic; with zeros; with one mass; with a vertex at lambda = 0; hierarchical. */
static const double tetrahedra[][7] = {{1, 2, 3, 4, 5, 6, 2},
                                       {0, 2, 3, 4, 0, 6, 7},
                                       {0, 0, 3, 0, 3, 3, 0.5},
                                       {1, 9, 2, 4, 2, 6, 3},
                                       {1e-7, 2, 3e3, 4e-3, 5, 6, 40}};

static const char *const names[] = {
    "Iuxy",  "Iywu",     "Iwxy",     "Iuwx",     "Exyuw",    "Fwuxy",  "Fxywu", "Fuwxy",
    "Fyuwx", "FBARwuxy", "FBARxuwy", "FBARuyxw", "FBARyuwx", "Iuvx",   "Ivwy",  "Gvywxu",
    "Ivwx",  "Euvyz",    "Fzvwx",    "FBARvwxz", "Gwuzvy",   "Gzuwxy", "H"};
/* How many of the first names each subset has. */
static const int sizes[] = {[ALL] = 23, [EFG] = 16, [EF] = 13};

#define TETRAHEDRON "tetrahedron(%.17g, %.17g, %.17g, %.17g, %.17g, %.17g, %.17g)"
#define ALL_OF(p) p[0], p[1], p[2], p[3], p[4], p[5], p[6]

static void evaluate(TVIL_RESULT *result, int subset, const double *p)
{
    const int answer = subset == ALL ? TVIL_Evaluate(ALL_OF(p), result)
                       : subset == EFG
                           ? TVIL_EvaluateEFG(p[0], p[1], p[2], p[3], p[4], p[6], result)
                           : TVIL_EvaluateEF(p[0], p[2], p[3], p[4], p[6], result);
    CHECK(answer == (subset == EF ? 1 : TVIL_GetStatus(result)) && result->evalMode == subset);
}

static void show_by_name(TVIL_RESULT *result, const double *p)
{
    for (int i = 0; i < sizes[result->evalMode]; i++) {
        const char *name = names[i];
        show(TVIL_GetFunction(result, name), TETRAHEDRON "['%s']", ALL_OF(p), name);
        const int orders = name[0] == 'H' ? 2 : name[0] == 'I' ? 3 : name[1] == 'B' ? 0 : 4;
        for (int n = 0; n < orders; n++)
            show(TVIL_GetBoldFunction(result, name, n), TETRAHEDRON "['%c%s%d']", ALL_OF(p),
                 name[0], name, n);
    }
}

static void check_members(void)
{
    TVIL_RESULT result;
    evaluate(&result, ALL, tetrahedra[0]);
    CHECK(result.status == CONTOUR && result.nIfuns == NUM_I_FUNCS && result.evaluateH);
    CHECK(result.II[vyz] == TVIL_GetFunction(&result, "Ivyz"));
    CHECK(result.II[vwx] == TVIL_GetFunction(&result, "Ivwx"));
    CHECK(result.FBAR[zuvy] == TVIL_GetFunction(&result, "FBARzuvy"));
    CHECK(result.Gbold[xuvyz][2] == TVIL_GetBoldFunction(&result, "Gxuvyz", 2));
    CHECK(result.H == TVIL_GetFunction(&result, "Huvwxyz"));
    evaluate(&result, EFG, tetrahedra[2]);
    CHECK(result.status == ANALYTIC && result.nIfuns == 6 && TVIL_IsInfinite(result.H));
}

static void show_permutations(void)
{
    TVIL_RESULT result, r;
    evaluate(&result, ALL, tetrahedra[0]);
    for (int permutation = P123456; permutation <= P653421; permutation++) {
        TVIL_PermuteResult(&result, permutation, &r);
        CHECK(permutation != P245163 || (r.u == 2 && r.v == 4 && r.w == 5 && r.z == 3));
        show_by_name(&r, (double[]){r.u, r.v, r.w, r.x, r.y, r.z, r.qq});
        TVIL_PermuteResult(&r, permutation % 2 ? -permutation : TVIL_InversePerm(permutation), &r);
        CHECK(r.u == result.u && r.v == result.v && r.w == result.w && r.G[0] == result.G[0]);
    }
}

static void show_functions(void)
{
    show(TVIL_Dilog(2), "pi**2 / 4 - pi * log(2) * 1j");
    show(TVIL_Trilog(-1), "-3 * zeta(3) / 4");
    show(TVIL_A(-3, 2), "-3 * (log(1.5) + pi * 1j - 1)");
    show(TVIL_Ap(3, 2), "log(1.5)");
    show(TVIL_Aeps(3, 2),
         "taylor(lambda e: 3 * (1.5 / exp(euler))**-e * gamma(1 + e) / (e - 1), 0, 3)[2]");
    show(TVIL_Aeps2(3, 2),
         "taylor(lambda e: 3 * (1.5 / exp(euler))**-e * gamma(1 + e) / (e - 1), 0, 3)[3]");
    show(TVIL_I2(1, -2, 4, 2), "closed_i(1, -2, 4, 2)");
    show(TVIL_II0(1, 2, 4, 2), "tetrahedron(1, 2, 3, 4, 5, 6, 2)['IIuvx0']");
    show(TVIL_II1(1, 2, 4, 2), "tetrahedron(1, 2, 3, 4, 5, 6, 2)['IIuvx1']");
    show(TVIL_II2(1, 2, 4, 2), "-3.5");
    show(TVIL_Ieps(0, 3, 0, 2),
         "taylor(lambda e: 3 * (1.5 / exp(euler))**(-2 * e) * gamma(1 + 2 * e)"
         " * gamma(1 + e) * gamma(1 - e) / (2 * (e - 1) * (1 - 2 * e)), 0, 3)[3]");
    CHECK(TVIL_Ieps(0, 0, 0, 2) == 0 && TVIL_IsNumeric("1e-3") && !TVIL_IsNumeric("1x"));
}

static void show_analytic(void)
{
    TVIL_COMPLEX value = 7;
    CHECK(!TVIL_Fanalytic(0, 1, 1, 2, 2, &value) && !TVIL_FBARanalytic(0, 1, 2, 3, 2, &value));
    CHECK(!TVIL_Ganalytic(1, 2, 3, 4, 5, 2, &value) &&
          !TVIL_Hanalytic(1, 1, 1, 1, 1, 2, 2, &value));
    CHECK(value == 7);
#define ANALYTIC_VALUE(call, ...) CHECK(call == 1), show(value, __VA_ARGS__)
    ANALYTIC_VALUE(TVIL_Fanalytic(3, 1, 0, 1, 2, &value), "F(3, 1, 0, 1, qq=2)");
    ANALYTIC_VALUE(TVIL_FBARanalytic(0, 1, 1, 3, 2, &value), "Fbar(0, 1, 1, 3, qq=2)");
    ANALYTIC_VALUE(TVIL_Ganalytic(3, 0, 0, 1, 1, 2, &value), "G(3, 0, 0, 1, 1, qq=2)");
    ANALYTIC_VALUE(TVIL_Hanalytic(0, 1, 1, 1, 3, 1, 2, &value), "H(0, 1, 1, 1, 3, 1, qq=2)");
    ANALYTIC_VALUE(TVIL_Hanalytic(0, 1, 1, 1, 54, 1, 2, &value), "H(0, 1, 1, 1, 54, 1, qq=2)");
    ANALYTIC_VALUE(TVIL_Hanalytic(0, 1, 1, 1, 99, 1, 2, &value), "H(0, 1, 1, 1, 99, 1, qq=2)");
}

/* Each line has the mass 0, 3 or `other`. */
static int show_two_scales(double other)
{
    int answers = 0;
    for (int choice = 0; choice < 3 * 3 * 3 * 3 * 3 * 3; choice++) {
        double m[6];
        for (int i = 0, rest = choice; i < 6; i++, rest /= 3)
            m[i] = (double[]){0, 3, other}[rest % 3];
        TVIL_COMPLEX value;
        if (TVIL_Hanalytic(m[0], m[1], m[2], m[3], m[4], m[5], 2, &value)) {
            show(value, "H(%g, %g, %g, %g, %g, %g, qq=2)", m[0], m[1], m[2], m[3], m[4], m[5]);
            answers++;
        }
    }
    return answers;
}

int main(void)
{
    TVIL_WarnsOff();
    TVIL_ResetStepSizeParams(0.5, 1, 1, 1, 1);
    TVIL_Set_aParameter(-1);
    TVIL_UnsetDoAnalytic();
    for (int i = 0; i < COUNT(tetrahedra); i++)
        for (int subset = ALL; subset <= EF; subset++) {
            TVIL_RESULT result;
            evaluate(&result, subset, tetrahedra[i]);
            show_by_name(&result, tetrahedra[i]);
        }
    check_members();
    show_permutations();
    show_functions();
    show_analytic();
    CHECK(show_two_scales(0.4) > 400);
}
