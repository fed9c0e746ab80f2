/* Tables of harmonic polylogarithms. */
#include "call.h"

/* The words that a table hands to the kernel at one time. */
#define TABLE_BATCH 128

/* A word's row plus 1 is the word read as a number in bijective notation, over these digits. */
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
    for (int letter = -1; letter <= 1; letter++)
        if (alphabet >> (letter + 1) & 1)
            table.letters[table.base++] = letter;
    for (int weight = 0; weight < max_weight; weight++)
        table.rows = (table.rows + 1) * table.base;
    return table;
}

static struct word word_numbered(const struct table *table, size_t number)
{
    if (!number--)
        return (struct word){0};
    return with_letter(word_numbered(table, number / table->base),
                       table->letters[number % table->base]);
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

int polylogs_tabulate(const struct isa *isa, int max_weight, int alphabet, bool is_complex,
                      size_t count, const void *z, int side, void *results)
{
    const struct table table = table_of(max_weight, alphabet);
    const size_t stride = count << is_complex, doubles = table.rows * stride;
    const int status = table.status ? table.status : check_operands(doubles, z, side, results);
    if (status || !doubles)
        return polylogs_give_nan(status, doubles, results);
    double *values = results;
    for (size_t row = 0, size; (size = at_most(TABLE_BATCH, table.rows - row)); row += size) {
        struct word words[TABLE_BATCH];
        for (size_t k = 0; k < size; k++)
            words[k] = word_numbered(&table, row + k + 1);
        if (!isa->hpl_table(size, words, is_complex, count, z, values + row * stride, stride))
            return polylogs_give_nan(POLYLOGS_NO_MEMORY, doubles, results);
    }
    for (size_t row = 0; side != POLYLOGS_PRINCIPAL && row < table.rows; row++, values += stride)
        for (size_t i = 0; i < count; i++)
            if (is_mirrored_at(&function_hpl_table, ((const struct parts *)z)[i], side))
                values[2 * i + 1] = -values[2 * i + 1];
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
