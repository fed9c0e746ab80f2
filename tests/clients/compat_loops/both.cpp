// A C++ program for both interfaces.
#include <iostream>

#include "3vil_cpp.h"
#include "3vil_global.h"
#include "tsil_cpp.h"
#include "tsil_global.h"

template <class Real> static void show(std::complex<Real> value, const char *expression)
{
    std::cout << expression << '|' << value.real() << ' ' << value.imag() << '\n';
}

static void use_tsil()
{
    TSIL_DATA data;
    TSIL_COMPLEXCPP value, values[NUM_T_FUNCS], bold[NUM_S_FUNCS][3];
    TSIL_SetParameters_(&data, 1, 2, 3, 4, 5, 2);
    TSIL_Evaluate_(&data, 30);
    TSIL_GetData_(&data, "T", values);
    TSIL_GetBoldData_(&data, "S", bold);
    show(TSIL_GetFunction_(&data, "M"), "M(1, 2, 3, 4, 5, 30)");
    show(c2cpp(data.B[yu].value), "B(2, 4, 30, qq=2)");
    show(values[Tvyz], "T(5, 2, 3, 30, qq=2)");
    show(bold[Suxv][0], "kite(1, 2, 3, 4, 5, 30, 2)['SSuxv0']");
    show(TSIL_B_(1, 4, TSIL_COMPLEXCPP(20, 3), 2), "B(1, 4, 20 + 3j, qq=2)");
    show(TSIL_Dilog_(-1), "-pi**2 / 12");
    TSIL_Uanalytic_(1, 3, 0, 0, 10, 2, &value);
    show(value, "U(1, 3, 0, 0, 10, qq=2)");
}

static void use_3vil()
{
    TVIL_RESULT result;
    TVIL_COMPLEXCPP value;
    TVIL_Setup_();
    TVIL_Evaluate_(1, 2, 3, 4, 5, 6, 2, &result);
    show(TVIL_GetFunction_(&result, "H"), "H(1, 2, 3, 4, 5, 6, qq=2)");
    show(TVIL_GetBoldFunction_(&result, "H", 1), "2 * zeta(3)");
    show(c2cpp(result.II[Ivyz]), "I(2, 5, 6, qq=2)");
    show(TVIL_Dilog_(TVIL_COMPLEXCPP(0, 1)), "-pi**2 / 48 + catalan * 1j");
    show(TVIL_Trilog_(1), "zeta(3)");
    TVIL_Ganalytic_(3, 0, 0, 1, 1, 2, &value);
    show(value, "G(3, 0, 0, 1, 1, qq=2)");
}

int main()
{
    std::cout.precision(17);
    use_tsil();
    use_3vil();
}
