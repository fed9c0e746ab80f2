/* The symmetries of the tetrahedron. */
#include "internal.h"

enum { BAD_PERMUTATION = 321 };

const char *const tvil_permutations[] = {
    "123456", "164352", "245163", "321546", "416235", "461532", "542613", "635124", "132654",
    "213465", "254361", "356241", "425136", "524316", "563412", "641523", "146253", "231564",
    "312645", "365142", "452631", "536214", "614325", "653421", NULL};

static const char *digits_of(const char *caller, int permutation)
{
    if (permutation < P123456 || permutation > P653421)
        stop(BAD_PERMUTATION, caller, "Invalid permutation specified: %d", permutation);
    return tvil_permutations[permutation];
}

int TVIL_InversePerm(int permutation)
{
    const char *digits = digits_of(__func__, permutation);
    char inverse[] = "123456";
    for (int i = 0; digits[i]; i++)
        inverse[digits[i] - '1'] = (char)('1' + i);
    int found = 0;
    while (strcmp(tvil_permutations[found], inverse) != 0)
        found++;
    return found;
}

void TVIL_PermuteResult(TVIL_RESULT *in, int permutation, TVIL_RESULT *out)
{
    if (in->evalMode == EF || in->evalMode == EFG) {
        TVIL_Warn(__func__, "Permutation of subset cases not allowed.");
        out->status = UNEVALUATED;
        return;
    }
    const bool is_inverse = -P653421 <= permutation && permutation < 0;
    const char *digits =
        digits_of(__func__, is_inverse ? TVIL_InversePerm(-permutation) : permutation);

    TVIL_RESULT old = *in;
    *out = old;
    const real old_lines[] = {old.u, old.v, old.w, old.x, old.y, old.z};
    real *const lines[] = {&out->u, &out->v, &out->w, &out->x, &out->y, &out->z};
    char letters[COUNT(lines)], name[LONGEST_NAME];
    for (int i = 0; i < COUNT(lines); i++) {
        *lines[i] = old_lines[digits[i] - '1'];
        letters[i] = (char)('u' + digits[i] - '1');
    }
    for (int row = 0; row < ROW_H; row++) {
        with_masses_renamed(tvil_names[row], letters, name);
        const struct slot to = tvil_slot(out, row),
                          from = tvil_slot(&old, polylogs_vacuum_row(name));
        *to.value = *from.value;
        for (int n = 0; n < to.orders; n++)
            to.bold[n] = from.bold[n];
    }
}
