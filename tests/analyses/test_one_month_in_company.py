"""One month has no second half in which to check the observers' biases."""

import numpy as np
import pandas as pd
import pytest

from analyses.common.lifetime.observers import measure_observers
from seastate.errors import NotEstimable
from seastate.longterm import company


def test_observers_of_a_single_month_are_not_estimable():
    hours = np.arange(300)
    ships, place = np.array([hours % 6, (hours + 1) % 6]), np.zeros((2, 300))
    heights = np.tile(1.0 + hours % 5, (2, 1))
    pairs = company.pairs_of(ships, np.tile(hours, (2, 1)), place, place, heights)
    blocks = pd.DataFrame({"platform": range(6), "month": 0, "reports": 100, "value_sum": 300.0})
    with pytest.raises(NotEstimable, match="in each half"):
        measure_observers(pairs, blocks, None, pd.Series(list("ABCDEF")))
