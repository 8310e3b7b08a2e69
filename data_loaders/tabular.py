"""The released name of `data_loaders.observations.general`."""

from data_loaders.observations.general import *  # noqa: F403
from data_loaders.observations.general import __all__ as __all__
