/* handyG has no header, so a C program declares the symbols of its module for itself. */
#include <stdio.h>

typedef struct {
    double re, im;
} number;
typedef struct {
    number c;
    signed char i0;
} inum;

number __gpl_module_MOD_g_superflatn(inum *numbers, int *count);
void __maths_functions_MOD_clearcache(void);
extern double __globals_MOD_hoeldercircle;

int main(void)
{
    inum numbers[] = {{{1, 0}, -1}, {{5, 0}, 1}, {{3, 0}, 1}};
    int count = 3;
    __globals_MOD_hoeldercircle = 2;
    __maths_functions_MOD_clearcache();
    const number value = __gpl_module_MOD_g_superflatn(numbers, &count);
    printf("%.17g %.17g\n", value.re, value.im);
}
