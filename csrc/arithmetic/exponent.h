/* Scaling by powers of two, to keep squares and long products in range. */
#ifndef POLYLOGS_EXPONENT_H
#define POLYLOGS_EXPONENT_H

#include "arithmetic.h"

/* A whole number below 2^52, from its bits. */
INLINE vec v_from_integer(vbits n) { return v_from_bits(n | POWER_OF_TWO_BITS(52)) - 0x1p52; }

/* floor(log2(a)) for a >= 0, held to the range -1022 to 1022. */
INLINE vec v_exponent(vec a)
{
    return v_clamp(v_from_integer(v_bits(a) >> MANTISSA_BITS) - 1023.0, -1022, 1022);
}

/* 2^e for a whole e from -1022 to 1023. */
INLINE vec v_exp2(vec e) { return v_from_bits(v_bits(e + (0x1p52 + 1023)) << MANTISSA_BITS); }

/* a 2^e for any whole e. Three steps span every double. */
INLINE vec v_scale(vec a, vec e)
{
    UNROLL for (int step = 0; step < 3; step++) {
        vec part = v_clamp(e, -1000, 1000);
        a = a * v_exp2(part);
        e = e - part;
    }
    return a;
}

#endif
