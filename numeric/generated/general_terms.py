# Written by `abhenry regenerate`. Never edit this file.
"""Each series at one geometry, by the recurrences of its general term."""

from collections.abc import Callable

from flint import arb, fmpq

from numeric.precision import log, mu0, sqrt
from numeric.summation import Strand, Summable


def butterworth_a(radius1: fmpq, radius2: fmpq, distance: fmpq) -> Summable:
    """Coaxial circles far apart, in powers of k."""
    A = radius1
    a = radius2
    d = distance
    k = sqrt(4*A*a/(d**2 + (A + a)**2))
    return Summable(
        x=4*radius1*radius2/(distance**2 + (radius1 + radius2)**2),
        prefactor=arb.pi()*sqrt(A)*sqrt(a)*k**3*mu0()/16,
        closed=0,
        strands=[
            Strand(1, lambda n: (2*n + 3)**2/(4*(n + 1)*(n + 3))),
        ],
        region="k < 1, as for every pair of circles",
    )


def butterworth_b(radius1: fmpq, radius2: fmpq, distance: fmpq) -> Summable:
    """Coaxial circles far apart, in powers of mu = k/k'."""
    A = radius1
    a = radius2
    d = distance
    mu = sqrt(4*A*a/(d**2 + (A - a)**2))
    return Summable(
        x=-4*radius1*radius2/(distance**2 + (radius1 - radius2)**2),
        prefactor=arb.pi()*sqrt(A)*sqrt(a)*mu**3*mu0()/16,
        closed=0,
        strands=[
            Strand(1, lambda n: (2*n + 3)**2/(4*(n + 1)*(n + 3))),
        ],
        region="mu < 1, that is k^2 < 1/2",
    )


def butterworth_c(radius1: fmpq, radius2: fmpq, distance: fmpq) -> Summable:
    """Coaxial circles close together, in powers of k', with the factor k^3."""
    A = radius1
    a = radius2
    d = distance
    k = sqrt(4*A*a/(d**2 + (A + a)**2))
    k_prime = sqrt(d**2 + (A - a)**2)/sqrt(d**2 + (A + a)**2)
    ell = log(4/k_prime)
    return Summable(
        x=(distance**2 + (radius1 - radius2)**2)/(distance**2 + (radius1 + radius2)**2),
        prefactor=sqrt(A)*sqrt(a)*k**3*mu0(),
        closed=0,
        strands=[
            Strand(1, lambda n: (2*n + 3)**2/(4*(n + 1)**2), ell - 2, lambda n: 1/((n + 1)*(2*n + 3))),
        ],
        region="k' < 1, as for every pair of circles",
    )


def butterworth_d(radius1: fmpq, radius2: fmpq, distance: fmpq) -> Summable:
    """Coaxial circles close together, in powers of k', with the factor 1/k."""
    A = radius1
    a = radius2
    d = distance
    k = sqrt(4*A*a/(d**2 + (A + a)**2))
    k_prime = sqrt(d**2 + (A - a)**2)/sqrt(d**2 + (A + a)**2)
    ell = log(4/k_prime)
    return Summable(
        x=(distance**2 + (radius1 - radius2)**2)/(distance**2 + (radius1 + radius2)**2),
        prefactor=sqrt(A)*sqrt(a)*mu0()/k,
        closed=0,
        strands=[
            Strand(1, lambda n: (2*n - 1)**2/(4*(n + 1)**2), ell - 2, lambda n: -3/((n + 1)*(2*n - 1))),
        ],
        region="k' < 1, as for every pair of circles",
    )


def butterworth_e(radius1: fmpq, radius2: fmpq, distance: fmpq) -> Summable:
    """Coaxial circles close together, in powers of 1/mu = k'/k."""
    A = radius1
    a = radius2
    d = distance
    mu = sqrt(4*A*a/(d**2 + (A - a)**2))
    ell = log(4*mu)
    return Summable(
        x=-(distance**2 + (radius1 - radius2)**2)/(4*radius1*radius2),
        prefactor=sqrt(A)*sqrt(a)*mu0(),
        closed=0,
        strands=[
            Strand(1, lambda n: (2*n - 1)*(2*n + 3)/(4*(n + 1)**2), ell - 2, lambda n: -(2*n + 5)/((n + 1)*(2*n - 1)*(2*n + 3))),
        ],
        region="mu > 1, that is k^2 > 1/2",
    )


