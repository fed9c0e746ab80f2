/* A program for chaplin.h, in C and in C++. It prints H(1; z) to H(-1, 0, 0, 1; z) in each way. */
#include <chaplin.h>
#include <stdio.h>

#ifdef __cplusplus
static void show(complex_double value, complex_double overloaded, double re, double im)
{
    printf("%.17g %.17g\n", value.real(), value.imag());
    printf("%.17g %.17g\n%.17g %.17g\n", overloaded.real(), overloaded.imag(), re, im);
}

int main()
{
    const double x = 2, y = -0.5;
    const complex_double z(x, y);
    show(HPL1(1, z), HPL(1, z), HPL1real(1, x, y), HPL1im(1, x, y));
    show(HPL2(0, 1, z), HPL(0, 1, z), HPL2real(0, 1, x, y), HPL2im(0, 1, x, y));
    show(HPL3(0, 0, 1, z), HPL(0, 0, 1, z), HPL3real(0, 0, 1, x, y), HPL3im(0, 0, 1, x, y));
    show(HPL4(-1, 0, 0, 1, z), HPL(-1, 0, 0, 1, z), HPL4real(-1, 0, 0, 1, x, y),
         HPL4im(-1, 0, 0, 1, x, y));
}
#else
static void show(complex_double value, double re, double im)
{
    printf("%.17g %.17g\n%.17g %.17g\n", creal(value), cimag(value), re, im);
}

int main(void)
{
    int minus = -1, zero = 0, one = 1;
    double x = 2, y = -0.5;
    complex_double z = x + y * I;
    show(hpl1_(&one, &z), hpl1real_(&one, &x, &y), hpl1im_(&one, &x, &y));
    show(hpl2_(&zero, &one, &z), hpl2real_(&zero, &one, &x, &y), hpl2im_(&zero, &one, &x, &y));
    show(hpl3_(&zero, &zero, &one, &z), hpl3real_(&zero, &zero, &one, &x, &y),
         hpl3im_(&zero, &zero, &one, &x, &y));
    show(hpl4_(&minus, &zero, &zero, &one, &z), hpl4real_(&minus, &zero, &zero, &one, &x, &y),
         hpl4im_(&minus, &zero, &zero, &one, &x, &y));
}
#endif
