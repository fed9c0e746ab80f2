/* 3VIL's printed formats. */
#include "internal.h"

static int print_style = MATH, prints_bold = false;

void TVIL_SetPrintBold(void) { SET_SWITCH(prints_bold, true); }
void TVIL_UnsetPrintBold(void) { SET_SWITCH(prints_bold, false); }

void TVIL_SetPrintStyle(int style)
{
    if (style == PLAIN || style == MATH)
        SET_SWITCH(print_style, style);
    else
        TVIL_Warn(__func__, "Invalid style selection.");
}

static const char *terminator(void) { return SWITCH(print_style) == MATH ? ";" : ""; }

/* The larger part gets 17 digits, of which 1 to 16 follow the point. */
static int decimals_for(double complex z)
{
    const double size = fmax(1, fmax(fabs(creal(z)), fabs(cimag(z))));
    return (int)fmin(16, fmax(1, 17 - ceil(log10(size))));
}

void TVIL_cfprintf(FILE *file, number z)
{
    if (!is_finite(z)) {
        fprintf(file, " ComplexInfinity%s", terminator());
        return;
    }
    const int decimals = decimals_for(z);
    fprintf(file, SWITCH(print_style) == MATH ? "% .*f + % .*f I;" : "% .*f, % .*f", decimals,
            creal(z), decimals, cimag(z));
}

void TVIL_cprintf(number z) { TVIL_cfprintf(stdout, z); }

static void write_parameters(FILE *file, const TVIL_RESULT *r)
{
    static const char *const names[] = {"u", "v", "w", "x", "y", "z", "qq"};
    const char *lacking = r->evalMode == EF ? "vz" : r->evalMode == EFG ? "z" : "";
    const real values[] = {r->u, r->v, r->w, r->x, r->y, r->z, r->qq};
    for (int i = 0; i < COUNT(names); i++)
        if (!strpbrk(names[i], lacking))
            fprintf(file, "%-2s = %.12Lf%s\n", names[i], values[i], terminator());
}

static void write_value(FILE *file, int width, const char *name, number value)
{
    fprintf(file, "%-*s = ", width, name);
    TVIL_cfprintf(file, value);
    fputc('\n', file);
}

/* Puts an empty line between two kinds. */
static void begin_row(FILE *file, int row, const char **previous)
{
    if (*previous && !have_one_kind(*previous, tvil_names[row]))
        fputc('\n', file);
    *previous = tvil_names[row];
}

static void write_bold(FILE *file, TVIL_RESULT *result)
{
    fputs("\n(* Bold Functions: *)\n", file);
    const char *name = NULL;
    for (int row = ROW_E; row < FINITE_ROWS; row++) {
        const struct slot slot = tvil_slot(result, row);
        if (!*slot.is_evaluated || !slot.bold)
            continue;
        begin_row(file, row, &name);
        for (int n = 0; n < slot.orders; n++) {
            char indexed[LONGEST_MESSAGE];
            snprintf(indexed, sizeof indexed, "%s[%d]", name, n);
            write_value(file, row >= ROW_G ? 11 : row >= ROW_F ? 8 : 9, indexed, slot.bold[n]);
        }
        if (row != ROW_H)
            fputc('\n', file);
    }
}

void TVIL_WriteData(FILE *file, TVIL_RESULT *result)
{
    if (result->status == UNEVALUATED) {
        TVIL_Warn(__func__, "This case has not yet been evaluated!");
        return;
    }
    write_parameters(file, result);
    if (SWITCH(prints_bold))
        write_bold(file, result);
    fputs("\n(* Basis Functions: *)\n", file);
    const char *name = NULL;
    for (int row = 0; row < FINITE_ROWS; row++) {
        const struct slot slot = tvil_slot(result, row);
        if (*slot.is_evaluated) {
            begin_row(file, row, &name);
            write_value(file, 8, name, *slot.value);
        }
    }
}

void TVIL_PrintData(TVIL_RESULT *result) { TVIL_WriteData(stdout, result); }

void TVIL_PrintStatus(TVIL_RESULT *result)
{
    if (result->status == UNEVALUATED)
        TVIL_Warn(__func__, "Functions not yet evaluated!");
    else
        printf("(* Evaluation method: %s *)\n",
               result->status == ANALYTIC ? "Analytic" : "Integration along displaced contour");
}

void TVIL_PrintVersion(void) { puts("(* 3VIL Version: " TVIL_VERSION " *)"); }
