/* Warnings and errors, and the tests that lead to them. */
#include <ctype.h>

#include "internal.h"

static int prints_warnings = true;

void TVIL_WarnsOn(void) { SET_SWITCH(prints_warnings, true); }
void TVIL_WarnsOff(void) { SET_SWITCH(prints_warnings, false); }

void TVIL_Warn(const char *caller, const char *message)
{
    if (SWITCH(prints_warnings))
        report("WARNING", caller, message);
}

void TVIL_Error(const char *caller, const char *message, int status)
{
    report("ERROR", caller, message);
    exit(status);
}

int TVIL_IsInfinite(number z) { return !is_finite(z); }

int TVIL_IsNumeric(const char *text)
{
    if (!text || !*text || isspace((unsigned char)*text))
        return false;
    char *end;
    (void)strtod(text, &end);
    return !*end;
}
