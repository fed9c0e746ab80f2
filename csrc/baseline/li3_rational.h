#ifndef POLYLOGS_LI3_RATIONAL_H
#define POLYLOGS_LI3_RATIONAL_H

#include "../isa/isa.h"

/* It has one kernel: the published li3. */
extern const struct isa polylogs_rational_isa;

#endif