def butterworth_f(radius: fmpq, length: fmpq, turns: fmpq) -> Summable:
    """A long current sheet, in powers of k."""
    a = radius
    b = length
    L_1 = arb.pi()*a**2*mu0()*turns**2/b
    k = 2*a/sqrt(4*a**2 + b**2)
    k_prime = b/sqrt(4*a**2 + b**2)
    return Summable(
        x=4*radius**2/(length**2 + 4*radius**2),
        prefactor=L_1/k_prime,
        closed=-4*k/(3*arb.pi()),
        strands=[
            Strand(1, lambda n: (2*n - 1)*(2*n + 3)/(4*(n + 1)*(n + 2))),
        ],
        region="k < 1, as for every sheet",
    )


def butterworth_h(radius: fmpq, length: fmpq, turns: fmpq) -> Summable:
    """A long current sheet, in powers of 2a/b."""
    a = radius
    b = length
    L_1 = arb.pi()*a**2*mu0()*turns**2/b
    diameter_over_length = 2*a/b
    return Summable(
        x=-4*radius**2/length**2,
        prefactor=L_1,
        closed=-4*diameter_over_length/(3*arb.pi()),
        strands=[
            Strand(1, lambda n: (2*n - 1)*(2*n + 1)/(4*(n + 1)*(n + 2))),
        ],
        region="2a/b < 1, a length above the diameter",
    )


def butterworth_k(radius: fmpq, length: fmpq, turns: fmpq) -> Summable:
    """A short current sheet, in powers of k'."""
    a = radius
    b = length
    L_1 = arb.pi()*a**2*mu0()*turns**2/b
    k = 2*a/sqrt(4*a**2 + b**2)
    k_prime = b/sqrt(4*a**2 + b**2)
    one_less_k = k_prime**2/(k + 1)
    ell = log(4/k_prime)
    return Summable(
        x=length**2/(length**2 + 4*radius**2),
        prefactor=2*L_1/(arb.pi()*k**2*k_prime),
        closed=2*one_less_k*(k**2 + k + 1)/3,
        strands=[
            Strand(k_prime**2, lambda n: (2*n - 1)*(2*n + 3)/(4*(n + 1)*(n + 2)), ell + fmpq(-3, 2), lambda n: -(6*n + 8*(n + 1)**2 + 9)/(2*(n + 1)*(n + 2)*(2*n - 1)*(2*n + 3))),
        ],
        region="k' < 1, as for every sheet",
    )


def butterworth_l(radius: fmpq, length: fmpq, turns: fmpq) -> Summable:
    """A short current sheet, in powers of b/2a."""
    a = radius
    b = length
    L_1 = arb.pi()*a**2*mu0()*turns**2/b
    length_over_diameter = b/(2*a)
    ell = log(4/length_over_diameter)
    return Summable(
        x=-length**2/(4*radius**2),
        prefactor=2*L_1*length_over_diameter/arb.pi(),
        closed=0,
        strands=[
            Strand(1, lambda n: (2*n - 1)*(2*n + 1)/(4*(n + 1)*(n + 2)), ell + fmpq(-1, 2), lambda n: -3*(-2*n + 4*(n + 1)**2 - 3)/(2*(n + 1)*(n + 2)*(2*n - 1)*(2*n + 1))),
        ],
        region="b/2a < 1, a length below the diameter",
    )


