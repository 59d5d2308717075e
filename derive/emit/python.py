"""Python source: for mpmath, which users get, and for the ball arithmetic of `numeric.generated`."""

from sympy import Basic, Expr, S
from sympy.printing.precedence import PRECEDENCE
from sympy.printing.str import StrPrinter

from derive.model import Series, mu0
from numeric.quantity import find_quantity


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
        branches = (f"{self._print(value)} if {self._print(condition)} else " for value, condition in special)
        return f"({''.join(branches)}{self._print(general)})"


class _Mpmath(_Python):
    exact = "mpf({})/{}"

    def _print_Catalan(self, _: Expr) -> str:
        return "catalan"


class _Balls(_Python):
    exact = "fmpq({}, {})"

    def _print_Pi(self, _: Expr) -> str:
        return "arb.pi()"

    def _print_Catalan(self, _: Expr) -> str:
        return "arb.const_catalan()"

    def _print_Symbol(self, symbol: Expr) -> str:
        return "mu0()" if symbol == mu0 else symbol.name


def in_balls(expr: Basic) -> str:
    """`expr` over fmpq and arb values, with `sqrt`, `log` and `mu0` from `numeric.precision`."""
    return _Balls().doprint(expr)


def mpmath_function(series: Series) -> str:
    show = _Mpmath().doprint
    quantity = find_quantity(series.quantity)
    names = [symbol.name for symbol in series.arguments]
    defaults = {name: f"={value}" for name, value in quantity.defaults.items() if value is not None}
    body = [f"{name} = mpf({name})" for name in names]
    body.append("mu0 = 4*pi/10**7")
    body += [f"{item.symbol} = {show(item.value)}" for item in series.definitions_for(series.prefactor, series.bracket)]
    body += [
        f"return {show(series.prefactor)} * fsum([",
        *(f"    {show(t.expr)}," for t in series.terms),
        "])",
    ]
    known = ("atan", "catalan", "fsum", "log", "log1p", "mpf", "pi", "sqrt")
    used = [name for name in known if any(name in line for line in body)]
    return "\n".join(
        [
            f"from mpmath import {', '.join(used)}\n\n",
            f"def {series.name}({', '.join(name + defaults.get(name, '') for name in names)}):",
            f'    """{series.title}.\n',
            f"    {series.quantity} in SI units, to order {series.order} in {series.small}.",
            f"    Valid where {series.region.text}.",
            f"    Made by: abhenry series {series.name} --order {series.order} --format mpmath",
            '    """',
            *(f"    {line}" for line in body),
        ]
    )
