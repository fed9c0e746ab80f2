/* Warnings and errors. */
#include "internal.h"

int printTSILWarns = true;

void TSIL_WarnsOn(void) { SET_SWITCH(printTSILWarns, true); }
void TSIL_WarnsOff(void) { SET_SWITCH(printTSILWarns, false); }

void TSIL_Warn(const char *caller, const char *message)
{
    if (SWITCH(printTSILWarns))
        report("WARNING", caller, message);
}

void TSIL_Error(const char *caller, const char *message, int status)
{
    report("ERROR", caller, message);
    exit(status);
}

void TSIL_Info(const char *message) { (void)message; }

int TSIL_IsInfinite(number z) { return !is_finite(z); }

number tsil_warn_if_divergent(const char *caller, number value)
{
    if (isinf(creall(value)))
        TSIL_Warn(caller, "The integral diverges for these arguments.");
    return value;
}
