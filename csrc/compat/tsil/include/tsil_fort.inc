! TSIL for Fortran, served by polylogs, in fixed or free form.
! CALL tsilfevaluate(x, y, z, u, v, qq, s) takes REAL*8 arguments and
! fills this block, so only one thread at a time may call it.
! Ubold(i, n + 1) is the coefficient of 1/eps**n, and so for the others.
      COMPLEX(KIND(1D0)) M, U(4), T(6), S(2), B(2), V(4), Tbar(6)
      COMPLEX(KIND(1D0)) Ubold(4,3), Vbold(4,3), Tbold(6,3), Sbold(2,3)
      COMMON /results/ M, U, T, S, B, V, Tbar
      COMMON /results/ Ubold, Vbold, Tbold, Sbold

! The bytes of a real argument.
      INTEGER, PARAMETER :: rsize = 8

! The indices of B; of S, T and Tbar; and of U and V.
      INTEGER, PARAMETER :: xz = 1, yu = 2
      INTEGER, PARAMETER :: vyz = 1, uxv = 2, yzv = 3
      INTEGER, PARAMETER :: xuv = 4, zyv = 5, vxu = 6
      INTEGER, PARAMETER :: zxyv = 1, uyxv = 2, xzuv = 3, yuzv = 4
