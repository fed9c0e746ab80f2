/* The family of the polylogarithms of integer order, and of their values on the unit circle. */
#include "clausen.h"
#include "polylog.h"
