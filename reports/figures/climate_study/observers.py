"""The figure of the ships' reported differences against their real ones."""

import numpy as np
from matplotlib.axes import Axes

from analyses.climate_study import Study
from reports.figures.climate_study.parts import variable_of
from reports.theme import BLUE, GREY, NEW, ORANGE, figure, required

_MOST_SHIPS = 150


@figure(width=6.5, height=5)
def observers(study: Study, variable: str = "wave_height", ax: Axes = NEW) -> None:
    """Each ship's real exposure against what it reports; the gap between them is its bias."""
    found = variable_of(study, variable)
    ships = required(found.observers, "the observers' part").ships
    ships = required(ships if len(ships) else None, "each ship's bias").dropna(subset="exposure")
    ships = ships.nlargest(_MOST_SHIPS, "days")
    x, y = ships["anomaly"], ships["exposure"]
    ax.vlines(x, ships["exposure_low"], ships["exposure_high"], color=BLUE, alpha=0.3, lw=1)
    ax.plot(x, y, "o", color=BLUE, ms=4, label=f"{len(ships)} ships, with 95% intervals")
    ax.axline((0, 0), slope=1, color=GREY, ls="--", label="No observer bias")
    ax.axhline(0, color=ORANGE, ls=":", label="Observer bias alone")
    reach = 1.15 * np.abs(np.r_[x, y]).max(initial=0.01)
    ax.set(xlim=(-reach, reach), ylim=(-reach, reach))
    ax.set_xlabel(f"Reported {found.title.lower()}: ln(ship's mean / fleet's mean)")
    ax.set_ylabel("The same, corrected for observer bias")
    ax.legend(loc="upper left")
