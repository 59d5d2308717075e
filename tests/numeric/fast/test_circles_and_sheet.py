"""The float64 circles and sheet against the arithmetic-geometric mean in ball arithmetic."""

import itertools

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from numeric import fast
from numeric.fast.operations import LARGE, SMALL
from tests.fast_support import around, assert_within, spread

BOUND = 2e-15
EDGES = [
    np.nan,
    -np.inf,
    -1.0,
    0.0,
    5e-324,
    3e-310,
    1e-200,
    SMALL,
    2 * SMALL,
    1.0,
    LARGE / 2,
    LARGE,
    1e160,
    1.7e308,
    np.inf,
]
lengths = st.floats(1e-6, 1e6)


def grid(*axes):
    return np.array(list(itertools.product(*axes))).T


@pytest.mark.parametrize("decades", [0.5, 12, 300])
def test_circles_of_all_proportions(decades):
    first, second, distance = (spread(seed, -decades, decades, 2000) for seed in range(3))
    assert_within(BOUND, "coaxial_circles", first, second, distance * (-1) ** np.arange(2000))


def test_circles_that_nearly_touch():
    radius, gap, distance = spread(1, -3, 3, 1500), spread(2, -16, 0, 1500), spread(3, -16, 0, 1500)
    gap[:300], distance[300:600] = 0, 0
    assert_within(BOUND, "coaxial_circles", radius, radius * (1 + gap), radius * distance)
    assert_within(BOUND, "coaxial_circles", 3.0, around(3.0)[:, None], [0, 1e-300, -1e-17])


def test_equal_circles_at_any_distance():
    radius = spread(1, -307, 308, 500)
    assert_within(BOUND, "coaxial_circles", radius, radius, spread(2, -323, 308, 500))


def test_circles_at_the_ends_of_float64():
    assert_within(BOUND, "coaxial_circles", *grid(EDGES, EDGES, EDGES))


@pytest.mark.parametrize("name", ["current_sheet", "nagaoka_coefficient"])
@pytest.mark.parametrize("decades", [0.3, 12, 308])
def test_sheets_of_all_proportions(name, decades):
    assert_within(BOUND, name, spread(1, -decades, decades, 1200), spread(2, -decades, decades, 1200))


@pytest.mark.parametrize("name", ["current_sheet", "nagaoka_coefficient"])
def test_sheets_as_long_as_they_are_wide(name):
    radius = spread(1, -2, 2, 100)
    assert_within(BOUND, name, radius[:, None], [around(2 * value) for value in radius])


def test_sheets_at_the_ends_of_float64():
    assert_within(BOUND, "nagaoka_coefficient", *grid(EDGES, EDGES))
    assert_within(BOUND, "current_sheet", *grid(EDGES, EDGES, [np.nan, -3, 0, 1e-170, 7.3, 1e170, np.inf]))


@given(lengths, lengths, lengths, st.integers(-800, 800))
def test_circles_are_symmetric_and_scale(first, second, distance, power):
    value, factor = fast.coaxial_circles(first, second, distance), 2.0**power
    assert fast.coaxial_circles(second, first, -distance) == value
    resized = fast.coaxial_circles(first * factor, second * factor, distance * factor)
    assert resized == pytest.approx(value * factor, rel=BOUND, abs=0)


@given(st.floats(0.1, 10))
def test_the_curvature_of_a_sheet_in_its_length_is_the_coupling_of_its_ends(length):
    """L·length² is the double integral of M along the sheet."""
    near = length * np.array([0.999, 1, 1.001])
    curvature = np.diff(fast.current_sheet(1, near, turns=near), 2)[0] / (length / 1000) ** 2
    assert curvature == pytest.approx(2 * fast.coaxial_circles(1, 1, length), rel=1e-5, abs=0)
