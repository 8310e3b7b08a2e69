"""Scatter tables, and those that closed forms generate."""

import math
from dataclasses import dataclass, field

import numpy as np
from scipy.special import ndtr

from seastate.arrays import Floats
from seastate.checks import above, at_least, one_of
from seastate.constants import TZ_PER_PERIOD
from seastate.errors import BadValue
from seastate.extremes.joint import HeightPeriodModel

STANDARD_CLIMATES = ("iacs-rec34-rev1", "iacs-rec34-rev2")
PERIOD_SYMBOLS = {"tz": "Tz", "tm01": "Tm01", "tm10": "Tm-10", "tp": "Tp", "visual": "Tvisual"}
_REV1 = HeightPeriodModel(
    scale=3.041,
    shape=1.484,
    location=0.661,
    mean=(0.70, 1.27, 0.131),
    std=(0.1334, 0.0264, -0.1906),
)
_REV2_THRESHOLD = 0.9360
# Weight, shape and scale [m] of each Weibull part.
_REV2_MIXTURE = ((0.9499, 1.4230, 1.8150), (0.0501, 1.3940, 2.8050))


@dataclass(frozen=True, slots=True, kw_only=True, eq=False)
class ScatterTable:
    """How often each sea state occurs.

    Attributes
    ----------
    height, period : arrays
        The significant height [m] and the period [s] that stand for each class.
    counts : array of shape (heights, periods)
        Occurrences on any scale: counts, shares or parts per thousand.
    period_kind : str
        ``tz``, ``tm01``, ``tm10``, ``tp`` or ``visual``.
    notes : tuple of str
        What was read or assumed.
    origin : str
        ``simulated`` or ``hindcast`` for a table of such data.
    cautions : list of str
        Those of the ``notes`` that put the table itself in doubt.
    """

    height: Floats
    period: Floats
    counts: Floats
    period_kind: str
    name: str = "scatter table"
    notes: tuple[str, ...] = ()
    origin: str = ""
    cautions: list[str] = field(default_factory=list)

    def __post_init__(self) -> None:
        for name, check in (("height", at_least), ("period", above), ("counts", at_least)):
            object.__setattr__(self, name, check(name, getattr(self, name)))
        if self.counts.shape != self.height.shape + self.period.shape or self.height.ndim != 1:
            raise BadValue(
                f"counts must have a row per height and a column per period, "
                f"{self.height.size} by {self.period.size}; got {self.counts.shape}"
            )
        one_of("period_kind", self.period_kind, TZ_PER_PERIOD)
        if not self.counts[self.height > 0].any():
            raise BadValue("the scatter table holds no waves")

    @property
    def shares(self) -> Floats:
        return np.asarray(self.counts / self.counts.sum())

    def cells(self) -> tuple[Floats, Floats, Floats]:
        """Height [m], period [s] and share of time of each occupied cell."""
        row, column = np.nonzero(self.counts)
        return self.height[row], self.period[column], self.shares[row, column]

    @property
    def log_height_std(self) -> float:
        """The standard deviation σ₀ of ln H over the classes above zero."""
        waves = self.height > 0
        variance = np.cov(np.log(self.height[waves]), aweights=self.counts[waves].sum(1), ddof=0)
        return math.sqrt(variance)


def standard_climate(name: str) -> ScatterTable:
    """The North Atlantic scatter table of IACS Recommendation 34, approximated by a closed form.

    Parameters
    ----------
    name
        One of `STANDARD_CLIMATES`. The last part, such as ``rev2``, is enough.

    Returns
    -------
    ScatterTable
        Classes of 1 m by 1 s. The period is Tz in revision 1, and m₋₁/m₀ in revision 2.

    Notes
    -----
    Revision 1 is a `HeightPeriodModel` with

        P(Hs > h) = exp(−((h − 0.661) / 3.041)^1.484)
        ln Tz: mean 0.70 + 1.27 h^0.131, standard deviation 0.1334 + 0.0264 exp(−0.1906 h)

    Revision 2 mixes two Weibull distributions of height, with a split generalised normal period.
    Both sets of constants were checked against transcriptions of the tables, not against a
    publication.

    References
    ----------
    - IACS Recommendation 34, Standard wave data, IACS.

    Examples
    --------
    The table of revision 1 has a mean height of 3.41 m.

    >>> from seastate.loads import standard_climate
    >>> height, period, share = standard_climate("rev1").cells()
    >>> round(float(height @ share), 1)
    3.4
    """
    plain = "".join(filter(str.isalnum, name.lower()))
    revision = plain.removeprefix("iacs").removeprefix("rec").removeprefix("34")
    if revision not in ("rev1", "rev2"):
        raise BadValue(f"the climate must be {' or '.join(STANDARD_CLIMATES)}; got {name!r}")
    first = revision == "rev1"
    height = np.arange(0.5, 17 if first else 20)
    period = np.arange(1.5, 19) if first else np.arange(4.5, 20)
    return ScatterTable(
        height=height,
        period=period,
        counts=_cell_shares(_REV1, height, period) if first else _rev2(height, period),
        period_kind="tz" if first else "tm10",
        name=f"IACS Rec. 34 Rev.{revision[-1]} (North Atlantic)",
        notes=("The climate is a closed-form approximation of the IACS table, not the table.",),
    )


