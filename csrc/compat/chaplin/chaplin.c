/*
 * The functions of CHAPLIN, by Buehler and Duhr (arXiv:1106.5739): H(n1, ..., nw; z) to weight 4.
 * A real z is read as z + i0, and a divergent value stops the program.
 */
#include <polylogs.h>

#include "../fortran.h"
#include "../stop.h"

static _Noreturn void refuse(int weight, const int *word, double complex z, const char *reason)
{
    char letters[64];
    for (int k = 0, used = 0; k < weight; k++)
        used += snprintf(letters + used, sizeof letters - used, "%d, ", word[k]);
    stop("CHAPLIN: HPL%d(%s(%g, %g)): %s", weight, letters, creal(z), cimag(z), reason);
}

/* It costs less than the call for a word. */
static double complex logarithm(int letter, double complex z)
{
    const double x = creal(z);
    if (cimag(z) == 0 && letter == 0)
        return complex_of(log(fabs(x)), x < 0 ? PI : 0);
    if (cimag(z) == 0)
        return complex_of(-letter * log_of_one_plus(-letter * x), letter * x > 1 ? PI : 0);
    if (letter == 0)
        return clog(z);
    return letter * polylogs_polylog_complex(1, letter * z, POLYLOGS_PRINCIPAL);
}

static double complex hpl(int weight, const int *word, double complex z)
{
    for (int k = 0; k < weight; k++)
        if (word[k] < -1 || word[k] > 1)
            refuse(weight, word, z, "an index must be -1, 0 or 1");
    double complex value;
    int status = POLYLOGS_OK;
    if (weight == 1)
        value = logarithm(word[0], z);
    else
        status = polylogs_hpl_complex_array(weight, word, 1, &z, POLYLOGS_ABOVE, &value);
    if (status != POLYLOGS_OK)
        refuse(weight, word, z, polylogs_message(status));
    if (!is_finite(value) && is_finite(z))
        refuse(weight, word, z, "the value is divergent");
    return value;
}

/* HPLw, and HPLwreal and HPLwim, which take z as two real numbers and give one part. */
#define FUNCTIONS(weight, word, ...)                                                  \
    EXPORT double complex hpl##weight##_(__VA_ARGS__, const double complex *z)        \
    {                                                                                 \
        return hpl(weight, word, *z);                                                 \
    }                                                                                 \
    EXPORT double hpl##weight##real_(__VA_ARGS__, const double *re, const double *im) \
    {                                                                                 \
        return creal(hpl(weight, word, complex_of(*re, *im)));                        \
    }                                                                                 \
    EXPORT double hpl##weight##im_(__VA_ARGS__, const double *re, const double *im)   \
    {                                                                                 \
        return cimag(hpl(weight, word, complex_of(*re, *im)));                        \
    }

#define WORD(...) ((const int[]){__VA_ARGS__})

FUNCTIONS(1, WORD(*n1), const int *n1)
FUNCTIONS(2, WORD(*n1, *n2), const int *n1, const int *n2)
FUNCTIONS(3, WORD(*n1, *n2, *n3), const int *n1, const int *n2, const int *n3)
FUNCTIONS(4, WORD(*n1, *n2, *n3, *n4), const int *n1, const int *n2, const int *n3, const int *n4)
