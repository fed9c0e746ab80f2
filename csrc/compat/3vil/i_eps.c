/*
 * The term of order eps in II(x, y, z), for x <= y <= z.
 *
 * The solution of Ford, Jack and Jones, Nucl. Phys. B387 (1992) 373, is, for qq = 1,
 *
 *     II = exp(2 gamma eps) Gamma(1 + eps)^2 J/((1 - eps) (1 - 2 eps)),
 *     J  = -sum (y + z - x) (y z)^-eps/(2 eps^2) + K,
 *     K  = R |R|^(-2 eps) [W(a) + W(b) - W(a + b)]/(2 eps).
 *
 * The sum is cyclic, R^2 is Kallen's lambda, and W(t) integrates |2 sinh(t/2)|^(2 eps) from 0.
 * exp(a/2) = (y + z - x + R)/(2 sqrt(y z)), and b has x and y exchanged. R, a and b are all real
 * or all imaginary. K at eps = 0 follows from I, so only its next order needs polylogarithms.
 */
#include "internal.h"

/* A lighter mass is raised to this fraction of the heaviest, which moves the value by 1e-16 of
 * that. */
#define LIGHTEST 1e-21L

/* The integrals of ln^2(2 sinh(t/2)), as [a] + [b] - [a + b]. A term linear in t drops out. */
static number log_sinh_integrals(number a, number b)
{
    const number t[] = {a, b, a + b};
    polylogs_complex q[3], li2[3], li3[3], s12[3];
    for (int i = 0; i < 3; i++)
        q[i] = cexp(-t[i]);
    polylogs_li2_complex_array(3, q, POLYLOGS_PRINCIPAL, li2);
    polylogs_li3_complex_array(3, q, POLYLOGS_PRINCIPAL, li3);
    refuse_unless_ok("TVIL_Ieps",
                     polylogs_nielsen_complex_array(1, 2, 3, q, POLYLOGS_PRINCIPAL, s12));
    number sum = ZETA3 - a * b * (a + b) / 4;
    for (int i = 0; i < 3; i++)
        sum += (i < 2 ? 1 : -1) * (t[i] * li2[i] + li3[i] - 2 * s12[i]);
    return sum;
}

/* a, from the root of lambda and y + z - x. */
static number rapidity(number root, real others, real log_of_product)
{
    return cimagl(root) != 0 ? 2 * atan2l(cimagl(root), others) * I
                             : 2 * logl((others + creall(root)) / 2) - log_of_product;
}

/* In units of z, which is also the scale. `logs` are those of x and y. */
static real next_order_of_k(real x, real y, const real *logs, real first_order)
{
    const real lambda = (1 - y) * (1 - y) - x * (2 + 2 * y - x);
    if (lambda == 0)
        return 0;
    const number root = lambda > 0 ? sqrtl(lambda) : sqrtl(-lambda) * I;
    const number a = rapidity(root, 1 + y - x, logs[1]), b = rapidity(root, 1 - y + x, logs[0]);
    return creall(root * log_sinh_integrals(a, b)) - logl(fabsl(lambda)) * first_order;
}

real tvil_i_eps(const real *m, real qq, real value)
{
    const real z = largest_of(3, m), light = fminl(fminl(m[0], m[1]), m[2]);
    if (z == 0)
        return 0;
    const real middle = fmaxl(fminl(m[0], m[1]), fminl(fmaxl(m[0], m[1]), m[2]));
    const real mass[] = {fmaxl(light / z, LIGHTEST), fmaxl(middle / z, LIGHTEST), 1};
    const real logs[] = {logl(mass[0]), logl(mass[1]), 0}, log_z = logl(z / qq);

    /* The coefficients of 1/eps^2 to eps in J/z, and the finite part of II/z. */
    real j[4] = {0}, finite = value / z;
    for (int i = 0; i < 3; i++) {
        const real others = mass[0] + mass[1] + mass[2] - 2 * mass[i], own = logs[i] + log_z;
        const real log = logs[0] + logs[1] - logs[i] + 2 * log_z;
        j[0] -= others / 2, j[1] += others * log / 2;
        j[2] -= others * log * log / 4, j[3] += others * log * log * log / 12;
        finite += mass[i] * (own * (1 - own / 2) - 1 - ZETA2 / 2);
    }
    const real k = finite - j[2] - 3 * j[1] - (7 + ZETA2) * j[0];
    j[2] += k;
    j[3] += next_order_of_k(mass[0], mass[1], logs, k) - 2 * log_z * k;
    return z * (j[3] + 3 * j[2] + (7 + ZETA2) * j[1] + (15 + 3 * ZETA2 - 2 * ZETA3 / 3) * j[0]);
}