def zone_climate(model: HeightPeriodModel, name: str = "the given zone") -> ScatterTable:
    """Tabulate a joint model of height and period as a scatter table.

    Parameters
    ----------
    model
        The Weibull height and log-normal period of the zone.
    name
        What reports call the climate.

    Returns
    -------
    ScatterTable
        Classes of 0.25 m by 0.25 s of Tz, up to the height exceeded 10⁻⁹ of the time.

    References
    ----------
    - DNV-RP-C205, Environmental conditions and environmental loads, DNV.
    """
    top = float(model.height_exceeded(1e-9))
    if not 0.5 < top < 60:
        raise BadValue(
            f"the zone's rarest seas would be {top:.3g} m high. "
            "Check that the Weibull scale (in m) comes before the shape"
        )
    height = np.arange(0.125, top + 0.25, 0.25)
    mean, std = model.log_period(height)
    typical = float(np.exp(model.log_period(model.height_exceeded(0.5))[0]))
    if not (2 < typical < 20 and (std > 0).all() and np.isfinite(mean + std).all()):
        raise BadValue(
            f"the zone's typical period is {typical:.3g} s and the least standard deviation "
            f"of ln Tz {std.min():.3g}. Check the order of the period's parameters"
        )
    period = np.arange(1.125, 32, 0.25)
    shares = _cell_shares(model, height, period)
    return ScatterTable(
        height=height,
        period=period,
        counts=np.where(shares > 1e-14, shares, 0),
        period_kind="tz",
        name=name,
    )


def _cell_shares(model: HeightPeriodModel, height: Floats, period: Floats) -> Floats:
    """The probability of each class, with the periods of its middle height."""
    half_height, half_period = (height[1] - height[0]) / 2, (period[1] - period[0]) / 2
    exceeded = np.append(1, model.height_exceedance(height + half_height))
    mean, std = (part[:, None] for part in model.log_period(height))
    below = ndtr((np.log(period[:-1] + half_period) - mean) / std)
    return np.asarray(-np.diff(exceeded)[:, None] * np.diff(below, prepend=0, append=1))


def _rev2(height: Floats, period: Floats) -> Floats:
    """The table holds the density at each class's middle.

    The first class's middle lies below the Weibull location, so it gets P(Hs < 1 m).
    """
    excess = np.maximum(height, 1) - _REV2_THRESHOLD
    exceeded = np.array([w * np.exp(-((excess / s) ** a)) for w, a, s in _REV2_MIXTURE])
    hazard = np.array([a / s * (excess / s) ** (a - 1) for _, a, s in _REV2_MIXTURE])
    density, lowest = (exceeded * hazard).sum(axis=0)[1:], 1 - exceeded[:, 0].sum()
    rows = np.append(lowest, (1 - lowest) * density / density.sum())

    h = np.maximum(height, 1)[:, None]
    mode = 5.427251 + h - 0.085340 * h**1.5
    lower = 1.005918 + 0.018557 * h
    upper = np.where(
        h < 2.549443,
        0.705177 + 2.435955 * (1 - np.cos(np.pi * h / 2.549443)) / 2,
        3.141132 * np.cos(np.pi * (1 / (1 + np.exp(-0.133225 * (h - 2.549443))) - 0.5)),
    )
    exponent = np.where(
        period < mode, ((mode - period) / lower) ** 3, ((period - mode) / upper) ** 2
    )
    width = lower * math.gamma(4 / 3) + upper * math.gamma(3 / 2)
    return np.asarray(rows[:, None] * np.exp(-exponent) / width)
