"""The choices that a batch takes."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from os import PathLike
from typing import Any, Self

from analyses.common.settings.shared import VARIABLE, Seeded
from data_loaders.options import ReadingOptions
from data_loaders.options.declaration import option
from data_loaders.options.gathering import gather
from data_loaders.options.kinds import SWITCH, number, whole


@dataclass(frozen=True, kw_only=True)
class HomogeneitySettings(Seeded):
    """Tests of each platform's years. ``reading`` holds keywords of `data_loaders.load`."""

    level: float = option(0.05, number(0.001, 0.5), common=True)
    """The false discovery rate at which the verdicts are given, over all the series tested."""
    variable: str | None = option(None, VARIABLE, common=True)
    """Test only this quantity. By default both are tested."""
    year_correlation: float = option(0.0, number(0, 0.9))
    """The lag-one autocorrelation of the annual means that counts as natural variability in the
    tests for a step or a trend. The default is 0."""
    shuffles: int = option(999, whole(19, 1_000_000))
    """The number of permutations in the permutation test. In a large batch, the series with the
    smallest p-values get more."""
    workers: int = option(0, whole(0, 1024))
    """The number of worker processes. The default, 0, starts one per core, or none for a small
    batch."""
    tables_only: bool = option(False, SWITCH)
    """Make the command write no HTML report, and remove any that an earlier run left."""
    fail_on_change: bool = option(False, SWITCH)
    """End the command with exit status 3 if a step or a trend is found."""
    fail_on_bad_file: bool = option(False, SWITCH)
    """End the command with exit status 3 if a file could not be read."""
    reading: Mapping[str, Any] = field(default_factory=dict)

    @classmethod
    def of(cls, settings: Self | str | PathLike[str] | None = None, **given: Any) -> Self:
        """Settings and reading options by name. They win over ``settings``, such as a TOML file."""
        stated = {name: value for name, value in given.items() if value is not None}
        found = gather([cls, ReadingOptions], stated, settings)
        reading = gather([ReadingOptions], ReadingOptions.among(found), found.get("reading"))
        return cls.from_given(found | {"reading": reading})
