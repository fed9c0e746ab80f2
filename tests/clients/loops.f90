! A loop that the compiler may vectorise. It prints how many values differ from the array call's.
program loops
  use, intrinsic :: iso_c_binding
  use polylogs
  implicit none
  integer, parameter :: n = 4003
  real(c_double) :: x(n), in_loop(n), in_array(n)
  integer :: i
  x = [(0.01_c_double * (i - 2000), i = 1, n)]
  !$omp simd
  do i = 1, n
    in_loop(i) = polylogs_li3(x(i))
  end do
  if (polylogs_li3_array(int(n, c_size_t), x, in_array) /= POLYLOGS_OK) error stop
  print '(i0)', count(abs(in_loop - in_array) > 0)
end program
