! The module handyG on top of polylogs, in Fortran 2008.
!
! gfortran needs only handyg.mod, which is made from this file. With another compiler, compile this
! file once, and link its object with your program and libpolylogs-handyg.
!
! The inner modules and their procedures have handyG's names, as these make up the symbols.

module globals
  use, intrinsic :: iso_c_binding, only: c_double
  implicit none
  integer, parameter :: prec = c_double
contains
  ! It tunes series that polylogs does not use.
  subroutine set_options(mpldel, lidel, hcircle)
    real(prec), intent(in), optional :: mpldel, lidel, hcircle
    if (present(mpldel) .or. present(lidel) .or. present(hcircle)) return
  end subroutine
end module

module maths_functions
  implicit none
contains
  subroutine clearcache()
  end subroutine
end module

module ieps
  use, intrinsic :: iso_c_binding, only: c_signed_char
  use globals, only: prec
  implicit none

  ! The number c, moved off the real axis to the side i0, which is 1 or -1.
  type, bind(c) :: inum
    complex(prec) :: c
    integer(c_signed_char) :: i0
  end type

  integer(c_signed_char), parameter :: di0 = 1

  interface toinum
    module procedure toinum_reals, toinum_cmplxs, toinum_int, toinum_real, toinum_cmplx
  end interface
  interface abs
    module procedure absinum, absinumv
  end interface
  interface real
    module procedure realis, realiv
  end interface
  interface aimag
    module procedure imags, imagv
  end interface

contains

  ! A number off the real axis takes the sign of its imaginary part, and any other s.
  elemental type(inum) function with_side(z, s)
    complex(prec), intent(in) :: z
    integer(c_signed_char), intent(in), optional :: s
    with_side = inum(z, di0)
    if (present(s)) with_side%i0 = s
    if (abs(z%im) > 1e-15_prec) with_side%i0 = merge(di0, -di0, z%im > 0)
  end function

  type(inum) function toinum_reals(z, s)
    real(prec), intent(in) :: z
    integer(c_signed_char), intent(in), optional :: s
    toinum_reals = with_side(cmplx(z, kind=prec), s)
  end function

  type(inum) function toinum_cmplxs(z, s)
    complex(prec), intent(in) :: z
    integer(c_signed_char), intent(in), optional :: s
    toinum_cmplxs = with_side(z, s)
  end function

  function toinum_int(z, s) result(numbers)
    integer, intent(in) :: z(:)
    integer(c_signed_char), intent(in), optional :: s
    type(inum) :: numbers(size(z))
    numbers = with_side(cmplx(z, kind=prec), s)
  end function

  function toinum_real(z, s) result(numbers)
    real(prec), intent(in) :: z(:)
    integer(c_signed_char), intent(in), optional :: s
    type(inum) :: numbers(size(z))
    numbers = with_side(cmplx(z, kind=prec), s)
  end function

  function toinum_cmplx(z, s) result(numbers)
    complex(prec), intent(in) :: z(:)
    integer(c_signed_char), intent(in), optional :: s
    type(inum) :: numbers(size(z))
    numbers = with_side(z, s)
  end function

  real(prec) function absinum(n1)
    type(inum), intent(in) :: n1
    absinum = abs(n1%c)
  end function

  function absinumv(n1) result(moduli)
    type(inum), intent(in) :: n1(:)
    real(prec) :: moduli(size(n1))
    moduli = abs(n1%c)
  end function

  real(prec) function realis(z)
    type(inum), intent(in) :: z
    realis = real(z%c)
  end function

  function realiv(z) result(parts)
    type(inum), intent(in) :: z(:)
    real(prec) :: parts(size(z))
    parts = real(z%c)
  end function

  real(prec) function imags(z)
    type(inum), intent(in) :: z
    imags = aimag(z%c)
  end function

  function imagv(z) result(parts)
    type(inum), intent(in) :: z(:)
    real(prec) :: parts(size(z))
    parts = aimag(z%c)
  end function
end module

module gpl_module
  use, intrinsic :: iso_c_binding, only: c_int
  use globals, only: prec
  use ieps, only: inum, toinum
  implicit none

  ! G([a1, ..., an, y]), G([a1, ..., an], y), and G(m, z, y) with m(k) - 1 zeros before z(k).
  interface G
    module procedure G_int, G_real, G_superflat, G_flatR, G_flatC, G_flat
    module procedure G_condensedR, G_condensedC, G_condensedS, G_condensed
  end interface

  interface
    complex(prec) function evaluate(numbers, count) bind(c, name="__gpl_module_MOD_g_superflatn")
      import :: c_int, inum, prec
      type(inum), intent(in) :: numbers(*)
      integer(c_int), intent(in) :: count
    end function
  end interface

contains

  complex(prec) function G_int(g)
    integer, intent(in) :: g(:)
    G_int = evaluate(toinum(g), size(g, kind=c_int))
  end function

  complex(prec) function G_real(g)
    real(prec), intent(in) :: g(:)
    G_real = evaluate(toinum(g), size(g, kind=c_int))
  end function

  complex(prec) function G_superflat(g)
    complex(prec), intent(in) :: g(:)
    G_superflat = evaluate(toinum(g), size(g, kind=c_int))
  end function

  complex(prec) function G_flatR(z_flat, y)
    real(prec), intent(in) :: z_flat(:), y
    G_flatR = G_real([z_flat, y])
  end function

  complex(prec) function G_flatC(z_flat, y)
    complex(prec), intent(in) :: z_flat(:), y
    G_flatC = G_superflat([z_flat, y])
  end function

  complex(prec) function G_flat(z_flat, y)
    type(inum), intent(in) :: z_flat(:), y
    G_flat = evaluate([z_flat, y], size(z_flat, kind=c_int) + 1_c_int)
  end function

  complex(prec) function G_condensedR(m, z, y)
    integer, intent(in) :: m(:)
    real(prec), intent(in) :: z(:), y
    G_condensedR = G_condensed(m, toinum(z), toinum(y), size(m))
  end function

  complex(prec) function G_condensedC(m, z, y)
    integer, intent(in) :: m(:)
    complex(prec), intent(in) :: z(:), y
    G_condensedC = G_condensed(m, toinum(z), toinum(y), size(m))
  end function

  complex(prec) function G_condensedS(m, z, y)
    integer, intent(in) :: m(:)
    type(inum), intent(in) :: z(:), y
    G_condensedS = G_condensed(m, z, y, size(m))
  end function

  complex(prec) function G_condensed(m, z, y, k)
    integer, intent(in) :: m(:), k
    type(inum), intent(in) :: z(:), y
    type(inum) :: letters(sum(m))
    integer :: j
    if (size(m) /= k .or. size(z) /= k) &
      error stop "polylogs: handyG: G needs as many weights m as letters z, and k is their number"
    if (any(m < 1)) error stop "polylogs: handyG: a weight m of G must be positive"
    letters = toinum(0.0_prec)
    do j = 1, k
      letters(sum(m(:j))) = z(j)
    end do
    G_condensed = G_flat(letters, y)
  end function
end module

module handyG
  use globals, only: prec, set_options, GPLopts => set_options
  use maths_functions, only: clearcache
  use ieps, only: inum, di0, toinum, abs, real, aimag
  use gpl_module, only: G
  implicit none
end module
