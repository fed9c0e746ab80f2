! As client.f90, for the calls in long double.
program long_double
  use, intrinsic :: iso_c_binding, only: c_size_t, ep => c_long_double
  use polylogs
  implicit none
  real(ep) :: x(4) = [0.1_ep, 2.3_ep, -7.7_ep, 1e30_ep], y(4)
  complex(ep) :: z(4)

  z = cmplx(x, [0.7_ep, 0.0_ep, -0.1_ep, 3.0_ep], ep)
  if (polylogs_li3l_array(4_c_size_t, x, y) /= POLYLOGS_OK) error stop "status"
  call show_real("li3(z)", x, y)
  call show_real("li2(z)", x, polylogs_li2l(x))
  call show_real("li3(z)", x, polylogs_li3l(x))
  call show_real("li4(z)", x, polylogs_li4l(x=x))
  call show_real("polylog(7, z)", x, polylogs_polylogl(7, x))
  call show_real("clausen(3, z)", x, polylogs_clausenl(3, x))
  call show("li2(z)", z, polylogs_li2l(z))
  call show("li3(z, side='above')", z, polylogs_li3l(z, POLYLOGS_ABOVE))
  call show("li4(z)", z, polylogs_li4l(z=z))
  call show("polylog(-3, z)", z, polylogs_polylogl(-3, z))

contains

  impure elemental subroutine show_real(expression, argument, value)
    character(*), intent(in) :: expression
    real(ep), intent(in) :: argument, value
    print '(a, 2(" |", es50.39e4))', expression, argument, value
  end subroutine

  impure elemental subroutine show(expression, argument, value)
    character(*), intent(in) :: expression
    complex(ep), intent(in) :: argument, value
    print '(a, 2(" |", 2es50.39e4))', expression, argument, value
  end subroutine

end program
