"""Read the kite from kite.m, and see how it cancels next to s = 0, where it tends to pi^2/3.

python examples/kite_from_file.py
"""

from pathlib import Path

from polylogs import formulas

BOOK = formulas.read(Path(__file__).with_name("kite.m"))


def main() -> None:
    s = [-(10.0**-power) for power in range(0, 16, 3)]
    values, errors = BOOK["kite"].with_errors(s=s, x=1)
    redone = BOOK["kite"](s=s, x=1, tolerance=1e-13)
    stable = BOOK["kiteInG"](s=s, x=1)
    print(f"{'s':>6} {'in doubles':>17} {'its error':>9} {'redone':>17} {'from G':>17}")
    for row in zip(s, values.real, errors, redone.real, stable.real, strict=True):
        print("{:6.0e} {:17.14f} {:9.0e} {:17.14f} {:17.14f}".format(*row))


if __name__ == "__main__":
    main()
