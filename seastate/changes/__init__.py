"""Steps and trends in a station's monthly means, told apart from interannual variability."""

from seastate.changes.detection import Changes, find_changes
from seastate.changes.fits import Step, Trend

__all__ = ["Changes", "Step", "Trend", "find_changes"]
