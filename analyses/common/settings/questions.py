"""The groups of options that each question takes, as a function and as a command."""

from analyses.common.settings.encounter import EncounterSettings, GridChoice
from analyses.common.settings.extremes import ExtremesSettings
from analyses.common.settings.hindcast import HindcastSettings, StormOptions
from analyses.common.settings.homogeneity import HomogeneitySettings
from analyses.common.settings.loads import (
    ClimateChoice,
    FatigueSettings,
    LoadSettings,
    ShipChoice,
    ShipOptions,
)
from analyses.common.settings.record import RecordInputs, RecordSettings
from analyses.common.settings.route import RouteChoice, RouteSettings
from analyses.common.settings.shared import Scope
from analyses.common.settings.study import StudySettings
from data_loaders.options import ReadingOptions
from data_loaders.options.design import ScatterOptions, TransferOptions
from data_loaders.options.records import RecordReading

OF_A_SHIP = (ShipChoice, ShipOptions, TransferOptions, LoadSettings)

STUDY = (StudySettings, Scope, *OF_A_SHIP, ReadingOptions)
LOADS = (ClimateChoice, *OF_A_SHIP, StudySettings, Scope, ReadingOptions, ScatterOptions)
ROUTE = (RouteChoice, RouteSettings, Scope, ReadingOptions)
HOMOGENEITY = (HomogeneitySettings, Scope, ReadingOptions)
EXTREMES = (ExtremesSettings, ReadingOptions)
RECORD = (RecordReading, RecordSettings, RecordInputs, ScatterOptions)
HINDCAST = (HindcastSettings, StormOptions, ReadingOptions)
INSPECT = (ReadingOptions,)
ENCOUNTER = (
    GridChoice,
    EncounterSettings,
    ShipChoice,
    TransferOptions,
    FatigueSettings,
    ReadingOptions,
)
