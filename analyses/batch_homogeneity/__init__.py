"""Year-by-year homogeneity of many stations or ships.

`homogeneity` does it all. Its three stages serve partitioned data too: `series_of` takes a
partition apart, `check_station` tests one series, and `conclude` judges the batch.
"""

from analyses.batch_homogeneity.pipeline import homogeneity
from analyses.batch_homogeneity.result import Homogeneity
from analyses.batch_homogeneity.series import Series, series_of
from analyses.batch_homogeneity.station import StationCheck, check_station
from analyses.batch_homogeneity.verdicts import conclude
from analyses.common.settings.homogeneity import HomogeneitySettings

__all__ = [
    "Homogeneity",
    "HomogeneitySettings",
    "Series",
    "StationCheck",
    "check_station",
    "conclude",
    "homogeneity",
    "series_of",
]
