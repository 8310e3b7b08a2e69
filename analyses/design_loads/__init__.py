"""What load will this ship meet in this climate, and how uncertain is it?"""

from analyses.common.settings.loads import LoadSettings
from analyses.design_loads.entry import loads
from analyses.design_loads.result import Loads

__all__ = ["LoadSettings", "Loads", "loads"]
