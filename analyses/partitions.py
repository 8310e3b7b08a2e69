"""The released name of `analyses.common.partitions`."""

from analyses.common.partitions import *  # noqa: F403
from analyses.common.partitions import __all__ as __all__
