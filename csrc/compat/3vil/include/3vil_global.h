/* 3VIL's constants. They have no prefix, so 3vil.h leaves it to a program to include them. */
#ifndef POLYLOGS_3VIL_GLOBAL_H
#define POLYLOGS_3VIL_GLOBAL_H

/* tsil_global.h has these names too, but its vyz is another index. */
#ifdef POLYLOGS_TSIL_GLOBAL_H
#define vyz vyz_is_ambiguous_so_write_Tvyz_or_Ivyz
#else
enum { UNEVALUATED, ANALYTIC, REAXIS, CONTOUR };
enum { ALL = 0, vyz = 8 };
#endif

/* The subsets, in `evalMode`. The last three modes never occur. */
enum { EFGH = 0, FULL = 0, EFG, EF, THREESCALE_A, THREESCALE_B, THREESCALE_C };
/* The styles of TVIL_SetPrintStyle. */
enum { STANDARD = 0, BASIC = 0, STD = 0, GENERIC = 0, PLAIN = 0, MATH };

/* clang-format off */

/* The indices of the integrals: with their kind, without it, and with u to z as 1 to 6. */
enum { Iuvx, Ixyz, Iuxy, Ivxz, Iuwz, Ivwy, Iuwy, Ivwz,
       Ivyz, Iwxy, Iuvz, Iuwx, Iuyz, Iwxz, Iuvy, Ivwx };
enum { uvx, xyz, uxy, vxz, uwz, vwy, uwy, vwz,
       wxy = Iwxy, uvz, uwx, uyz, wxz, uvy, vwx };
enum { _124, _456, _145, _246, _136, _235, _135, _236,
       _256, _345, _126, _134, _156, _346, _125, _234 };

enum { Ewuxy, Evwxz, Euvyz };

enum { Fwuxy, Fwvxz, Fxuwy, Fxvwz, Fuvyz, Fuwxy, Fyuvz, Fyuwx, Fvuyz, Fvwxz, Fzuvy, Fzvwx };
enum {  wuxy,  wvxz,  xuwy,  xvwz,  uvyz,  uwxy,  yuvz,  yuwx,  vuyz,  vwxz,  zuvy,  zvwx };
enum { _3145, _3246, _4135, _4236, _1256, _1345, _5126, _5134, _2156, _2346, _6125, _6234 };

enum { Gwuzvy, Gxuvyz, Guvxwz, Gyvwxz, Gvuxwy, Gzuwxy };
enum {  wuzvy,  xuvyz,  uvxwz,  yvwxz,  vuxwy,  zuwxy };
enum { _31625, _41256, _12436, _52346, _21435, _61345 };

/* The symmetries of the tetrahedron. The digits say where each new mass comes from. */
enum { P123456, P164352, P245163, P321546, P416235, P461532, P542613, P635124,
       P132654, P213465, P254361, P356241, P425136, P524316, P563412, P641523,
       P146253, P231564, P312645, P365142, P452631, P536214, P614325, P653421 };

/* clang-format on */

#endif
