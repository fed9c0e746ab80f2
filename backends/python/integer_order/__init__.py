"""Li_n and the Clausen and Glaisher functions, in doubles."""
