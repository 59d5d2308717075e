"""A quotient of two polynomials with exact coefficients."""

from collections.abc import Sequence
from dataclasses import dataclass

from flint import arb, arb_poly, fmpq, fmpq_poly

from derive.fits.curve import Interval
from derive.fits.problem import Shape


@dataclass(frozen=True)
class Quotient:
    """Coefficients of rising powers of x − `origin`."""

    numerator: Sequence[fmpq]
    denominator: Sequence[fmpq]
    origin: fmpq

    def shape(self) -> Shape:
        """The quotient as a function, at the present working precision."""
        above, below = (arb_poly([arb(c).mid() for c in part]) for part in (self.numerator, self.denominator))

        def value(x: fmpq) -> arb:
            y = arb(x - self.origin).mid()
            return above(y).mid() / below(y).mid()

        return value

    def has_pole(self, interval: Interval) -> bool:
        """Whether the denominator vanishes anywhere on `interval`, decided exactly."""
        below = fmpq_poly(list(self.denominator))(fmpq_poly([interval.low - self.origin, interval.width]))
        return _has_root(below // below.gcd(below.derivative())) if below.degree() > 0 else below == 0


def _has_root(square_free: fmpq_poly) -> bool:
    """Whether there is a root from 0 to 1, by Descartes' rule of signs and bisection."""
    pending = [square_free]
    while pending:
        part = pending.pop()
        if part(0) * part(1) <= 0:
            return True
        # The roots between 0 and 1 become the positive roots of this polynomial.
        mapped = fmpq_poly(part.coeffs()[::-1])(fmpq_poly([1, 1]))
        if len({c > 0 for c in mapped.coeffs() if c}) > 1:
            pending += [part(fmpq_poly([start, 1]) / 2) for start in (0, 1)]
    return False
