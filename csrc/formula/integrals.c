/* The loop integrals. */
#include "step.h"

static int prepare(const struct isa *isa, struct step *step)
{
    (void)isa, (void)step;
    return POLYLOGS_BAD_ORDER;
}

const struct method polylogs_integral_method = {.prepare = prepare};
