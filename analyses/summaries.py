"""The released name of `analyses.common.summaries`."""

from analyses.common.summaries import *  # noqa: F403
from analyses.common.summaries import __all__ as __all__
