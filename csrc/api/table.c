/* Tables of harmonic polylogarithms. */
#include "call.h"

/* The points whose rows are mirrored at one time. */
#define MIRROR_BLOCK 64

/* Its rows are numbered as in words_of_band. */
struct table {
    int status, letters[3];
    size_t base, rows;
};

static struct table table_of(int max_weight, int alphabet)
{
    if (max_weight < 0 || max_weight > MAX_WEIGHT)
        return (struct table){.status = POLYLOGS_BAD_WEIGHT};
    if (alphabet < 1 || alphabet > POLYLOGS_ALL_LETTERS)
        return (struct table){.status = POLYLOGS_BAD_ALPHABET};
    struct table table = {.status = POLYLOGS_OK};
    table.base = letters_of(alphabet, table.letters);
    for (int weight = 0; weight < max_weight; weight++)
        table.rows = (table.rows + 1) * table.base;
    return table;
}

size_t polylogs_hpl_table_size(int max_weight, int alphabet)
{
    return table_of(max_weight, alphabet).rows;
}

int polylogs_hpl_table_row(int max_weight, int alphabet, size_t length, const int *word)
{
    const struct table table = table_of(max_weight, alphabet);
    const struct call call = polylogs_call_with_word(&function_hpl, length, word);
    if (table.status || call.status)
        return -1;
    size_t number = 0;
    for (int k = word_weight(call.parameter.word) - 1; k >= 0; k--) {
        size_t digit = 0;
        while (digit < table.base && table.letters[digit] != word_letter(call.parameter.word, k))
            digit++;
        if (digit == table.base)
            return -1;
        number = number * table.base + digit + 1;
    }
    return number <= table.rows ? (int)number - 1 : -1;
}

static void mirror_columns(size_t rows, size_t count, const struct parts *z, int side,
                           struct parts *values)
{
    for (size_t i = 0; i < count;) {
        size_t columns[MIRROR_BLOCK], size = 0;
        for (; i < count && size < MIRROR_BLOCK; i++)
            if (is_mirrored_at(&function_hpl_table, z[i], side))
                columns[size++] = i;
        for (size_t row = 0; size && row < rows; row++)
            for (size_t k = 0; k < size; k++) {
                double *im = &values[row * count + columns[k]].im;
                *im = -*im;
            }
    }
}

int polylogs_tabulate(const struct isa *isa, int max_weight, int alphabet, bool is_complex,
                      size_t count, const void *z, int side, void *results)
{
    const struct table table = table_of(max_weight, alphabet);
    const size_t stride = count << is_complex, doubles = table.rows * stride;
    const int status = table.status ? table.status : check_operands(doubles, z, side, results);
    if (status || !doubles)
        return polylogs_give_nan(status, doubles, results);
    double *values = results;
    for (size_t row = 0, size; (size = at_most(MAX_BAND, table.rows - row)); row += size) {
        const struct band band = {(uint32_t)row, (uint16_t)size, (uint16_t)alphabet};
        if (!isa->hpl_band(band, is_complex, count, z, values + row * stride, stride))
            return polylogs_give_nan(POLYLOGS_NO_MEMORY, doubles, results);
    }
    if (side != POLYLOGS_PRINCIPAL)
        mirror_columns(table.rows, count, z, side, results);
    return POLYLOGS_OK;
}

int polylogs_hpl_table(int max_weight, int alphabet, size_t count, const double *x, double *result)
{
    return polylogs_tabulate(chosen_isa(), max_weight, alphabet, false, count, x,
                             POLYLOGS_PRINCIPAL, result);
}

int polylogs_hpl_table_complex(int max_weight, int alphabet, size_t count, const struct parts *z,
                               int side, struct parts *result)
{
    return polylogs_tabulate(chosen_isa(), max_weight, alphabet, true, count, z, side, result);
}
