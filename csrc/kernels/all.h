/* Every kernel, written over whichever vector layer was included before. */
#include "classical/clausen.h"
#include "classical/polylog.h"
#include "fractional/fractional.h"
#include "iterated/gpl.h"
#include "iterated/gpl_set.h"
#include "iterated/hpl.h"
#include "iterated/multiple_polylog.h"
#include "loops/loops.h"
