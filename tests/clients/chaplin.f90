! A program for CHAPLIN. It reads calls, makes them in several threads, and prints each value
! twice: as a complex number, and as its two parts.
program client
  implicit none
  integer, parameter :: dp = kind(1d0), most_calls = 2000
  integer :: weight(most_calls), word(4, most_calls), calls, k, j, status
  real(dp) :: x(most_calls), y(most_calls)
  complex(dp) :: values(2, most_calls)
  complex(dp), external :: HPL1, HPL2, HPL3, HPL4
  real(dp), external :: HPL1real, HPL2real, HPL3real, HPL4real, HPL1im, HPL2im, HPL3im, HPL4im

  do k = 1, most_calls
    read (*, *, iostat=status) x(k), y(k), weight(k), (word(j, k), j=1, weight(k))
    if (status /= 0) exit
  end do
  calls = k - 1

  !$omp parallel do num_threads(4) schedule(static, 1)
  do k = 1, calls
    values(:, k) = both(weight(k), word(1, k), word(2, k), word(3, k), word(4, k), x(k), y(k))
  end do
  print '(4es25.16e3)', values(:, :calls)

contains

  function both(weight, a, b, c, d, x, y)
    integer, intent(in) :: weight, a, b, c, d
    real(dp), intent(in) :: x, y
    complex(dp) :: both(2), z
    z = cmplx(x, y, dp)
    select case (weight)
    case (1)
      both = [HPL1(a, z), cmplx(HPL1real(a, x, y), HPL1im(a, x, y), dp)]
    case (2)
      both = [HPL2(a, b, z), cmplx(HPL2real(a, b, x, y), HPL2im(a, b, x, y), dp)]
    case (3)
      both = [HPL3(a, b, c, z), cmplx(HPL3real(a, b, c, x, y), HPL3im(a, b, c, x, y), dp)]
    case default
      both = [HPL4(a, b, c, d, z), cmplx(HPL4real(a, b, c, d, x, y), HPL4im(a, b, c, d, x, y), dp)]
    end select
  end function
end program
