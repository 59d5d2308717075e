"""The recurrences of every series that has them, for `numeric.summation`."""

from collections import defaultdict

from sympy import Expr

from derive.emit.python import in_balls
from derive.generate import generates
from derive.model import GeneralTerm, Series, Strand
from derive.registry import series, series_names

_PREAMBLE = '''"""Each series at one geometry, by the recurrences of its general term."""

from collections.abc import Callable

from flint import arb, fmpq

from numeric.precision import log, mu0, sqrt
from numeric.summation import Strand, Summable
'''


@generates("general_terms.py")
def general_terms() -> str:
    functions, families = [], defaultdict(list)
    for name in series_names():
        derived = series(name, 0)
        if derived.general and derived.general.strands:
            functions.append(_function(derived, derived.general))
            families[derived.quantity].append(name)
    index = ["SERIES: dict[str, dict[str, Callable[..., Summable]]] = {"]
    for quantity, names in families.items():
        index += [f'    "{quantity}": {{', *(f'        "{name}": {name},' for name in names), "    },"]
    return "\n\n".join([_PREAMBLE, *functions, "\n".join([*index, "}"])])


def _function(derived: Series, general: GeneralTerm) -> str:
    # Written out in the arguments, the variable is usually rational, and a term then costs no long product.
    variable = derived.in_arguments(general.variable)
    parts = [part for strand in general.strands for part in (strand.weight, strand.first)]
    definitions = derived.definitions_for(derived.prefactor, general.closed, *parts)
    lines = [
        f"def {derived.name}({', '.join(f'{symbol}: fmpq' for symbol in derived.arguments)}) -> Summable:",
        f'    """{derived.title}."""',
        *(f"    {item.symbol} = {in_balls(item.value)}" for item in definitions),
        "    return Summable(",
        f"        x={in_balls(variable)},",
        f"        prefactor={in_balls(derived.prefactor)},",
        f"        closed={in_balls(general.closed)},",
        "        strands=[",
        *(f"            {_strand(strand)}," for strand in general.strands),
        "        ],",
        f'        region="{derived.region.text}",',
        "    )\n",
    ]
    return "\n".join(lines)


def _strand(strand: Strand) -> str:
    def recurrence(expr: Expr) -> str:
        return f"lambda n: {in_balls(expr)}"

    logarithmic = "" if strand.step is None else f", {in_balls(strand.first)}, {recurrence(strand.step)}"
    return f"Strand({in_balls(strand.weight)}, {recurrence(strand.ratio)}{logarithmic})"
