/* The rows of polylogs_self_energy: their names, and their places in TSIL's structures. */
#include "internal.h"

/* clang-format off */
const char *const tsil_names[ROW_UU] = {
    "Mxyzuv",
    "Uzxyv", "Uuyxv", "Uxzuv", "Uyuzv",
    "Tvyz", "Tuxv", "Tyzv", "Txuv", "Tzyv", "Tvxu",
    "Svyz", "Suxv",
    "Bxz", "Byu",
    "Vzxyv", "Vuyxv", "Vxzuv", "Vyuzv",
    "TBARvyz", "TBARuxv", "TBARyzv", "TBARxuv", "TBARzyv", "TBARvxu",
    "Ixyv", "Izuv",
    "Ax", "Ay", "Az", "Au", "Av",
    "Bepsxz", "Bepsyu",
    "Aepsx", "Aepsy", "Aepsz", "Aepsu", "Aepsv",
};

const int tsil_rows_with_bold[BOLD_INTEGRALS] = {
    ROW_U, ROW_U + 1, ROW_U + 2, ROW_U + 3,
    ROW_V, ROW_V + 1, ROW_V + 2, ROW_V + 3,
    ROW_T, ROW_T + 1, ROW_T + 2, ROW_T + 3, ROW_T + 4, ROW_T + 5,
    ROW_S, ROW_S + 1,
};
/* clang-format on */

bool tsil_has(const TSIL_DATA *data, const char *name)
{
    return data->whichFns == STUM || !strpbrk(name, data->whichFns == STU ? "y" : "yz");
}

int tsil_masses(const TSIL_DATA *data, int row, real *masses)
{
    const real *const lines[] = {&data->u, &data->v, NULL, &data->x, &data->y, &data->z};
    int count = 0;
    /* memcpy spares each long double its slow way through the x87 unit. */
    for (const char *letter = masses_in(tsil_names[row]); *letter; letter++)
        memcpy(masses + count++, lines[*letter - 'u'], sizeof *masses);
    return count;
}

number *tsil_value(TSIL_DATA *data, int row)
{
    return row >= ROW_TBAR ? &data->Tbar[row - ROW_TBAR].value
           : row >= ROW_V  ? &data->V[row - ROW_V].value
           : row >= ROW_B  ? &data->B[row - ROW_B].value
           : row >= ROW_S  ? &data->S[row - ROW_S].value
           : row >= ROW_T  ? &data->T[row - ROW_T].value
           : row >= ROW_U  ? &data->U[row - ROW_U].value
                           : &data->M.value;
}

number *tsil_bold(TSIL_DATA *data, int row)
{
    return row >= ROW_TBAR ? NULL
           : row >= ROW_V  ? data->V[row - ROW_V].bold
           : row >= ROW_B  ? NULL
           : row >= ROW_S  ? data->S[row - ROW_S].bold
           : row >= ROW_T  ? data->T[row - ROW_T].bold
           : row >= ROW_U  ? data->U[row - ROW_U].bold
                           : NULL;
}

number *tsil_result(TSIL_RESULT *result, int row)
{
    return row >= ROW_TBAR ? &result->TBAR[row - ROW_TBAR]
           : row >= ROW_V  ? &result->V[row - ROW_V]
           : row >= ROW_B  ? &result->B[row - ROW_B]
           : row >= ROW_S  ? &result->S[row - ROW_S]
           : row >= ROW_T  ? &result->T[row - ROW_T]
           : row >= ROW_U  ? &result->U[row - ROW_U]
                           : &result->M;
}