def landen_far(radius1: fmpq, radius2: fmpq, distance: fmpq) -> Summable:
    """Coaxial circles far apart, in powers of Landen's modulus k_1 = (1 - k')/(1 + k')."""
    A = radius1
    a = radius2
    d = distance
    k = sqrt(4*A*a/(d**2 + (A + a)**2))
    k_prime = sqrt(d**2 + (A - a)**2)/sqrt(d**2 + (A + a)**2)
    k_1 = k**2/(k_prime + 1)**2
    return Summable(
        x=16*radius1**2*radius2**2/((distance**2 + (radius1 + radius2)**2)**2*(sqrt(distance**2 + (radius1 - radius2)**2)/sqrt(distance**2 + (radius1 + radius2)**2) + 1)**4),
        prefactor=arb.pi()*sqrt(A)*sqrt(a)*sqrt(k_1)**3*mu0()/2,
        closed=0,
        strands=[
            Strand(1, lambda n: (2*n + 1)*(2*n + 3)/(4*(n + 1)*(n + 2))),
        ],
        region="k_1 < 1, as for every pair of circles",
    )


def landen_near(radius1: fmpq, radius2: fmpq, distance: fmpq) -> Summable:
    """Coaxial circles close together, in powers of Landen's complement k_0' = (1 - k)/(1 + k)."""
    A = radius1
    a = radius2
    d = distance
    k = sqrt(4*A*a/(d**2 + (A + a)**2))
    k_prime = sqrt(d**2 + (A - a)**2)/sqrt(d**2 + (A + a)**2)
    k_0_prime = k_prime**2/(k + 1)**2
    one_less_k_0_prime = 2*k/(k + 1)
    ell = log(4/k_0_prime)
    return Summable(
        x=(distance**2 + (radius1 - radius2)**2)**2/((distance**2 + (radius1 + radius2)**2)**2*(2*sqrt(radius1*radius2/(distance**2 + (radius1 + radius2)**2)) + 1)**4),
        prefactor=sqrt(A)*sqrt(a)*mu0()/(2*one_less_k_0_prime),
        closed=-4,
        strands=[
            Strand((k_0_prime + 1)**2, lambda n: (2*n + 1)**2/(4*(n + 1)**2), ell, lambda n: -1/((n + 1)*(2*n + 1))),
            Strand(-2*k_0_prime**2, lambda n: (2*n + 1)*(2*n + 3)/(4*(n + 1)*(n + 2)), ell + fmpq(-1, 2), lambda n: -(2*n + 4*(n + 1)**2 + 3)/(2*(n + 1)*(n + 2)*(2*n + 1)*(2*n + 3))),
        ],
        region="k_0' < 1, as for every pair of circles",
    )


def sheet_2a_over_b(radius: fmpq, length: fmpq, turns: fmpq) -> Summable:
    """A long current sheet, in powers of 2a/b: the slower twin of butterworth_h."""
    a = radius
    b = length
    L_1 = arb.pi()*a**2*mu0()*turns**2/b
    k_prime = b/sqrt(4*a**2 + b**2)
    diameter_over_length = 2*a/b
    return Summable(
        x=-4*radius**2/length**2,
        prefactor=L_1/k_prime**4,
        closed=-4*diameter_over_length*k_prime**4/(3*arb.pi()),
        strands=[
            Strand(1, lambda n: (2*n + 3)*(2*n + 5)/(4*(n + 1)*(n + 2))),
        ],
        region="2a/b < 1, a length above the diameter",
    )


def sheet_b_over_2a(radius: fmpq, length: fmpq, turns: fmpq) -> Summable:
    """A short current sheet, in powers of b/2a: the slower twin of butterworth_l."""
    a = radius
    b = length
    L_1 = arb.pi()*a**2*mu0()*turns**2/b
    k = 2*a/sqrt(4*a**2 + b**2)
    k_prime = b/sqrt(4*a**2 + b**2)
    length_over_diameter = b/(2*a)
    one_less_k = k_prime**2/(k + 1)
    ell = log(4/length_over_diameter)
    return Summable(
        x=-length**2/(4*radius**2),
        prefactor=2*L_1*length_over_diameter/(arb.pi()*k**4),
        closed=2*one_less_k*(k + 1)*(k**2 + 1)/(3*length_over_diameter**2),
        strands=[
            Strand(1, lambda n: (2*n + 3)*(2*n + 5)/(4*(n + 1)*(n + 2)), ell + fmpq(-11, 6), lambda n: (6*n + 4*(n + 1)**2 + 9)/(2*(n + 1)*(n + 2)*(2*n + 3)*(2*n + 5))),
        ],
        region="b/2a < 1, a length below the diameter",
    )


