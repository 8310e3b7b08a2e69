"""From a wave climate and a ship to long-term loads, fatigue and reliability variables.

The public names are in ``__init__.pyi``.
"""

import lazy_loader

# Loaded late, these two would be hidden by their modules of the same names.
from seastate.loads.long_term import long_term as long_term
from seastate.loads.short_term import short_term as short_term

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
