"""The mathematics of sea states: arrays in, small frozen results out."""

import lazy_loader

__version__ = "0.1.0"

__getattr__, __dir__, __all__ = lazy_loader.attach(
    __name__,
    submodules=[
        "changes",
        "encounter",
        "extremes",
        "geometry",
        "hindcast",
        "loads",
        "longterm",
        "records",
        "waves",
    ],
)
