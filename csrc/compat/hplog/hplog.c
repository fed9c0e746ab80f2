/*
 * The subroutines hplog, hplog5 and hplog6 of Gehrmann and Remiddi (hep-ph/0107173).
 *
 * Each gives every H(a1, ..., aw; x + i0) of weight w <= nw over the letters n1 to n2, in three
 * arrays for each weight: Hc has the value, Hr its real part, and Hi its imaginary part over pi.
 * The arrays of higher weights are left alone.
 */
#include <polylogs.h>

#include "../fortran.h"
#include "../stop.h"

/* The words of weight 6 over three letters, and those of weight 1 to 6. */
#define MOST_WORDS 729
#define MOST_ROWS 1092

struct arrays {
    double complex *Hc;
    double *Hr, *Hi;
};

static int alphabet_of(const char *name, int n1, int n2)
{
    if (n1 < -1 || n1 > 0 || n2 < 0 || n2 > 1 || n1 == n2)
        stop("%s: the range (n1, n2) is (%d, %d), and must be (-1, 0), (0, 1) or (-1, 1)", name, n1,
             n2);
    return (n1 ? POLYLOGS_LETTER_MINUS : 0) | POLYLOGS_LETTER_ZERO |
           (n2 ? POLYLOGS_LETTER_PLUS : 0);
}

static void store(struct arrays to, int place, double re, double im)
{
    to.Hc[place] = complex_of(re, im);
    to.Hr[place] = re;
    to.Hi[place] = im * (1 / PI);
}

/* Three logarithms cost less than starting a table. */
static void fill_logarithms(double x, int n1, int n2, struct arrays to)
{
    if (n1)
        store(to, 0, log_of_one_plus(x), x < -1 ? PI : 0);
    store(to, -n1, log(fabs(x)), x < 0 ? PI : 0);
    if (n2)
        store(to, 1 - n1, -log_of_one_plus(-x), x > 1 ? PI : 0);
}

/*
 * A table counts its words with the last letter running fastest, and Fortran with the first.
 * `rows` has the row for each of Fortran's places, and grows by a letter with each weight.
 */
static inline void copy_table(const double complex *table, int nw, int base, double sign,
                              const struct arrays *of_weight)
{
    short rows[MOST_WORDS];
    rows[0] = 0;
    for (int weight = 0, count = 1; weight < nw; weight++, count *= base, table += count) {
        const struct arrays to = of_weight[weight];
        for (int head = 0; head < count; head++)
            for (int letter = 0, row = rows[head] * base; letter < base; letter++, row++) {
                const int place = letter * count + head;
                rows[place] = (short)row;
                store(to, place, creal(table[row]), sign * cimag(table[row]) + 0.0);
            }
    }
}

static void fill(const char *name, int max_weight, double x, int nw, int n1, int n2,
                 const struct arrays *of_weight)
{
    if (nw < 1 || nw > max_weight)
        stop("%s: the weight nw is %d, and must be from 1 to %d", name, nw, max_weight);
    const int alphabet = alphabet_of(name, n1, n2);
    if (nw == 1) {
        fill_logarithms(x, n1, n2, of_weight[0]);
        return;
    }
    double complex table[MOST_ROWS];
    const double complex z = x;
    const int status = polylogs_hpl_table_complex(nw, alphabet, 1, &z, POLYLOGS_PRINCIPAL, table);
    if (status != POLYLOGS_OK)
        stop("%s: %s", name, polylogs_message(status));
    /* The principal side is below for x > 1. Mirroring while we copy saves a pass. */
    copy_table(table, nw, n2 - n1 + 1, x > 1 ? -1 : 1, of_weight);
}

EXPORT void hplog_(const double *x, const int *nw, double complex *Hc1, double complex *Hc2,
                   double complex *Hc3, double complex *Hc4, double *Hr1, double *Hr2, double *Hr3,
                   double *Hr4, double *Hi1, double *Hi2, double *Hi3, double *Hi4, const int *n1,
                   const int *n2)
{
    const struct arrays of_weight[] = {
        {Hc1, Hr1, Hi1}, {Hc2, Hr2, Hi2}, {Hc3, Hr3, Hi3}, {Hc4, Hr4, Hi4}};
    fill("hplog", 4, *x, *nw, *n1, *n2, of_weight);
}

EXPORT void hplog5_(const double *x, const int *nw, double complex *Hc1, double complex *Hc2,
                    double complex *Hc3, double complex *Hc4, double complex *Hc5, double *Hr1,
                    double *Hr2, double *Hr3, double *Hr4, double *Hr5, double *Hi1, double *Hi2,
                    double *Hi3, double *Hi4, double *Hi5, const int *n1, const int *n2)
{
    const struct arrays of_weight[] = {
        {Hc1, Hr1, Hi1}, {Hc2, Hr2, Hi2}, {Hc3, Hr3, Hi3}, {Hc4, Hr4, Hi4}, {Hc5, Hr5, Hi5}};
    fill("hplog5", 5, *x, *nw, *n1, *n2, of_weight);
}

EXPORT void hplog6_(const double *x, const int *nw, double complex *Hc1, double complex *Hc2,
                    double complex *Hc3, double complex *Hc4, double complex *Hc5,
                    double complex *Hc6, double *Hr1, double *Hr2, double *Hr3, double *Hr4,
                    double *Hr5, double *Hr6, double *Hi1, double *Hi2, double *Hi3, double *Hi4,
                    double *Hi5, double *Hi6, const int *n1, const int *n2)
{
    const struct arrays of_weight[] = {{Hc1, Hr1, Hi1}, {Hc2, Hr2, Hi2}, {Hc3, Hr3, Hi3},
                                       {Hc4, Hr4, Hi4}, {Hc5, Hr5, Hi5}, {Hc6, Hr6, Hi6}};
    fill("hplog6", 6, *x, *nw, *n1, *n2, of_weight);
}
