/* The functions that 3VIL has for any arguments: polylogarithms, A and I, and their kin. */
#include "../loops/two_loop_vacuum.h"
#include "internal.h"

number TVIL_Dilog(number z) { return polylogs_li2l_complex(z, POLYLOGS_PRINCIPAL); }
number TVIL_Trilog(number z) { return polylogs_li3l_complex(z, POLYLOGS_PRINCIPAL); }

number TVIL_A(real x, real qq) { return tadpole(x, qq, POLYLOGS_ABOVE); }
number TVIL_Aeps(real x, real qq) { return tadpole_eps(x, qq, POLYLOGS_ABOVE); }
number TVIL_Aeps2(real x, real qq) { return tadpole_eps2(x, qq, POLYLOGS_ABOVE); }

number TVIL_Ap(real x, real qq)
{
    if (x != 0)
        return log_bar(x, qq, POLYLOGS_ABOVE);
    TVIL_Warn(__func__, "A'(0) diverges, and is given as 0.");
    return 0;
}

number TVIL_I2(real x, real y, real z, real qq) { return two_loop_vacuum(__func__, x, y, z, qq); }

number TVIL_II2(real x, real y, real z, real qq)
{
    (void)qq;
    return -(x + y + z) / 2;
}

number TVIL_II1(real x, real y, real z, real qq)
{
    return TVIL_A(x, qq) + TVIL_A(y, qq) + TVIL_A(z, qq) - (x + y + z) / 2;
}

/* This refuses a negative mass, for which 3VIL's I and Aeps take opposite sides of the cut. */
number TVIL_II0(real x, real y, real z, real qq)
{
    return real_integral(__func__, polylogs_loop_i_array, 3, (real[]){x, y, z}, qq) +
           TVIL_Aeps(x, qq) + TVIL_Aeps(y, qq) + TVIL_Aeps(z, qq);
}

number TVIL_Ieps(real x, real y, real z, real qq)
{
    const real masses[] = {x, y, z};
    const real value = creall(real_integral(__func__, polylogs_loop_i_array, 3, masses, qq));
    return isnan(value) ? value : tvil_i_eps(masses, qq, value);
}
