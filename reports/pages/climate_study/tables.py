"""The study's CSV tables."""

from collections.abc import Callable

import pandas as pd

from analyses.climate_study import Study
from analyses.climate_study.variable import VariableStudy
from reports.envelope import Tables, labelled, stacked
from reports.pages.observers import observers_table


def tables(study: Study) -> Tables:
    """Each table by file name; None for one that this study lacks."""

    def of_variables(part: Callable[[VariableStudy], pd.DataFrame | None]) -> pd.DataFrame | None:
        return stacked({each.name: part(each) for each in study.variables}, "variable")

    account, scatter, life = study.account, study.scatter, study.lifetime
    found = {
        "files": account and account.files,
        "dropped_rows": account and account.dropped,
        "dropped_values": account and account.dropped_values,
        "platforms": study.platforms,
        "highest": study.highest,
        "autocorrelation": of_variables(lambda each: each.autocorrelation),
        "fits": of_variables(lambda each: each.distributions.table),
        "homogeneity": of_variables(lambda each: each.homogeneity_table),
        "groups": of_variables(
            lambda each: stacked({by: test.groups for by, test in each.homogeneity.items()}, "by")
        ),
        "components": of_variables(lambda each: each.components.table),
        "yearly_means": of_variables(lambda each: each.components.means),
        "scatter_by_length": of_variables(lambda each: each.components.by_length),
        "scatter": scatter and scatter.pooled,
        "scatter_by_group": scatter and scatter.by_group,
        "hme": scatter and scatter.hme,
        "hme_by_group": scatter and scatter.hme_by_group,
        "population": study.population and study.population.curves,
        "lifetime": life and life.levels.reset_index(),
        "tail_sensitivity": life and life.sensitivity,
        "observers": observers_table(study),
        "sites": life and life.sites,
    }
    return labelled(found, study.origin)
