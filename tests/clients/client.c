/* Prints "Python expression | z | value" for every call of polylogs.h; see check_library.py. */
#include <complex.h>
#include <math.h>
#include <polylogs.h>
#include <stdio.h>
#include <string.h>

/* Pairs of parts: a complex constant cannot spell every signed zero and infinity. */
static const double parts[][2] = {{0, 0},         {-0.0, 0},     {1, 0},      {-1, 0},
                                  {0.3, 0},       {-0.7, -0.0},  {2.5, 0},    {2.5, -0.0},
                                  {-4, 0},        {85.17, 1e-3}, {1.0001, 0}, {0.3, 0.4},
                                  {-5, -2.1},     {1e20, 1e-10}, {2, 0},      {INFINITY, 0},
                                  {-INFINITY, 0}, {NAN, 0},      {0.5, NAN}};
enum { N = sizeof parts / sizeof *parts };
static double x[N];
static double complex z[N];

static void show_real(const char *call, double argument, double value)
{
    printf("%s) | %.17g | %.17g\n", call, argument, value);
}

static void show(const char *call, int side, double complex argument, double complex value)
{
    const char *keyword = side > 0 ? ", side='above'" : side < 0 ? ", side='below'" : "";
    printf("%s%s) | %.17g %.17g | %.17g %.17g\n", call, keyword, creal(argument), cimag(argument),
           creal(value), cimag(value));
}

static void expect(const char *call, int wanted, int got)
{
    if (got != wanted)
        printf("%s gave %d, not %d\n", call, got, wanted);
}
#define EXPECT(wanted, call) expect(#call, wanted, call)

