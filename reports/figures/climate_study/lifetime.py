"""Figures of the lifetime extreme."""

import numpy as np
import seaborn as sns
from matplotlib.axes import Axes
from matplotlib.ticker import PercentFormatter

from analyses.climate_study import Study
from analyses.climate_study.distributions import LAW_TITLES
from analyses.climate_study.result import CLASSICAL_COV
from reports.figures.levels import LEVEL_STYLES, LEVEL_TITLES, drawn_levels
from reports.theme import (
    BLUE,
    GREEN,
    GREY,
    INK,
    NEW,
    ORANGE,
    SKY,
    axes_for,
    figure,
    required,
    themed,
)
from seastate.constants import YEAR
from seastate.longterm.interval import Estimate
from seastate.longterm.lifetime import SEA_STATE_DURATION


@themed
def answer(study: Study, ax: Axes | None = None) -> Axes:
    """The COV of the lifetime extreme at each level, beside the classical 7% and that of H_me."""
    life = required(study.lifetime, "the lifetime extreme")
    steps = dict.fromkeys(["waves_only", "sea_states", life.fullest, "random_mean"])
    bars = [(LEVEL_TITLES[s], life.cov(s), BLUE if s == life.fullest else SKY) for s in steps]
    if truth := study.true_lifetime:
        bars.append(("Truth, from simulated service lives", Estimate(truth["cov"]), GREEN))
    if life.terms.observers:
        bars.append(("Uncorrected for observers", Estimate(life.as_reported.cov), GREY))
    bars.append(("With the paper's random mean", Estimate(life.paper_cov), GREY))
    if study.scatter and (row := study.scatter.governing) is not None:
        title = f"Hₘₑ between {row['between']}, {row['period_from']:g}–{row['period_to']:g} s"
        bars.append((title, Estimate(*row[["cov", "cov_low", "cov_high"]]), GREY))
    ax = axes_for(study, ax, height=1.3 + 0.4 * len(bars))
    values = np.array([estimate.value for _, estimate, _ in bars])
    highs = np.array([estimate.high for _, estimate, _ in bars])
    reach = min(np.nanmax([*values, *highs, CLASSICAL_COV]), 3 * np.nanmax(values))
    ax.barh(range(len(bars)), values, 0.62, color=[colour for *_, colour in bars])
    for place, (_, estimate, colour) in enumerate(bars):
        ends = np.minimum([estimate.low, estimate.high], reach)
        ax.plot(ends, [place] * 2, color=INK, marker="|", markevery=1 + (estimate.high > reach))
        text = "not estimable" if np.isnan(estimate.value) else f"{estimate.value:.1%}"
        ax.text(1.04 * reach, place, text, va="center", weight="bold" if colour == BLUE else None)
    ax.axvline(CLASSICAL_COV, color=ORANGE, linestyle="--", linewidth=2)
    ax.text(CLASSICAL_COV, -0.62, "  the classical 7%", fontsize="small", va="center")
    ax.set_yticks(range(len(bars)), [title for title, *_ in bars])
    ax.set(xlim=(0, 1.3 * reach), ylim=(len(bars) - 0.5, -0.9))
    ax.set_xlabel(f"COV of the largest wave in {life.years:g} years")
    ax.xaxis.set_major_formatter(PercentFormatter(1, decimals=None))
    ax.grid(False, axis="y")
    return ax


@figure()
def lifetime_distribution(study: Study, ax: Axes = NEW) -> None:
    """The probability that the largest wave of a service life exceeds a height, at each level."""
    life = required(study.lifetime, "the lifetime extreme")
    exceeded = np.r_[0.999, np.geomspace(0.98, 1e-3, 80)]
    for level in drawn_levels(life.levels):
        colour, dashes = LEVEL_STYLES[level]
        heights = getattr(life.maximum, level).ppf(1 - exceeded)
        ax.semilogy(heights, exceeded, dashes, color=colour, label=LEVEL_TITLES[level])
    ax.set_xlabel("Crest-to-trough wave height (m)")
    ax.set_ylabel(f"Probability of a higher wave in {life.years:g} years")
    ax.legend()


@figure()
def tails(study: Study, ax: Axes = NEW) -> None:
    """The observed share of time above each significant height, and the fitted tails."""
    life = required(study.lifetime, "the lifetime extreme")
    curves = life.exceedance
    corrected = life.terms.observers is not None
    label = "Reported" if corrected else "Observed"
    sns.scatterplot(curves, x="height", y="observed", color=INK, s=16, lw=0, label=label, ax=ax)
    for law, colour, dashes in (("weibull", BLUE, "-"), ("lognormal", ORANGE, "--")):
        if law in curves:
            used = " (used)" if life.tail and life.tail.law == law else ""
            line = curves.dropna(subset=law)
            label = f"{'Corrected tail' if corrected else 'Tail'}: {LAW_TITLES[law]}{used}"
            ax.plot(line["height"], line[law], dashes, color=colour, label=label)
    once = SEA_STATE_DURATION / (life.years * YEAR)
    ax.axhline(once, color=GREY, linestyle=":", label=f"3 hours in {life.years:g} years")
    ax.set(yscale="log", xlabel="Significant wave height (m)", ylabel="Share of time above")
    ax.legend()
