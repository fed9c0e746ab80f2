/* The family of the arithmetic of formulas. */
#include "../family.h"
#include "quotient.h"
#include "sums.h"
