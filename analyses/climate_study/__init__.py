"""The study: how ships and years differ, and how uncertain that leaves a lifetime maximum."""

from typing import Any

import analyses
from analyses.climate_study.pipeline import study_summary
from analyses.climate_study.result import Study
from analyses.common.settings.study import StudySettings

__all__ = ["Study", "StudySettings", "study", "study_summary"]


def __getattr__(name: str) -> Any:
    # The released home of `study`, which can also work out loads and so stands above this package.
    if name != "study":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return analyses.study
