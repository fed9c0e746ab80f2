! A program for handyG. It checks that every form of G agrees with the flat one of inum. Then it
! reads calls of G(m, z, y), makes them in several threads, and prints their values.
program client
  use handyG
  implicit none
  integer, parameter :: most_calls = 1000, longest = 16
  integer :: depth(most_calls), m(longest, most_calls), calls, k, j, status
  type(inum) :: z(longest, most_calls), y(most_calls)
  complex(prec) :: values(most_calls)

  call GPLopts(mpldel=1e-3_prec, lidel=1e-3_prec, hcircle=2.0_prec)
  call set_options(1e-3_prec)
  call check_numbers
  call check_forms

  do k = 1, most_calls
    read (*, *, iostat=status) y(k), depth(k), (m(j, k), z(j, k), j=1, depth(k))
    if (status /= 0) exit
  end do
  calls = k - 1

  !$omp parallel do num_threads(4) schedule(static, 1)
  do k = 1, calls
    call clearcache
    values(k) = G(m(:depth(k), k), z(:depth(k), k), y(k))
  end do
  print '(2es25.16e3)', values(:calls)

contains

  subroutine expect(what, differences)
    character(*), intent(in) :: what
    real(prec), intent(in) :: differences(:)
    if (all(abs(differences) <= 0)) return
    print *, what, differences
    error stop
  end subroutine

  subroutine check_numbers
    complex(prec), parameter :: c(3) = [(3, -4), (-2, 0), (0, 1)]
    type(inum) :: a(3), one
    real(prec) :: parts(6)
    a = toinum(c, -di0)
    call expect("the sides", real(a%i0 - [-1, -1, 1], prec))
    call expect("arrays", [abs(a) - [5, 2, 1], real(a) - real(c), aimag(a) - aimag(c)])
    one = toinum(c(1))
    call expect("one", [abs(one) - 5, real(one) - 3, aimag(one) + 4, one%i0 + 1.0_prec])
    one = toinum(2.0_prec, -di0)
    call expect("a real", [real(one) - 2, aimag(one), one%i0 + 1.0_prec])
    a(3:1:-1) = toinum([1, 2, 3])
    call expect("integers", [real(a) - [3, 2, 1], real(a%i0 - di0, prec)])
    parts(::2) = real(toinum(real(c), -di0))
    call expect("a result with gaps", parts(::2) - real(c))
  end subroutine

  subroutine check_forms
    real(prec), parameter :: a(3) = [1, 0, -2], x = 3
    complex(prec), parameter :: c(3) = a, w = x
    type(inum), target :: numbers(4)
    real(prec), allocatable :: shifted(:)
    real(prec) :: rows(2, 4)
    complex(prec), pointer :: components(:)
    complex(prec) :: flat
    numbers = [inum(1, +1), inum(0, +1), inum(-2, di0), inum(x, di0)]
    flat = G(numbers(:3), numbers(4))
    call expect("superflat", abs([G([1, 0, -2, 3]), G([a, x]), G([c, w])] - flat))
    call expect("flat", abs([G(a, x), G(c, w), G(y=x, z_flat=a)] - flat))
    call expect("condensed", abs([G([1, 2], a(::2), x), G([1, 2], c(::2), w), &
                                  G([1, 2], numbers(:3:2), numbers(4)), &
                                  G([1, 2], numbers(:3:2), numbers(4), 2)] - flat))
    allocate (shifted(-1:2))
    shifted(:) = [a, x]
    rows(2, 4:1:-1) = shifted
    components => numbers%c
    call expect("sections", abs([G(shifted), G(rows(2, 4:1:-1))] - flat))
    call expect("components", abs([G(numbers%c), G(components)] - flat))
    call expect("no letters", abs([G([x]), G(a(3:1), x)] - 1))
  end subroutine
end program
