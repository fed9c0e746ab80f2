/* Loops that the compiler may vectorise. It prints how many values differ from the array calls'. */
#include <math.h>
#include <polylogs.h>
#include <stdio.h>
#include <string.h>

#define COUNT 4003
static double x[COUNT], in_loop[COUNT], in_array[COUNT];

#define COMPARE(function)                 \
    for (int i = 0; i < COUNT; i++)       \
        in_loop[i] = function(x[i]);      \
    function##_array(COUNT, x, in_array); \
    for (int i = 0; i < COUNT; i++)       \
    wrong += isnan(in_array[i]) ? !isnan(in_loop[i]) : !!memcmp(in_loop + i, in_array + i, 8)

int main(void)
{
    const double special[] = {0, -0.0, 1, 1 + 1e-9, 12.6, 85.2, 592, 5e-324, INFINITY, NAN, -1e308};
    for (int i = 0; i < COUNT; i++)
        x[i] =
            i % 97 < 11 ? special[i % 97] : (i % 211 - 105) / 35.0 * (i > 3000 ? i * i % 4999 : 1);
    int wrong = 0;
    COMPARE(polylogs_li2);
    COMPARE(polylogs_li3);
    COMPARE(polylogs_li4);
    printf("%d\n", wrong);
}
