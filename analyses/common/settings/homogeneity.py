"""The choices that a batch takes, from keywords or a TOML file."""

import difflib
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, fields
from numbers import Integral, Real
from os import PathLike
from pathlib import Path
from typing import Any

from analyses.common.summaries import VARIABLES
from data_loaders.errors import InputError
from data_loaders.options import ReadingOptions, read_settings

_RANGES: dict[str, tuple[type, float, float]] = {
    "level": (Real, 0.001, 0.5),
    "year_correlation": (Real, 0, 0.9),
    "shuffles": (Integral, 19, 1_000_000),
    "seed": (Integral, 0, 2**63),
    "workers": (Integral, 0, 1024),
}
_SWITCHES = ("tables_only", "fail_on_change", "fail_on_bad_file")
_OWN = (*_RANGES, *_SWITCHES, "variable")


@dataclass(frozen=True, kw_only=True)
class HomogeneitySettings:
    """Each setting is also an option of ``seastate homogeneity`` and a key of its TOML file.

    Attributes
    ----------
    level : float
        The false discovery rate that the verdicts allow over the batch.
    variable : str, optional
        Test only ``wave_height`` or only ``wind_speed``.
    year_correlation : float
        The lag-one correlation between the years' levels that still counts as ordinary scatter.
    shuffles : int
        Of the calibrated χ². The smallest p of a large batch get more.
    workers : int
        Processes to use; 0 takes every core, unless the batch is too small to gain from it.
    tables_only, fail_on_change, fail_on_bad_file : bool
        For the command: write no page, and when to end with exit status 3.
    reading : mapping
        Keyword arguments of `data_loaders.load`.
    """

    level: float = 0.05
    variable: str | None = None
    year_correlation: float = 0.0
    shuffles: int = 999
    seed: int = 0
    workers: int = 0
    tables_only: bool = False
    fail_on_change: bool = False
    fail_on_bad_file: bool = False
    reading: Mapping[str, Any] = field(default_factory=dict)

    def __post_init__(self) -> None:
        for name, (kind, lowest, highest) in _RANGES.items():
            value: Any = getattr(self, name)
            is_number = isinstance(value, kind) and not isinstance(value, bool)
            if not (is_number and lowest <= value <= highest):
                wanted = "a whole number" if kind is Integral else "a number"
                raise _wrong(name, value, f"{wanted} from {lowest:g} to {highest:g}")
        for name in _SWITCHES:
            if not isinstance(getattr(self, name), bool):
                raise _wrong(name, getattr(self, name), "true or false")
        if self.variable not in (None, *VARIABLES):
            raise _wrong("variable", self.variable, " or ".join(VARIABLES))

    @classmethod
    def of(
        cls, settings: "HomogeneitySettings | str | PathLike[str] | None" = None, **given: Any
    ) -> "HomogeneitySettings":
        """Settings and reading options by name. They win over ``settings``, such as a TOML file."""
        stored: dict[str, Any] = {}
        reading: dict[str, Any] = {}
        if isinstance(settings, HomogeneitySettings):
            stored = asdict(settings)
            reading = _split(stored.pop("reading"))[1]
        elif settings is not None:
            try:
                stored, reading = _split(read_settings(Path(settings)))
                cls(**stored)
            except InputError as error:
                raise InputError(error.cause, error.remedy, settings) from None
        own, options = _split(given)
        for name, value in options.items():
            reading[name] = reading.get(name, {}) | value if isinstance(value, dict) else value
        return cls(**stored | own, reading=reading)


def _wrong(name: str, value: Any, wanted: str) -> InputError:
    return InputError(f"--{name.replace('_', '-')} cannot be {value!r}", f"Give {wanted}.")


def _split(given: Mapping[str, Any]) -> tuple[dict[str, Any], dict[str, Any]]:
    """Our own settings, and the reading options, checked and under their proper names."""
    named = {key.replace("-", "_"): value for key, value in given.items() if value is not None}
    own = {name: named.pop(name) for name in _OWN if name in named}
    options = [option.name for option in fields(ReadingOptions)]
    for name in named:
        if name == "settings" or not _is_reading_option(name):
            near = difflib.get_close_matches(name, [*_OWN, *options], 1)
            hint = f"Did you mean {near[0]}? " if near else ""
            raise InputError(
                f"{name!r} is no setting",
                f"{hint}Choose from: {', '.join(_OWN)}, or a reading option: {', '.join(options)}.",
            )
    checked, usual = asdict(ReadingOptions.of(**named)), asdict(ReadingOptions())
    return own, {k: v for k, v in checked.items() if k in named or v != usual[k]}


def _is_reading_option(name: str) -> bool:
    unset: dict[str, Any] = {name: False if name == "no_quality" else None}
    try:
        ReadingOptions.of(**unset)
    except InputError:
        return False
    return True