def sheet_k(radius: fmpq, length: fmpq, turns: fmpq) -> Summable:
    """A long current sheet, in powers of k: the slower twin of butterworth_f."""
    a = radius
    b = length
    L_1 = arb.pi()*a**2*mu0()*turns**2/b
    k = 2*a/sqrt(4*a**2 + b**2)
    k_prime = b/sqrt(4*a**2 + b**2)
    return Summable(
        x=4*radius**2/(length**2 + 4*radius**2),
        prefactor=L_1*k_prime,
        closed=-4*k/(3*arb.pi()*k_prime**2),
        strands=[
            Strand(1, lambda n: (2*n + 1)*(2*n + 5)/(4*(n + 1)*(n + 2))),
        ],
        region="k < 1, as for every sheet",
    )


def sheet_k_prime(radius: fmpq, length: fmpq, turns: fmpq) -> Summable:
    """A short current sheet, in powers of k': the slower twin of butterworth_k."""
    a = radius
    b = length
    L_1 = arb.pi()*a**2*mu0()*turns**2/b
    k = 2*a/sqrt(4*a**2 + b**2)
    k_prime = b/sqrt(4*a**2 + b**2)
    one_less_k = k_prime**2/(k + 1)
    ell = log(4/k_prime)
    return Summable(
        x=length**2/(length**2 + 4*radius**2),
        prefactor=2*L_1/(arb.pi()*k_prime),
        closed=2*one_less_k/3,
        strands=[
            Strand(k_prime**2, lambda n: (2*n + 1)*(2*n + 5)/(4*(n + 1)*(n + 2)), ell + fmpq(-5, 6), lambda n: -3*(2*n + 3)/(2*(n + 1)*(n + 2)*(2*n + 1)*(2*n + 5))),
        ],
        region="k' < 1, as for every sheet",
    )


def spielrein(inner_radius: fmpq, outer_radius: fmpq, turns: fmpq) -> Summable:
    """A wide disk coil, in powers of alpha, its inner radius over its outer."""
    A = outer_radius
    alpha = inner_radius/outer_radius
    width = (-inner_radius + outer_radius)/outer_radius
    alpha_log = (arb(0) if alpha == 0 else -alpha**3*log(alpha))
    return Summable(
        x=inner_radius**2/outer_radius**2,
        prefactor=2*A*mu0()*turns**2/(3*width**2),
        closed=-alpha**3*(-2*arb.const_catalan() - arb.pi()/12 + 1 + arb.pi()*log(2)) - arb.pi()*alpha_log/2 - 1 + 2*arb.const_catalan(),
        strands=[
            Strand(9*arb.pi()*alpha**5/160, lambda n: (n + 1)*(2*n + 3)*(2*n + 5)**2/(4*(n + 2)**2*(n + 3)*(2*n + 7))),
        ],
        region="alpha < 1, as for every disk",
    )


SERIES: dict[str, dict[str, Callable[..., Summable]]] = {
    "coaxial_circles": {
        "butterworth_a": butterworth_a,
        "butterworth_b": butterworth_b,
        "butterworth_c": butterworth_c,
        "butterworth_d": butterworth_d,
        "butterworth_e": butterworth_e,
        "landen_far": landen_far,
        "landen_near": landen_near,
    },
    "current_sheet": {
        "butterworth_f": butterworth_f,
        "butterworth_h": butterworth_h,
        "butterworth_k": butterworth_k,
        "butterworth_l": butterworth_l,
        "sheet_2a_over_b": sheet_2a_over_b,
        "sheet_b_over_2a": sheet_b_over_2a,
        "sheet_k": sheet_k,
        "sheet_k_prime": sheet_k_prime,
    },
    "disk_coil": {
        "spielrein": spielrein,
    },
}
