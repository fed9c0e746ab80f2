/*
 * The subsets STU and ST, from single integrals, as M would take most of the time of a whole kite.
 * The bold values are those of Martin and Robertson, hep-ph/0501132.
 */
#include "../loops/tadpole.h"
#include "internal.h"

/* The places in a point. */
enum { X, Y, Z, U, V, S, QQ };

/* The formula for bold V may magnify the error of Beps by about this much. */
#define MOST_CANCELLATION 16

static polylogs_complex integral(complex_call *call, const double *point)
{
    polylogs_complex value;
    refuse_unless_ok("TSIL_Evaluate", call(1, point, &value));
    return value;
}

static double a_of(double x, double qq) { return creall(tadpole(x, qq, POLYLOGS_BELOW)); }
static double a_eps_of(double x, double qq) { return creall(tadpole_eps(x, qq, POLYLOGS_BELOW)); }

static void set_bold(polylogs_complex *bold, polylogs_complex finite, polylogs_complex single_pole,
                     double double_pole)
{
    bold[0] = finite, bold[1] = single_pole, bold[2] = double_pole;
}

/* T follows from Tbar and B at a tenth of the cost of a quadrature, unless one of them diverges. */
static void fill_t(int index, double x, double y, double z, double s, double qq,
                   polylogs_complex *rows)
{
    const double point[] = {x, y, z, s, qq}, log = creall(log_bar(x, qq, POLYLOGS_BELOW));
    const polylogs_complex t_bar = integral(polylogs_loop_tbar_array, point);
    const polylogs_complex t = x == 0 ? INFINITY
                               : isinf(creal(t_bar))
                                   ? integral(polylogs_loop_t_array, point)
                                   : t_bar - log * integral(polylogs_loop_b_array, point + 1);
    rows[ROW_T + index] = t, rows[ROW_TBAR + index] = t_bar;
    set_bold(rows + ROW_TT + ORDERS * index, t + (double)(log * log + ZETA2) / 2, 0.5 - log, 0.5);
}

static void fill_sunrise(double x, double u, double v, double s, double qq, polylogs_complex *rows)
{
    const double half_mass = (x + u + v) / 2;
    rows[ROW_S + Suxv] = integral(polylogs_loop_s_array, (double[]){u, x, v, s, qq});
    set_bold(rows + ROW_SS + ORDERS * Suxv,
             rows[ROW_S + Suxv] + a_eps_of(x, qq) + a_eps_of(u, qq) + a_eps_of(v, qq),
             a_of(x, qq) + a_of(u, qq) + a_of(v, qq) - half_mass + s / 4, 0 - half_mass);
    fill_t(Tuxv, u, x, v, s, qq, rows);
    fill_t(Txuv, x, u, v, s, qq, rows);
    fill_t(Tvxu, v, x, u, s, qq, rows);
}

static real kallen(real x, real z, real s) { return (s - x - z) * (s - x - z) - 4 * x * z; }

static void fill_chain(double x, double z, double u, double v, double s, double qq,
                       polylogs_complex *rows)
{
    const double chain[] = {x, z, u, v, s, qq}, bubble[] = {z, x, s, qq};
    const polylogs_complex b = integral(polylogs_loop_b_array, bubble);
    const polylogs_complex b_eps = integral(polylogs_loop_beps_array, bubble);
    rows[ROW_B + Bxz] = b;
    rows[ROW_U + Uxzuv] = integral(polylogs_loop_u_array, chain);
    rows[ROW_V + Vxzuv] = integral(polylogs_loop_v_array, chain);
    set_bold(rows + ROW_UU + ORDERS * Uxzuv, rows[ROW_U + Uxzuv] + b_eps, b + 0.5, 0.5);

    polylogs_complex *bold_v = rows + ROW_VV + ORDERS * Vxzuv;
    if (z == 0) {
        set_bold(bold_v, INFINITY, INFINITY, 0);
        return;
    }
    /* This is -d/dz of Beps. */
    const number dotted =
        (((real)s + x - z) * (b_eps - 2 * b) + 2 * (a_eps_of(x, qq) - a_of(x, qq)) +
         ((real)s - x - z) * (a_eps_of(z, qq) - a_of(z, qq)) / z) /
        kallen(x, z, s);
    set_bold(bold_v, rows[ROW_V + Vxzuv] + dotted, 0 - integral(polylogs_loop_db_dx_array, bubble),
             0);
}

/* Next to a threshold or a pseudo-threshold, only polylogs_self_energy has bold V accurately. */
static bool needs_whole_kite(double x, double z, double s)
{
    const real size = largest_of(3, (real[]){x, z, s});
    return z != 0 && MOST_CANCELLATION * fabsl(kallen(x, z, s)) < size * size;
}

void tsil_evaluate_subset(int subset, const double *p, polylogs_complex *rows)
{
    if (subset == STU && needs_whole_kite(p[X], p[Z], p[S])) {
        /* A heavy y adds no threshold below s, which keeps M cheap. */
        const double y = 2 * largest_of(5, (real[]) { p[X], p[Z], p[U], p[V], p[S] });
        const double kite[] = { p[X], y, p[Z], p[U], p[V], p[S], p[QQ] };
        refuse_unless_ok("TSIL_Evaluate", polylogs_self_energy(1, kite, rows));
        return;
    }
    fill_sunrise(p[X], p[U], p[V], p[S], p[QQ], rows);
    if (subset == STU)
        fill_chain(p[X], p[Z], p[U], p[V], p[S], p[QQ], rows);
}
