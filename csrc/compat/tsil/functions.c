/* The functions that TSIL has for any arguments: polylogarithms, A, B and I, and their kin. */
#include "../loops/two_loop_vacuum.h"
#include "internal.h"

/* These need their long doubles: the pole mass of an electron in SMDR cancels 14 digits of Li2. */
number TSIL_Dilog(number z) { return polylogs_li2l_complex(z, POLYLOGS_PRINCIPAL); }
number TSIL_Trilog(number z) { return polylogs_li3l_complex(z, POLYLOGS_PRINCIPAL); }

number TSIL_A(real x, real qq) { return tadpole(x, qq, POLYLOGS_BELOW); }
number TSIL_Aeps(real x, real qq) { return tadpole_eps(x, qq, POLYLOGS_BELOW); }

number TSIL_Ap(real x, real qq)
{
    return x == 0 ? tsil_warn_if_divergent(__func__, DIVERGENT) : log_bar(x, qq, POLYLOGS_BELOW);
}

typedef int off_axis_call(size_t count, const polylogs_complex *points, polylogs_complex *result);

struct bubble {
    complex_call *on_axis;
    off_axis_call *off_axis;
    bool diverges_at_threshold;
};

static number off_axis(const char *caller, off_axis_call *call, real x, real y, number s, real qq)
{
    const real resolution = resolution_of(4, (real[]){x, y, creall(s), cimagl(s)});
    const polylogs_complex point[] = {resolved(x, resolution), resolved(y, resolution), s, qq};
    polylogs_complex value;
    refuse_unless_ok(caller, call(1, point, &value));
    return widened(value);
}

static number bubble_at(const char *caller, struct bubble bubble, real x, real y, number s, real qq)
{
    const real invariants[] = {x, y, creall(s)};
    const number value = !is_real(s) ? off_axis(caller, bubble.off_axis, x, y, s, qq)
                         : bubble.diverges_at_threshold && tsil_is_threshold(x, y, creall(s))
                             ? DIVERGENT
                             : complex_integral(caller, bubble.on_axis, 3, invariants, qq);
    return tsil_warn_if_divergent(caller, value);
}

#define BUBBLE(name, call, diverges_at_threshold)                                              \
    number name(real x, real y, number s, real qq)                                             \
    {                                                                                          \
        const struct bubble own = {call##_array, call##_complex_array, diverges_at_threshold}; \
        return bubble_at(__func__, own, x, y, s, qq);                                          \
    }
BUBBLE(TSIL_B, polylogs_loop_b, false)
BUBBLE(TSIL_Beps, polylogs_loop_beps, false)
BUBBLE(TSIL_Bp, polylogs_loop_db_dx, true)
BUBBLE(TSIL_dBds, polylogs_loop_db_ds, true)

number TSIL_I2(real x, real y, real z, real qq) { return two_loop_vacuum(__func__, x, y, z, qq); }

#define DERIVATIVE_OF_I(name, call)                                                            \
    number name(real x, real y, real z, real qq)                                               \
    {                                                                                          \
        const real masses[] = {x, y, z};                                                       \
        return tsil_warn_if_divergent(__func__, real_integral(__func__, call, 3, masses, qq)); \
    }
DERIVATIVE_OF_I(TSIL_I2p, polylogs_loop_di_dx_array)
DERIVATIVE_OF_I(TSIL_I2p2, polylogs_loop_d2i_dx2_array)
DERIVATIVE_OF_I(TSIL_I2pp, polylogs_loop_d2i_dxdy_array)
DERIVATIVE_OF_I(TSIL_I2p3, polylogs_loop_d3i_dx3_array)
