/* The family of G: single words, sets of words, and multiple polylogarithms. */
#include "gpl_set.h"
#include "multiple_polylog.h"
