(* The two-loop kite M(0,0,x,x,0) of kite.py, as an ancillary file would have it. *)

F[z_] := 6 PolyLog[3, z] - 4 Log[z] PolyLog[2, z] - Log[z]^2 Log[1 - z];

kite = (F[x/(x - s)] - 6 Zeta[3])/s;

(* The same in generalized polylogarithms. Nothing cancels in this form as s goes to 0. *)
kiteInG = 2 (G[{x, 0, x}, s] - G[{0, x, x}, s] - Zeta[2] G[{x}, s])/s;
