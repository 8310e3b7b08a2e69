"""Two routes that are studied in forks give what one process gives."""

import sys

import numpy as np
import pytest

import analyses
import data_loaders
from reports.writing import files_of, page_of


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks")
def test_forks_give_the_same_comparison_with_one_reading_log(stations, cores):
    def heights(time):
        return np.random.default_rng(len(time)).gamma(4, 0.5, len(time)).round(1)

    table = data_loaders.load(stations((1, heights, 1), (3, heights, 2), (5, heights, 3)))
    routes = {"via": [(0, 0), (0, 4)], "versus_via": [(0, 2), (0, 6)]}
    found = []
    for count in (1, 2):
        cores(count)
        steps = []
        result = analyses.route(table, progress=steps.append, **routes)
        assert ("Weighting the stretches by time" in steps) == (count == 1)
        kinds = [block["kind"] for block in page_of(result)._blocks]
        found.append((files_of(result, report=False), kinds))
    assert found[0] == found[1]
