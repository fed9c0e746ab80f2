/* The family of the kernels that go beyond doubles: long double, and correct rounding. */
#include "long_double.h"
#include "rounded_li.h"
