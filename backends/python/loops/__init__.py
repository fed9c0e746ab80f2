"""The loop integrals, from their differential equations in s. `c` uses dispersion integrals."""
