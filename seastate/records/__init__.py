"""Wave records: from a measured surface to statistics, directions and freak waves.

The public names are in ``__init__.pyi``.
"""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
