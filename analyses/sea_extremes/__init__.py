"""How high does the sea itself get: return values from storms, years and contours."""

from analyses.common.settings.extremes import ExtremesSettings
from analyses.sea_extremes.entry import extremes
from analyses.sea_extremes.result import SeaExtremes

__all__ = ["ExtremesSettings", "SeaExtremes", "extremes"]
