"""The seas that ships met, from their tracks and a wave hindcast."""

from analyses.encountered_seas.demo import demo_tracks
from analyses.encountered_seas.entry import encounter
from analyses.encountered_seas.order import GridOrder
from analyses.encountered_seas.result import Encounter
from analyses.encountered_seas.sampling import sample_grid

__all__ = ["Encounter", "GridOrder", "demo_tracks", "encounter", "sample_grid"]
