/* TSIL's printed formats. */
#include "internal.h"

static const struct style {
    const char *number, *end_of_line;
} plain = {"% 18.16f, % 18.16f", "\n"}, mathematica = {"% 18.16f + % 18.16f I", ";\n"};

static void write_number(FILE *file, const struct style *style, double complex z)
{
    if (is_finite(z))
        fprintf(file, style->number, creal(z), cimag(z));
    else
        fputs(" ComplexInfinity", file);
}

static void write_value(FILE *file, const struct style *style, const char *name, number value)
{
    fprintf(file, "%-8s = ", name);
    write_number(file, style, value);
    fputs(style->end_of_line, file);
}

static void write_parameters(FILE *file, const struct style *style, const TSIL_DATA *data)
{
    static const char *const names[] = {"x", "y", "z", "u", "v", "s", "qq"};
    const real values[] = {data->x, data->y, data->z, data->u, data->v, data->s, data->qq};
    for (int i = 0; i < COUNT(names); i++)
        if (tsil_has(data, names[i]))
            fprintf(file, "%s = %.12Lf%s", names[i], values[i], style->end_of_line);
}

/* The structure does not keep I, A, Beps and Aeps. */
static number value_of_row(TSIL_DATA *data, int row)
{
    if (row < KEPT_ROWS)
        return *tsil_value(data, row);
    const char *name = tsil_names[row];
    real m[3];
    tsil_masses(data, row, m);
    return is_of_kind(name, "I")      ? TSIL_I2(m[0], m[1], m[2], data->qq)
           : is_of_kind(name, "A")    ? TSIL_A(m[0], data->qq)
           : is_of_kind(name, "Beps") ? TSIL_Beps(m[0], m[1], data->s, data->qq)
                                      : TSIL_Aeps(m[0], data->qq);
}

/* Says whether the subset has a row, and puts an empty line before the first of each kind. */
static bool begin_row(FILE *file, const TSIL_DATA *data, int row, const char **previous)
{
    if (!tsil_has(data, tsil_names[row]))
        return false;
    if (!*previous || !have_one_kind(*previous, tsil_names[row]))
        fputc('\n', file);
    *previous = tsil_names[row];
    return true;
}

static void write_data(FILE *file, const struct style *style, TSIL_DATA *data)
{
    if (data->status == UNEVALUATED) {
        TSIL_Warn("TSIL_WriteData", "This case has not yet been evaluated!");
        return;
    }
    write_parameters(file, style, data);
    const char *name = NULL;
    for (int row = 0; row < COUNT(tsil_names); row++)
        if (begin_row(file, data, row, &name))
            write_value(file, style, name, value_of_row(data, row));
    for (int i = 0; i < BOLD_INTEGRALS; i++) {
        if (!begin_row(file, data, tsil_rows_with_bold[i], &name))
            continue;
        for (int n = 0; n < ORDERS; n++) {
            char bold[LONGEST_NAME];
            snprintf(bold, sizeof bold, "%c%s%d", name[0], name, n);
            write_value(file, style, bold, tsil_bold(data, tsil_rows_with_bold[i])[n]);
        }
    }
}

void TSIL_WriteData(FILE *file, TSIL_DATA *data) { write_data(file, &plain, data); }
void TSIL_WriteDataM(FILE *file, TSIL_DATA *data) { write_data(file, &mathematica, data); }
void TSIL_PrintData(TSIL_DATA *data) { write_data(stdout, &plain, data); }
void TSIL_PrintDataM(TSIL_DATA *data) { write_data(stdout, &mathematica, data); }
void TSIL_cprintf(number z) { write_number(stdout, &plain, z); }
void TSIL_cprintfM(number z) { write_number(stdout, &mathematica, z); }

void TSIL_PrintStatus(TSIL_DATA *data)
{
    if (data->status == UNEVALUATED)
        TSIL_Warn(__func__, "Functions not yet evaluated!");
    else
        printf("(* Evaluation method: %s *)\n",
               data->status == ANALYTIC ? "Analytic" : "Integration along displaced contour");
}

void TSIL_PrintVersion(void) { puts("(* TSIL Version: " TSIL_VERSION " *)"); }
void TSIL_PrintInfo(void) { puts("(* Variable size: LONG DOUBLE. *)"); }
int TSIL_DataSize(void) { return LONG_DOUBLE; }
