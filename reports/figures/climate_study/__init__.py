"""Figures of a study. Each takes the `Study`, and returns Matplotlib axes."""

from reports.figures.climate_study.distributions import (
    compound_population,
    fitted_laws,
    probability_paper,
)
from reports.figures.climate_study.groups import (
    anomalies,
    autocorrelation,
    normalised_means,
    spread_against_mean,
)
from reports.figures.climate_study.lifetime import answer, lifetime_distribution, tails
from reports.figures.climate_study.observers import observers
from reports.figures.climate_study.scatter import equivalent_heights, scatter_table
from reports.figures.climate_study.variance import components, scatter_by_length, yearly_means

__all__ = [
    "anomalies",
    "answer",
    "autocorrelation",
    "components",
    "compound_population",
    "equivalent_heights",
    "fitted_laws",
    "lifetime_distribution",
    "normalised_means",
    "observers",
    "probability_paper",
    "scatter_by_length",
    "scatter_table",
    "spread_against_mean",
    "tails",
    "yearly_means",
]
