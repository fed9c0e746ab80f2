/*
 * The divergent integrals of a subset, from the finite ones. The subtractions are those of Martin
 * and Robertson, Phys. Rev. D 95 (2017) 016008.
 */
#include "../loops/tadpole.h"
#include "internal.h"

#define ORDERS 4

/* eps^3 times an integral of three loops, or eps times AA: the coefficients of eps^0 to eps^3. */
typedef struct {
    double of[ORDERS];
} series;

typedef struct {
    series mass, tadpole;
} line;

static line line_of(real x, real qq)
{
    return (line){
        {{x}},
        {{-x, creall(tadpole(x, qq, POLYLOGS_ABOVE)), creall(tadpole_eps(x, qq, POLYLOGS_ABOVE)),
          creall(tadpole_eps2(x, qq, POLYLOGS_ABOVE))}}};
}

static void add_product(series *sum, series a, series b)
{
    for (int i = 0; i < ORDERS; i++)
        for (int j = 0; i + j < ORDERS; j++)
            sum->of[i + j] += a.of[i] * b.of[j];
}

/* sum += (a + b eps + c eps^2) term */
static void add(series *sum, double a, double b, double c, series term)
{
    add_product(sum, (series){{a, b, c}}, term);
}

/* A line's share of eps^2 II, through the order of I. */
static void add_poles_of_i(series *sum, const line *own)
{
    add(sum, 1, 0, 0, own->tadpole);
    add(sum, 0.5, -0.5, 0, own->mass);
}

static series bold_i(const line *lines, double value)
{
    series sum = {{0, 0, value}};
    for (int i = 0; i < 3; i++)
        add_poles_of_i(&sum, lines + i);
    return sum;
}

static series bold_e(const line *lines, double value)
{
    series sum = {{0, 0, 0, value}};
    for (int i = 0; i < 4; i++) {
        series of_tadpole = {{0}}, of_mass = {{0}};
        add(&of_tadpole, 0, 0.25, 0, lines[i].mass);
        add(&of_mass, 0, 1.0 / 6, -0.375, lines[i].mass);
        for (int j = 0; j < 4; j++)
            if (j != i) {
                add(&of_tadpole, 0.5, 0, 0, lines[j].tadpole);
                add(&of_tadpole, 0.5, -0.5, 0, lines[j].mass);
                add(&of_mass, 1.0 / 6, -1.0 / 3, 1.0 / 6, lines[j].mass);
            }
        add_product(&sum, of_tadpole, lines[i].tadpole);
        add_product(&sum, of_mass, lines[i].mass);
    }
    return sum;
}

/* Minus the derivative of that by the first mass u, for which dAA/du = (1 - eps) AA/u. */
static series bold_f(const line *lines, double value)
{
    series sum = {{0, 0, 0, value}}, of_dotted = {{0}}, dotted = {{0}};
    const double u = lines[0].mass.of[0];
    add(&dotted, -1 / u, 1 / u, 0, lines[0].tadpole);
    add(&of_dotted, 0, 0.25, 0, lines[0].mass);
    add(&sum, 0, -0.25, 0, lines[0].tadpole);
    add(&sum, 0, -1.0 / 3, 0.75, lines[0].mass);
    for (int j = 1; j < 4; j++) {
        add_poles_of_i(&of_dotted, lines + j);
        add(&sum, -0.5, 0.5, 0, lines[j].tadpole);
        add(&sum, -1.0 / 3, 2.0 / 3, -1.0 / 3, lines[j].mass);
    }
    add_product(&sum, of_dotted, dotted);
    return sum;
}

/* eps^2 II through eps^3, at the end of the first line of G where the line `next` starts. */
static series vertex_of_g(const line *lines, const real *m, int next, real qq)
{
    const real masses[] = {m[0], m[next], m[next + 1]};
    const real value = creall(TVIL_I2(masses[0], masses[1], masses[2], qq));
    series vertex = bold_i((line[]){lines[0], lines[next], lines[next + 1]}, value);
    vertex.of[3] = tvil_i_eps(masses, qq, value);
    return vertex;
}

static series bold_g(const line *lines, const real *masses, real qq, double value)
{
    series sum = {{0, 0, 0, value}};
    add(&sum, 1, 0, 0, vertex_of_g(lines, masses, 1, qq));
    add(&sum, 1, 0, 0, vertex_of_g(lines, masses, 3, qq));
    add(&sum, -1, 0, 0, lines[0].tadpole);
    add(&sum, -1.0 / 3, 1.0 / 3, 1.0 / 3, lines[0].mass);
    for (int j = 1; j < 5; j++) {
        add(&sum, -0.5, 0.5, 0, lines[j].tadpole);
        add(&sum, -1.0 / 6, 0.5, -2.0 / 3, lines[j].mass);
    }
    return sum;
}

void tvil_set_bold(int row, const real *masses, real qq, struct slot slot)
{
    line lines[MOST_INVARIANTS];
    for (size_t i = strlen(masses_in(tvil_names[row])); i--;)
        lines[i] = line_of(masses[i], qq);
    const double value = creall(*slot.value);
    const series sum = row >= ROW_G   ? bold_g(lines, masses, qq, value)
                       : row >= ROW_F ? bold_f(lines, value)
                       : row >= ROW_E ? bold_e(lines, value)
                                      : bold_i(lines, value);
    for (int n = 0; n < slot.orders; n++)
        slot.bold[n] = isinf(value) ? DIVERGENT : sum.of[slot.orders - 1 - n];
}
