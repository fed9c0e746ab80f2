/* The rung of pairs of doubles, and the kernel that gives its pairs to a formula. */
#include "numbers/pairs.h"

#define RUNG IN_ISA(one_loop_in_pairs)
#include "formulas/rung.h"

#include "with_lows.h"
