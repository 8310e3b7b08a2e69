"""Figures by subject: each function takes a result and returns Matplotlib axes."""

import lazy_loader

_SUBJECTS = [
    "batch_homogeneity",
    "climate_study",
    "design_loads",
    "encountered_seas",
    "inspection",
    "route_climate",
    "sea_extremes",
    "wave_records",
    "wind_hindcast",
]

__getattr__, __dir__, __all__ = lazy_loader.attach(__name__, submodules=_SUBJECTS)
