"""The public functions, in a file for each family."""
