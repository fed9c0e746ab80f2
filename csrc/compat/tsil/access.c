/* Reading the values of an evaluated kite. */
#include "internal.h"

enum { NOT_IN_SUBSET = 1, BAD_PERMUTATION = 9, BAD_KIND_TO_COUNT = 99, BAD_KIND = 111 };

static number checked(const char *caller, const char *name, number value)
{
    if (!is_finite(value)) {
        char message[LONGEST_MESSAGE];
        snprintf(message, sizeof message, "Function not defined for these parameters: %s", name);
        TSIL_Warn(caller, message);
    }
    return value;
}

static int row_of_name(const char *caller, const char *name)
{
    const int row = polylogs_self_energy_row(name);
    if (row < 0 || row >= KEPT_ROWS)
        stop(BAD_NAME, caller, "Invalid function identifier specified: %s", name);
    return row;
}

/* The rows of a kind follow each other. Returns their number. */
static int rows_of_kind(const char *caller, int status, const char *kind, int *first)
{
    int count = 0;
    for (int row = KEPT_ROWS; row--;)
        if (is_of_kind(tsil_names[row], kind))
            *first = row, count++;
    if (!count)
        stop(status, caller, "Invalid identifier specified: %s", kind);
    return count;
}

static void require_evaluated(const char *caller, const TSIL_DATA *data)
{
    if (data->status == UNEVALUATED)
        stop(NOT_EVALUATED, caller, "This case has not yet been evaluated!");
}

static void require_in_subset(const char *caller, const TSIL_DATA *data, int row)
{
    if (!tsil_has(data, tsil_names[row]))
        stop(NOT_IN_SUBSET, caller, "The subset %s does not have %s.",
             data->whichFns == STU ? "STU" : "ST", tsil_names[row]);
}

/* A subset has at most one S, U, V or B, so there the letter alone is a name. */
static const char *in_full(const TSIL_DATA *data, const char *name)
{
    static const int single[] = {ROW_S + Suxv, ROW_U + Uxzuv, ROW_V + Vxzuv, ROW_B + Bxz};
    for (int i = 0; data->whichFns != STUM && i < COUNT(single); i++)
        if (is_of_kind(tsil_names[single[i]], name))
            return tsil_names[single[i]];
    return name;
}

static int evaluated_row(const char *caller, const TSIL_DATA *data, const char *name)
{
    const int row = row_of_name(caller, in_full(data, name));
    require_evaluated(caller, data);
    require_in_subset(caller, data, row);
    return row;
}

static const number *bold_of(const char *caller, TSIL_DATA *data, int row)
{
    require_in_subset(caller, data, row);
    if (!tsil_bold(data, row))
        stop(NOT_IN_SUBSET, caller, "%s has no bold form.", tsil_names[row]);
    return tsil_bold(data, row);
}

number TSIL_GetFunction(TSIL_DATA *data, const char *name)
{
    return checked(__func__, name, *tsil_value(data, evaluated_row(__func__, data, name)));
}

number TSIL_GetFunctionR(TSIL_RESULT *result, const char *name)
{
    return checked(__func__, name, *tsil_result(result, row_of_name(__func__, name)));
}

number TSIL_GetBoldFunction(TSIL_DATA *data, const char *name, int n)
{
    if (n < 0 || n >= ORDERS)
        stop(BAD_POLE, __func__, "Invalid power specified, must be 0,1, or 2.");
    return checked(__func__, name, bold_of(__func__, data, evaluated_row(__func__, data, name))[n]);
}

int TSIL_NumFuncs(const char *kind)
{
    int first;
    return rows_of_kind(__func__, BAD_KIND_TO_COUNT, kind, &first);
}

/* The subset STU may be asked for "B", whose first row it has. */
int TSIL_GetData(TSIL_DATA *data, const char *kind, number *values)
{
    require_evaluated(__func__, data);
    int first;
    const int count = rows_of_kind(__func__, BAD_KIND, kind, &first);
    require_in_subset(__func__, data, first);
    for (int i = 0; i < count; i++)
        values[i] = checked(__func__, tsil_names[first + i], *tsil_value(data, first + i));
    return 1;
}

int TSIL_GetDataR(TSIL_RESULT *result, const char *kind, number *values)
{
    int first;
    const int count = rows_of_kind(__func__, BAD_KIND, kind, &first);
    for (int i = 0; i < count; i++)
        values[i] = checked(__func__, tsil_names[first + i], *tsil_result(result, first + i));
    return 1;
}

int TSIL_GetBoldData(TSIL_DATA *data, const char *kind, number values[][ORDERS])
{
    require_evaluated(__func__, data);
    int first;
    const int count = rows_of_kind(__func__, NOT_IN_SUBSET, kind, &first);
    for (int i = 0; i < count; i++)
        for (int n = 0; n < ORDERS; n++)
            values[i][n] =
                checked(__func__, tsil_names[first + i], bold_of(__func__, data, first + i)[n]);
    return 1;
}

int TSIL_CopyResult(TSIL_DATA *data, TSIL_RESULT *result)
{
    if (data->status == UNEVALUATED) {
        TSIL_Warn(__func__, "TSIL data has not yet been evaluated!");
        return 1;
    }
    result->x = data->x, result->y = data->y, result->z = data->z, result->u = data->u;
    result->v = data->v, result->s = data->s, result->qq = data->qq;
    for (int row = 0; row < KEPT_ROWS; row++)
        *tsil_result(result, row) = *tsil_value(data, row);
    return 0;
}

void TSIL_PermuteResult(TSIL_RESULT *in, int permutation, TSIL_RESULT *out)
{
    /* What u, v, w, x, y and z become. */
    static const char *const letters[] = {
        [NOSWAP] = "uvwxyz", [XYandZU] = "zvwyxu", [XZandYU] = "yvwzux", [XUandYZ] = "xvwuzy"};
    if (permutation < 0 || permutation >= COUNT(letters))
        stop(BAD_PERMUTATION, __func__, "Invalid permutation specified: %d", permutation);

    TSIL_RESULT old = *in;
    const real lines[] = {old.u, old.v, NAN, old.x, old.y, old.z};
    char name[LONGEST_NAME];
    real m[4];
    gather_masses(with_masses_renamed("xyzu", letters[permutation], name), lines, m);
    *out = old;
    out->x = m[0], out->y = m[1], out->z = m[2], out->u = m[3];
    for (int row = ROW_M + 1; row < KEPT_ROWS; row++) {
        with_masses_renamed(tsil_names[row], letters[permutation], name);
        *tsil_result(out, row) = *tsil_result(&old, polylogs_self_energy_row(name));
    }
}
