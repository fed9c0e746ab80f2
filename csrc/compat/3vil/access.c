/* Reading the values of an evaluated tetrahedron. */
#include "internal.h"

enum { NOT_IN_SUBSET = 88 };

static struct slot slot_of_name(const char *caller, TVIL_RESULT *result, const char *name)
{
    /* In 3VIL, whatever starts with an H names the one H. */
    const int row = name[0] == 'H' ? ROW_H : polylogs_vacuum_row(name);
    if (row < 0 || row >= FINITE_ROWS)
        stop(BAD_NAME, caller, "Invalid function identifier specified: %s", name);
    if (result->status == UNEVALUATED)
        stop(NOT_EVALUATED, caller, "This case has not yet been evaluated!");
    const struct slot slot = tvil_slot(result, row);
    if (!*slot.is_evaluated)
        stop(NOT_IN_SUBSET, caller, "This function not part of evaluation subset: %s", name);
    return slot;
}

static number checked(const char *caller, const char *name, number value)
{
    if (!is_finite(value)) {
        char message[LONGEST_MESSAGE];
        snprintf(message, sizeof message, "Function not defined for these parameters: %s", name);
        TVIL_Warn(caller, message);
    }
    return value;
}

number TVIL_GetFunction(TVIL_RESULT *result, const char *name)
{
    return checked(__func__, name, *slot_of_name(__func__, result, name).value);
}

number TVIL_GetBoldFunction(TVIL_RESULT *result, const char *name, int n)
{
    const struct slot slot = slot_of_name(__func__, result, name);
    if (!slot.bold)
        stop(NOT_IN_SUBSET, __func__, "%s has no bold form.", name);
    if (n < 0 || n >= slot.orders)
        stop(BAD_POLE, __func__, "Invalid pole specification for bold %c.", name[0]);
    return checked(__func__, name, slot.bold[n]);
}
