! A program for hplog. It reads calls, makes them in several threads, and prints all their arrays.
program client
  implicit none
  integer, parameter :: dp = kind(1d0), most_calls = 200, most_words = 3**6
  real(dp), parameter :: untouched = 777
  integer :: top(most_calls), nw(most_calls), n1(most_calls), n2(most_calls), calls, k, w, status
  real(dp) :: x(most_calls)
  complex(dp), allocatable :: Hc(:, :, :)
  real(dp), allocatable :: Hr(:, :, :), Hi(:, :, :)
  external :: hplog, hplog5, hplog6

  do k = 1, most_calls
    read (*, *, iostat=status) top(k), x(k), nw(k), n1(k), n2(k)
    if (status /= 0) exit
  end do
  calls = k - 1
  allocate (Hc(most_words, 6, calls), source=cmplx(untouched, untouched, dp))
  allocate (Hr(most_words, 6, calls), Hi(most_words, 6, calls), source=untouched)

  !$omp parallel do num_threads(4) schedule(static, 1)
  do k = 1, calls
    call evaluate(top(k), x(k), nw(k), Hc(:, :, k), Hr(:, :, k), Hi(:, :, k), n1(k), n2(k))
  end do

  do k = 1, calls
    do w = 1, 6
      call show(Hc(:, w, k), Hr(:, w, k), Hi(:, w, k))
    end do
  end do

contains

  subroutine evaluate(top, x, nw, c, r, i, n1, n2)
    integer, intent(in) :: top, nw, n1, n2
    real(dp), intent(in) :: x
    complex(dp), intent(inout) :: c(most_words, 6)
    real(dp), intent(inout) :: r(most_words, 6), i(most_words, 6)
    select case (top)
    case (4)
      call hplog(x, nw, c(:, 1), c(:, 2), c(:, 3), c(:, 4), r(:, 1), r(:, 2), r(:, 3), r(:, 4), &
                 i(:, 1), i(:, 2), i(:, 3), i(:, 4), n1, n2)
    case (5)
      call hplog5(x, nw, c(:, 1), c(:, 2), c(:, 3), c(:, 4), c(:, 5), &
                  r(:, 1), r(:, 2), r(:, 3), r(:, 4), r(:, 5), &
                  i(:, 1), i(:, 2), i(:, 3), i(:, 4), i(:, 5), n1, n2)
    case (6)
      call hplog6(x, nw, c(:, 1), c(:, 2), c(:, 3), c(:, 4), c(:, 5), c(:, 6), &
                  r(:, 1), r(:, 2), r(:, 3), r(:, 4), r(:, 5), r(:, 6), &
                  i(:, 1), i(:, 2), i(:, 3), i(:, 4), i(:, 5), i(:, 6), n1, n2)
    end select
  end subroutine

  ! One line, with four numbers for each element that was written.
  subroutine show(c, r, i)
    complex(dp), intent(in) :: c(:)
    real(dp), intent(in) :: r(:), i(:)
    logical :: is_written(size(c))
    integer :: j
    is_written = abs(real(c) - untouched) + abs(r - untouched) + abs(i - untouched) > 0
    print '(*(es25.16e3))', (c(j), r(j), i(j), j=1, findloc(is_written, .true., 1, back=.true.))
  end subroutine
end program
