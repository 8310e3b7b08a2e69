"""Values given as the middles of classes, as scatter tables give them."""

import numpy as np
import pytest
from scipy.stats import weibull_min

from seastate.longterm import CodedValues, fit_law


@pytest.mark.parametrize("resolution", [None, 0.5])
def test_middles_give_back_the_distribution(resolution):
    edges = np.arange(0.5, 14, 0.5)
    counts = np.round(1e5 * np.diff(weibull_min.cdf(edges, 1.4, loc=0.8, scale=2.0)))
    values = CodedValues.of_heights(edges[:-1] + 0.25, counts, resolution=resolution)
    assert (values.lower[0], values.upper[0]) == (0.5, 1.0)
    fit = fit_law(values, "weibull3")
    assert [fit["shape"], fit["scale"], fit["location"]] == pytest.approx([1.4, 2, 0.8], abs=0.01)


@pytest.mark.parametrize(
    ("code", "width"),
    [(CodedValues.of_heights, 1), (CodedValues.of_heights, 0.25), (CodedValues.of_speeds, 2)],
)
def test_other_widths(code, width):
    values = code(((np.arange(6) + 0.5) * width).round(2))
    assert values.lower == pytest.approx(np.arange(6) * width)
    assert values.upper == pytest.approx(np.arange(1, 7) * width)


def test_a_lake_in_half_metres_is_not_taken_for_middles():
    values = CodedValues.of_heights([0.5, 1, 1.5, 2, 2.5, 3.5], [950, 30, 10, 5, 3, 2])
    assert (values.lower[0], values.upper[0]) == (0.25, 0.75)
