! 3VIL for Fortran, served by polylogs, in fixed or free form.
! CALL tvilfevaluate(u, v, w, x, y, z, qq) takes REAL*8 arguments and
! fills this block, so only one thread at a time may call it.
! Fbold(i, n + 1) is the coefficient of 1/eps**n, and so for the others.
      COMPLEX(KIND(1D0)) II(16), Fbar(12), F(12), E(3), G(6), H
      COMPLEX(KIND(1D0)) IIbold(16,3), Fbold(12,4), Ebold(3,4)
      COMPLEX(KIND(1D0)) Gbold(6,4), Hbold(2)
      COMMON /tvilresults/ II, Fbar, F, E, G, H
      COMMON /tvilresults/ IIbold, Fbold, Ebold, Gbold, Hbold

! The bytes of a real argument.
      INTEGER, PARAMETER :: rsize = 8

! The indices of II.
      INTEGER, PARAMETER :: uvx = 1, xyz = 2, uxy = 3, vxz = 4
      INTEGER, PARAMETER :: uwz = 5, vwy = 6, uwy = 7, vwz = 8
      INTEGER, PARAMETER :: vyz = 9, wxy = 10, uvz = 11, uwx = 12
      INTEGER, PARAMETER :: uyz = 13, wxz = 14, uvy = 15, vwx = 16
! Those of F and Fbar.
      INTEGER, PARAMETER :: wuxy = 1, wvxz = 2, xuwy = 3, xvwz = 4
      INTEGER, PARAMETER :: uvyz = 5, uwxy = 6, yuvz = 7, yuwx = 8
      INTEGER, PARAMETER :: vuyz = 9, vwxz = 10, zuvy = 11, zvwx = 12
! Those of G.
      INTEGER, PARAMETER :: wuzvy = 1, xuvyz = 2, uvxwz = 3
      INTEGER, PARAMETER :: yvwxz = 4, vuxwy = 5, zuwxy = 6
