"""Li_s of any order, the integrals of quantum gases and their inverses, at any precision."""