/* The array call in place, and the scalar call. The last arguments are the order and a comma. */
#define REAL(f, call, ...)                                                        \
    do {                                                                          \
        double values[N];                                                         \
        memcpy(values, x, sizeof x);                                              \
        EXPECT(POLYLOGS_OK, polylogs_##f##_array(__VA_ARGS__ N, values, values)); \
        for (int i = 0; i < N; i++) {                                             \
            show_real(#f call, x[i], values[i]);                                  \
            show_real(#f call, x[i], polylogs_##f(__VA_ARGS__ x[i]));             \
        }                                                                         \
    } while (0)

#define BOTH(f, call, ...)                                                                      \
    REAL(f, call, __VA_ARGS__);                                                                 \
    for (int side = -1; side <= 1; side++) {                                                    \
        double complex values[N];                                                               \
        memcpy(values, z, sizeof z);                                                            \
        EXPECT(POLYLOGS_OK, polylogs_##f##_complex_array(__VA_ARGS__ N, values, side, values)); \
        for (int i = 0; i < N; i++) {                                                           \
            show(#f call, side, z[i], values[i]);                                               \
            show(#f call, side, z[i], polylogs_##f##_complex(__VA_ARGS__ z[i], side));          \
        }                                                                                       \
    }

static const int word[] = {2, -3, 0};

static void one_argument(void)
{
    BOTH(li2, "(z", );
    BOTH(li3, "(z", );
    BOTH(li4, "(z", );
    BOTH(polylog, "(7, z", 7, );
    BOTH(polylog, "(-100, z", -100, );
    BOTH(polylog, "(1.5, z", 1.5, );
    BOTH(polylog, "(inf, z", INFINITY, );
    BOTH(polylog, "(-inf, z", -INFINITY, );
    BOTH(fermi_dirac, "(0.5, z", 0.5, );
    BOTH(fermi_dirac, "(nan, z", NAN, );
    BOTH(bose_einstein, "(2, z", 2, );
    BOTH(hpl, "((2, -3, 0), z", 3, word, );
    BOTH(hpl, "((), z", 0, NULL, );
    BOTH(nielsen, "(2, 3, z", 2, 3, );
    REAL(clausen, "(2, z", 2, );
    REAL(glaisher, "(3, z", 3, );
    REAL(fermi_dirac_inverse, "(0.5, z", 0.5, );
}

static void tables(void)
{
    static double reals[363][N];
    static double complex values[14][N];
    const int two_letters = POLYLOGS_LETTER_MINUS | POLYLOGS_LETTER_ZERO, other[] = {-2, 0};
    EXPECT(363, (int)polylogs_hpl_table_size(5, POLYLOGS_ALL_LETTERS));
    EXPECT(POLYLOGS_OK, polylogs_hpl_table(5, POLYLOGS_ALL_LETTERS, N, x, *reals));
    EXPECT(POLYLOGS_OK, polylogs_hpl_table_complex(3, two_letters, N, z, POLYLOGS_BELOW, *values));
    const int row = polylogs_hpl_table_row(5, POLYLOGS_ALL_LETTERS, 2, word);
    const int other_row = polylogs_hpl_table_row(3, two_letters, 2, other);
    for (int i = 0; i < N; i++) {
        show_real("hpl((2, -3), z", x[i], reals[row][i]);
        show_real("hpl((1, 1, 1, 1, 1), z", x[i], reals[362][i]);
        show("hpl((-2, 0), z", -1, z[i], values[other_row][i]);
    }
    EXPECT(-1, polylogs_hpl_table_row(5, POLYLOGS_ALL_LETTERS, 3, word));
    EXPECT(-1, polylogs_hpl_table_row(5, two_letters, 1, word));
}

static void many_arguments(void)
{
    const double complex letters[] = {1, 2, 0.5 * I}, tamed[] = {1, 0};
    const int i0[] = {-1, 1, 1}, m[] = {1, 2, 1};
    double complex own[N][2], values[N], multiple[N];
    for (int i = 0; i < N; i++)
        own[i][0] = 0.5, own[i][1] = z[i];
    EXPECT(POLYLOGS_OK, polylogs_gpl_array(2, *own, 2, N, z, NULL, 0, values));
    EXPECT(POLYLOGS_OK, polylogs_multiple_polylog_complex_array(2, m, N, *own, 0, multiple));
    for (int i = 0; i < N; i++) {
        show("gpl((0.5, z), z", 0, z[i], values[i]);
        show("gpl((1, 2, 0.5j), z", 0, z[i], polylogs_gpl(3, letters, z[i], NULL, 0));
        show("gpl((1, 2, 0.5j), z, (-1, 1, 1), regularize=True", 0, z[i],
             polylogs_gpl(3, letters, z[i], i0, 1));
        show("gpl((1, 0), z", 0, z[i], polylogs_gpl(2, tamed, z[i], NULL, 0));
        show("gpl((), z", 0, z[i], polylogs_gpl(0, NULL, z[i], NULL, 0));
        show("multiple_polylog((1, 2), (0.5, z)", 0, z[i], multiple[i]);
        show_real("multiple_polylog((1, 2, 1), (z, 0.7, -3)", x[i],
                  polylogs_multiple_polylog(3, m, (double[]){x[i], 0.7, -3}));
        for (int side = -1; side <= 1; side++)
            show("multiple_polylog((1, 2, 1), (z, z, 2)", side, z[i],
                 polylogs_multiple_polylog_complex(3, m, (double complex[]){z[i], z[i], 2}, side));
    }
}

static void errors(void)
{
    double y[2] = {0};
    double complex w[2] = {0};
    const int huge[] = {-2147483647 - 1}, heavy[] = {7, 6};
    EXPECT(POLYLOGS_BAD_ORDER, polylogs_polylog_array(-100.5, 2, x, y));
    EXPECT(1, isnan(y[0]) && isnan(y[1]) && isnan(polylogs_clausen(0, 1)));
    EXPECT(POLYLOGS_BAD_SIDE, polylogs_li2_complex_array(2, z, 2, w));
    EXPECT(1, isnan(creal(w[0])) && isnan(cimag(w[1])));
    EXPECT(POLYLOGS_BAD_ORDER, polylogs_polylog_array(1e300, 2, x, y));
    EXPECT(POLYLOGS_BAD_ORDER, polylogs_fermi_dirac_inverse_array(-1, 2, x, y));
    EXPECT(POLYLOGS_BAD_ORDER, polylogs_nielsen_array(-1, 2, 2, x, y));
    EXPECT(POLYLOGS_BAD_ORDER, polylogs_multiple_polylog_array(2, word, 1, x, y));
    EXPECT(POLYLOGS_BAD_WEIGHT, polylogs_nielsen_array(2147483647, 2147483647, 2, x, y));
    EXPECT(POLYLOGS_BAD_WEIGHT, polylogs_hpl_array(1, huge, 2, x, y));
    EXPECT(POLYLOGS_BAD_WEIGHT, polylogs_hpl_array(2, heavy, 2, x, y));
    EXPECT(POLYLOGS_BAD_WEIGHT, polylogs_multiple_polylog_array(2, heavy, 1, x, y));
    EXPECT(POLYLOGS_BAD_WEIGHT, polylogs_gpl_array(13, z, 0, 2, z, NULL, 0, w));
    EXPECT(POLYLOGS_BAD_WEIGHT, polylogs_hpl_table(13, POLYLOGS_ALL_LETTERS, 2, x, y));
    EXPECT(POLYLOGS_BAD_ALPHABET, polylogs_hpl_table(1, 8, 2, x, y));
    EXPECT(POLYLOGS_BAD_I0, polylogs_gpl_array(2, z, 0, 2, z, heavy, 0, w));
    EXPECT(POLYLOGS_NULL_POINTER, polylogs_li3_array(1, x, NULL));
    EXPECT(POLYLOGS_NULL_POINTER, polylogs_hpl_array(1, NULL, 2, x, y));
    EXPECT(POLYLOGS_OK, polylogs_li3_array(0, NULL, NULL));
    EXPECT(0, strcmp(polylogs_message(POLYLOGS_NO_MEMORY), "out of memory"));
    EXPECT(0, strcmp(polylogs_version(), POLYLOGS_VERSION));
}

static void sets(void)
{
    const int weights[] = {2, 0, 1}, words[] = {0, 2, 2}, i0[] = {1, 1, -1}, negative[] = {-1};
    const double complex alphabet[] = {0, 7, 0.5};
    double complex values[3][N];
    polylogs_gpl_plan *plan;
    EXPECT(POLYLOGS_OK, polylogs_gpl_plan_create(3, weights, words, &plan));
    EXPECT(1, polylogs_gpl_plan_words(plan) == 3 && polylogs_gpl_plan_letters(plan) == 3);
    EXPECT(POLYLOGS_OK, polylogs_gpl_set(plan, alphabet, 0, N, z, i0, 0, values[0]));
    for (int row = 0; row < 3; row++) {
        char call[99];
        sprintf(call, "(GplSet([(0, 2), (), (2,)])((0, 7, 0.5), z, (1, 1, -1))[%d]", row);
        for (int i = 0; i < N; i++)
            show(call, 0, z[i], values[row][i]);
    }
    EXPECT(POLYLOGS_BAD_I0, polylogs_gpl_set(plan, alphabet, 0, N, z, weights, 0, values[0]));
    EXPECT(1, isnan(creal(values[2][N - 1])));
    EXPECT(POLYLOGS_NULL_POINTER, polylogs_gpl_set(plan, NULL, 0, N, z, NULL, 0, values[0]));
    polylogs_gpl_plan_free(plan);
    EXPECT(POLYLOGS_BAD_SET, polylogs_gpl_plan_create(1, weights + 2, negative, &plan));
    EXPECT(POLYLOGS_BAD_WEIGHT, polylogs_gpl_plan_create(1, negative, words, &plan));
    EXPECT(1, plan == NULL);
}

#define LOOP(f, name, ...) \
    show("loops." name "(" #__VA_ARGS__ ", qq=2", 0, 0, polylogs_loop_##f(__VA_ARGS__, 2))
#define REAL_LOOP(f, name, ...) \
    show_real("loops." name "(" #__VA_ARGS__ ", qq=2", 0, polylogs_loop_##f(__VA_ARGS__, 2))

#define COMPLEX_LOOP(f, name)                          \
    show("loops." name "(1, 2, z, qq=2", 0, 9 - 3 * I, \
         polylogs_loop_##f##_complex(1, 2, 9 - 3 * I, 2))

static void loop_integrals(void)
{
    REAL_LOOP(a, "A", 3);
    REAL_LOOP(aeps, "Aeps", 3);
    LOOP(b, "B", 1, 2, 9);
    LOOP(beps, "Beps", 1, 2, 9);
    LOOP(db_ds, "dB_ds", 1, 2, 9);
    LOOP(db_dx, "dB_dx", 1, 2, 9);
    COMPLEX_LOOP(b, "B");
    COMPLEX_LOOP(beps, "Beps");
    COMPLEX_LOOP(db_ds, "dB_ds");
    COMPLEX_LOOP(db_dx, "dB_dx");
    REAL_LOOP(i, "I", 1, 2, 3);
    REAL_LOOP(di_dx, "dI_dx", 1, 2, 3);
    REAL_LOOP(d2i_dx2, "d2I_dx2", 1, 2, 3);
    REAL_LOOP(d2i_dxdy, "d2I_dxdy", 1, 2, 3);
    REAL_LOOP(d3i_dx3, "d3I_dx3", 1, 2, 3);
    LOOP(s, "S", 1, 2, 3, 40);
    LOOP(t, "T", 1, 2, 3, 40);
    LOOP(t, "T", 0, 2, 3, 40);
    LOOP(tbar, "Tbar", 1, 2, 3, 40);
    LOOP(u, "U", 1, 2, 3, 4, 40);
    LOOP(v, "V", 1, 2, 3, 4, 40);
    LOOP(m, "M", 1, 2, 3, 4, 5, 40);
    REAL_LOOP(e, "E", 1, 2, 3, 4);
    REAL_LOOP(f, "F", 1, 2, 3, 4);
    REAL_LOOP(fbar, "Fbar", 1, 2, 3, 4);
    REAL_LOOP(g, "G", 1, 2, 3, 4, 5);
    REAL_LOOP(h, "H", 1, 2, 3, 4, 5, 6);

    const double points[2][7] = {{1, 1, 1, 1, 1, 1, 1}, {1, 2, 3, 4, 5, 10, 1}};
    double complex kites[2][POLYLOGS_SELF_ENERGY_ROWS];
    double vacua[2][POLYLOGS_VACUUM_ROWS], y[2];
    EXPECT(POLYLOGS_OK, polylogs_self_energy(2, points[0], kites[0]));
    EXPECT(POLYLOGS_OK, polylogs_vacuum(2, points[0], vacua[0]));
    show("(loops.self_energy(1, 2, 3, 4, 5, 10)['Vuyxv']", 0, 0,
         kites[1][polylogs_self_energy_row("Vuyxv")]);
    show_real("(loops.vacuum(1, 2, 3, 4, 5, 10)['GGzuwxy0']", 0,
              vacua[1][polylogs_vacuum_row("GGzuwxy0")]);
    EXPECT(-1, polylogs_self_energy_row("U"));
    EXPECT(-1, polylogs_vacuum_row(NULL));
    EXPECT(POLYLOGS_BAD_MASS, polylogs_loop_a_array(2, (const double[]){1, 1, -1, 1}, y));
    EXPECT(1, isnan(y[0]) && isnan(y[1]));
    EXPECT(POLYLOGS_BAD_QQ, polylogs_loop_a_array(1, (const double[]){1, 0}, y));
    EXPECT(POLYLOGS_BAD_S, polylogs_loop_b_array(1, (const double[]){1, 1, INFINITY, 1}, kites[0]));
    EXPECT(POLYLOGS_BAD_MASS,
           polylogs_loop_b_complex_array(1, (const double complex[]){1, I, 2, 1}, kites[0]));
    EXPECT(1, isnan(creal(kites[0][0])) && isnan(cimag(kites[0][0])));
    EXPECT(POLYLOGS_INACCURATE,
           polylogs_loop_db_dx_array(1, (const double[]){1e-99, 1, 2, 1}, kites[0]));
    EXPECT(POLYLOGS_NULL_POINTER, polylogs_vacuum(1, NULL, vacua[0]));
}

/* The arguments are those before the last mass, which is real and then complex. */
#define IN_PYTHON(name, mass, ...) "oneloop." name "(" #__VA_ARGS__ " " mass ", mu2=2"
#define SINGLE(f, name, ...)                                                                  \
    show(IN_PYTHON(name, "3", __VA_ARGS__), 0, 0, polylogs_oneloop_##f(__VA_ARGS__ 3, 2, 0)); \
    show(IN_PYTHON(name, "3", __VA_ARGS__) ", pole=1", 0, 0,                                  \
         polylogs_oneloop_##f(__VA_ARGS__ 3, 2, 1));                                          \
    show(IN_PYTHON(name, "z", __VA_ARGS__), 0, 3 - I,                                         \
         polylogs_oneloop_##f##_complex(__VA_ARGS__ 3 - I, 2, 0))

#define TENSOR(f, name, row, ...)                                                             \
    do {                                                                                      \
        double complex values[POLYLOGS_ONELOOP_D_ROWS];                                       \
        const double complex *value = values + polylogs_oneloop_##f##_row(row);               \
        EXPECT(POLYLOGS_OK, polylogs_oneloop_##f##_at(__VA_ARGS__ 3, 2, 0, 3, values));       \
        show("(" IN_PYTHON(name, "3", __VA_ARGS__) ", rank=3)['" row "']", 0, 0, *value);     \
        EXPECT(POLYLOGS_OK,                                                                   \
               polylogs_oneloop_##f##_complex_at(__VA_ARGS__ 3 - I, 2, 0, 3, values));        \
        show("(" IN_PYTHON(name, "z", __VA_ARGS__) ", rank=3)['" row "']", 0, 3 - I, *value); \
    } while (0)

static void one_loop(void)
{
    SINGLE(a0, "A0", );
    SINGLE(b0, "B0", 9, 1, );
    SINGLE(b1, "B1", 9, 1, );
    SINGLE(b00, "B00", 9, 1, );
    SINGLE(b11, "B11", 9, 1, );
    SINGLE(db0, "DB0", 9, 1, );
    SINGLE(db1, "DB1", 9, 1, );
    SINGLE(db00, "DB00", 9, 1, );
    SINGLE(c0, "C0", 0.5, 0.25, 20, 1, 2, );
    SINGLE(d0, "D0", 0.5, 0.25, 0.75, 0.125, 20, -7, 1, 2, 1.5, );
    TENSOR(b, "B", "B001", 9, 1, );
    TENSOR(c, "C", "C211", 0.5, 0.25, 20, 1, 2, );
    TENSOR(d, "D", "D003", 0.5, 0.25, 0.75, 0.125, 20, -7, 1, 2, 1.5, );

    const double points[2][4] = {{4, 1, 1, 1}, {9, 1, 2, 3}};
    double complex values[2 * POLYLOGS_ONELOOP_B_ROWS];
    EXPECT(POLYLOGS_OK, polylogs_oneloop_b(2, points[0], 0, 2, values));
    show("(oneloop.B(9, 1, 2, mu2=3)['B1']", 0, 0, values[polylogs_oneloop_b_size(2) + 1]);
    EXPECT(POLYLOGS_ONELOOP_C_ROWS, (int)polylogs_oneloop_c_size(4));
    EXPECT(11, (int)polylogs_oneloop_d_size(2));
    EXPECT(0, (int)(polylogs_oneloop_d_size(5) + polylogs_oneloop_b_size(-1)));
    EXPECT(-1, polylogs_oneloop_c_row("C3"));
    EXPECT(-1, polylogs_oneloop_d_row(NULL));

    values[0] = values[8] = 7;
    EXPECT(POLYLOGS_BAD_RANK, polylogs_oneloop_b(2, points[0], 3, 5, values));
    EXPECT(1, values[0] == 7);
    EXPECT(POLYLOGS_BAD_POLE, polylogs_oneloop_b(2, points[0], 3, 2, values));
    EXPECT(1, isnan(cimag(values[7])) && values[8] == 7);
    EXPECT(POLYLOGS_BAD_P, polylogs_oneloop_b_at(INFINITY, 1, 1, 1, 0, 2, values));
    EXPECT(POLYLOGS_BAD_M, polylogs_oneloop_b_complex_at(1, 1, I, 1, 0, 2, values));
    EXPECT(POLYLOGS_BAD_MU2, polylogs_oneloop_b_at(1, 1, 1, 0, 0, 2, values));
    EXPECT(POLYLOGS_OK, polylogs_oneloop_b_at(NAN, 1, 1, 1, 0, 2, values));
    EXPECT(POLYLOGS_NULL_POINTER, polylogs_oneloop_c0_array(1, NULL, 0, values));
    EXPECT(POLYLOGS_INACCURATE, polylogs_oneloop_db0_array(2, points[0], 0, values));
    EXPECT(1, isnan(creal(values[0])) && !isnan(creal(values[1])));
}

/* tests/cli/test_export.py runs the tapes of real formulas. This one divides 1 by its variable. */
static void formula(void)
{
    double tape[] = {1, 11, 1, 1, /* output */ 2, /* divide */ 2, 1, 2, 0, 0, 1};
    const double complex points[] = {2, 4};
    double complex values[2];
    polylogs_formula *prepared = NULL, *refused = NULL;
    EXPECT(POLYLOGS_OK, polylogs_formula_array(tape, &prepared, 2, points, values));
    EXPECT(1, values[0] == 0.5 && values[1] == 0.25);
    EXPECT(POLYLOGS_NULL_POINTER, polylogs_formula_array(tape, &prepared, 1, NULL, values));
    EXPECT(1, isnan(creal(values[0])));
    tape[0] = 99;
    EXPECT(POLYLOGS_BAD_TAPE, polylogs_formula_array(tape, &refused, 2, points, values));
    EXPECT(1, !refused && values[1] == 0.25);
    polylogs_formula_free(prepared), polylogs_formula_free(refused);
}

int main(void)
{
    memcpy(z, parts, sizeof z);
    for (int i = 0; i < N; i++)
        x[i] = parts[i][0];
    one_argument();
    tables();
    many_arguments();
    sets();
    loop_integrals();
    one_loop();
    formula();
    errors();
    return 0;
}
