"""The released name of `data_loaders.observations.quality`."""

from data_loaders.observations.quality import *  # noqa: F403
from data_loaders.observations.quality import __all__ as __all__
