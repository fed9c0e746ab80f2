! A Fortran program for both interfaces, in fixed and in free form.
      program both
      call use_tsil
      call use_3vil
      end

      subroutine show(value, name, of)
      complex(kind(1d0)) value
      character(*) name, of
      print '(4a,2es26.17)', of, '["', name, '"]|', value
      end

      subroutine use_tsil
      implicit none
      include 'tsil_fort.inc'
      character(*), parameter :: of = 'kite(1, 2, 3, 4, 5, 30, 7)'
      call tsilfevaluate(1d0, 2d0, 3d0, 4d0, 5d0, 7d0, 30d0)
      call show(M, 'M', of)
      call show(U(uyxv), 'Uuyxv', of)
      call show(T(xuv), 'Txuv', of)
      call show(S(uxv), 'Suxv', of)
      call show(B(yu), 'Byu', of)
      call show(V(xzuv), 'Vxzuv', of)
      call show(Tbar(vxu), 'TBARvxu', of)
      call show(Ubold(yuzv, 1), 'UUyuzv0', of)
      call show(Vbold(zxyv, 2), 'VVzxyv1', of)
      call show(Tbold(zyv, 2), 'TTzyv1', of)
      call show(Sbold(vyz, 3), 'SSvyz2', of)
      end

      subroutine use_3vil
      implicit none
      include '3vil_fort.inc'
      character(*), parameter :: of = 'tetrahedron(1,2,3,4,5,6,7)'
      call tvilfevaluate(1d0, 2d0, 3d0, 4d0, 5d0, 6d0, 7d0)
      call show(II(wxz), 'Iwxz', of)
      call show(Fbar(vuyz), 'FBARvuyz', of)
      call show(F(xvwz), 'Fxvwz', of)
      call show(E(2), 'Evwxz', of)
      call show(G(yvwxz), 'Gyvwxz', of)
      call show(H, 'H', of)
      call show(IIbold(uwy, 2), 'IIuwy1', of)
      call show(Fbold(yuvz, 3), 'FFyuvz2', of)
      call show(Ebold(3, 1), 'EEuvyz0', of)
      call show(Gbold(xuvyz, 4), 'GGxuvyz3', of)
      call show(Hbold(2), 'HH1', of)
      end
