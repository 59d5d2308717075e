"""Python source: for the numbers of mpmath code, and for the ball arithmetic of `numeric.generated`."""

from sympy import Basic, Expr, S
from sympy.printing.precedence import PRECEDENCE
from sympy.printing.str import StrPrinter

from derive.emit.text import decimal
from derive.frobenius import to_fmpq
from derive.model import mu0


class _Python(StrPrinter):
    """No two bare integers are ever divided: `exact` makes a rational of the target's own kind."""

    exact = ""

    def _print_Rational(self, number: Expr) -> str:
        return str(number.p) if number.q == 1 else self.exact.format(number.p, number.q)

    def _print_Pow(self, power: Expr, rational: bool = False) -> str:
        if power.exp.is_Rational and power.exp.q == 2 and abs(power.exp) != S.Half:
            return f"sqrt({self._print(power.base)})**{self.parenthesize(2 * power.exp, PRECEDENCE['Pow'])}"
        return super()._print_Pow(power, rational)

    def _print_Abs(self, call: Expr) -> str:
        return f"abs({self._print(call.args[0])})"

    def _print_Equality(self, relation: Basic) -> str:
        return f"{self._print(relation.lhs)} == {self._print(relation.rhs)}"

    def _print_Piecewise(self, cases: Expr) -> str:
        *special, (general, _) = cases.args
        branches = (f"{self._branch(value)} if {self._print(condition)} else " for value, condition in special)
        return f"({''.join(branches)}{self._branch(general)})"

    def _branch(self, value: Expr) -> str:
        return self._print(value)


class _Mpmath(_Python):
    exact = "mpf({})/{}"

    def _print_Exp1(self, _: Expr) -> str:
        return "exp(1)"

    def _print_EulerGamma(self, _: Expr) -> str:
        return "euler"

    def _print_Catalan(self, _: Expr) -> str:
        return "catalan"


class _Balls(_Python):
    exact = "fmpq({}, {})"

    def _branch(self, value: Expr) -> str:
        """A bare integer here could be divided by another further on, and become a float."""
        return f"arb({value})" if value.is_Integer else self._print(value)

    def _print_Pi(self, _: Expr) -> str:
        return "arb.pi()"

    def _print_Catalan(self, _: Expr) -> str:
        return "arb.const_catalan()"

    def _print_Symbol(self, symbol: Expr) -> str:
        return "mu0()" if symbol == mu0 else symbol.name


def in_balls(expr: Basic) -> str:
    """`expr` over fmpq and arb values, with `sqrt`, `log` and `mu0` from `numeric.precision`."""
    return _Balls().doprint(expr)


def in_mpmath(number: Expr) -> str:
    """An exact number, as an expression that mpmath evaluates at its working precision."""
    if number.is_Rational and number.q % 5 == 0 and "/" not in (text := decimal(to_fmpq(number))):
        return f'mpf("{text}")'
    return f"mpf({number})" if number.is_Integer else _Mpmath().doprint(number)
