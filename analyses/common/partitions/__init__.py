"""Apply a function to a table or an archive a few platforms at a time, here or on Dask."""

from analyses.common.partitions.mapping import Observations, Partitions
from analyses.common.partitions.years import Years

__all__ = ["Observations", "Partitions", "Years"]
