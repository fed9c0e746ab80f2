/* What the library says about itself. */
#include <float.h>

#include "call.h"

/* These stop the build under CFLAGS that would spoil results, and that no portable flag undoes. */
_Static_assert(sizeof 0.1 == sizeof(double), "polylogs: remove -fsingle-precision-constant");
_Static_assert(FLT_EVAL_METHOD >= 0 && FLT_EVAL_METHOD != 2, "polylogs: x87 is not supported");

const char *polylogs_version(void) { return POLYLOGS_VERSION; }

const char *polylogs_isa(void) { return chosen_isa()->name; }

const char *polylogs_message(int status)
{
    switch (status) {
    case POLYLOGS_OK:
        return "no error";
    case POLYLOGS_BAD_ORDER:
        return "the order is out of range";
    case POLYLOGS_BAD_WEIGHT:
        return "the weight must be from 0 to 12";
    case POLYLOGS_BAD_SIDE:
        return "the side must be above, below or the default";
    case POLYLOGS_BAD_I0:
        return "each sign in i0 must be 1 or -1";
    case POLYLOGS_BAD_ALPHABET:
        return "the alphabet must be some of -1, 0 and 1";
    case POLYLOGS_NULL_POINTER:
        return "an array is a null pointer";
    case POLYLOGS_NO_MEMORY:
        return "out of memory";
    case POLYLOGS_BAD_MASS:
        return "a squared mass must be finite and at least 0";
    case POLYLOGS_BAD_S:
        return "s must be finite";
    case POLYLOGS_BAD_QQ:
        return "qq must be finite and above 0";
    case POLYLOGS_INACCURATE:
        return "a value could not be computed within its error bound, and is NaN";
    case POLYLOGS_BAD_SET:
        return "a set has at most 1000000 words, and a letter is from 0 to 999999";
    case POLYLOGS_BAD_P:
        return "a squared momentum must be real and finite";
    case POLYLOGS_BAD_M:
        return "a squared mass must be finite, and on or below the real axis";
    case POLYLOGS_BAD_MU2:
        return "mu2 must be real, finite and above 0";
    case POLYLOGS_BAD_POLE:
        return "the pole must be from 0 to 2";
    case POLYLOGS_BAD_RANK:
        return "the rank must be from 0 to 4";
    case POLYLOGS_BAD_TAPE:
        return "the tape of the formula is damaged, or needs a later version of the library";
    default:
        return "unknown status";
    }
}
