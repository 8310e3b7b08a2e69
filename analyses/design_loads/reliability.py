"""The worked hull-girder example: what the COV does to the reliability index and the strength."""

from dataclasses import dataclass

import pandas as pd

from analyses.common.lifetime.levels import Maxima
from analyses.common.notes import Note
from analyses.common.settings.loads import LoadSettings
from data_loaders.errors import InputError
from seastate.loads import Ship, Variable, form, girder_variables, required_strength
from seastate.loads.hull_girder import simulated_indices
from seastate.loads.transfer import MOMENT_UNIT
from seastate.loads.variables import library

LEFT_OUT = "The hull-girder example is left out"
# The rule's least section modulus allows 175 parts of moment, of which the sagging wave takes 110.
_STILL_WATER_SHARE = 65 / 110


@dataclass(frozen=True, eq=False)
class Reliability:
    """Hull-girder collapse over the service life, for wave moments of one mean and several COVs.

    Attributes
    ----------
    strength, still_water : float
        The mean ultimate moment and the permissible still-water moment [N·m].
    cases : DataFrame
        By ``case``: the ``cov``, the ``index`` by FORM, the ``simulated`` index with 95% limits,
        the ``required_strength`` for the target index, and its ``increase`` on the classical case.
        These are over the life; ``annual_cov`` and ``annual_index`` are for any one year.
    variables : DataFrame
        Our case's variables, each with its ``importance`` α².
    """

    strength: float
    still_water: float
    target_index: float
    cases: pd.DataFrame
    variables: pd.DataFrame


def why_no_example(ship: Ship, settings: LoadSettings) -> list[Note]:
    """Why the example cannot be worked, if so. That is an error where its inputs were given."""
    code = why = ""
    if ship.unit != MOMENT_UNIT or ship.name.startswith(("torsional", "horizontal")):
        code, why = "no_bending_moment", "it needs a vertical bending moment."
    else:
        try:
            library("openturns")
        except ImportError as error:
            code, why = "not_installed", str(error)
    given = settings.strength or settings.still_water
    if why and (given or settings.target_index != LoadSettings.target_index):
        raise InputError(
            "--strength, --still-water and --target-index are for the hull-girder example, which "
            f"cannot be worked: {why}"
        )
    return [Note(f"example.{code}", f"{LEFT_OUT}: {why}")] if why else []


def hull_girder(
    lifetime: Maxima,
    annual: Maxima,
    sigma_paper: float | None,
    reference: float,
    settings: LoadSettings,
) -> Reliability:
    """``sigma_paper`` adds a case with that σ_μ; ``reference`` is the design wave moment [N·m]."""
    still_water = settings.still_water or _STILL_WATER_SHARE * reference
    waves, yearly = (_wave_moments(maxima, sigma_paper) for maxima in (lifetime, annual))
    required = {
        case: required_strength(wave, still_water, settings.target_index)
        for case, wave in waves.items()
    }
    strength = settings.strength or required["classical"]
    problems = {case: girder_variables(wave, still_water, strength) for case, wave in waves.items()}
    solved = {case: form(variables) for case, variables in problems.items()}
    simulated = simulated_indices(problems["ours"][:-1], waves.values(), seed=settings.seed)
    cases = pd.DataFrame(
        [
            (case, waves[case].cov, solved[case].index, *found)
            for case, found in zip(problems, simulated, strict=True)
        ],
        columns=["case", "cov", "index", "simulated", "simulated_low", "simulated_high"],
    )
    cases["required_strength"] = list(required.values())
    cases["increase"] = cases["required_strength"] / required["classical"] - 1
    cases["annual_cov"] = [wave.cov for wave in yearly.values()]
    cases["annual_index"] = [
        form(girder_variables(wave, still_water, strength)).index for wave in yearly.values()
    ]
    variables = pd.DataFrame(
        [
            (v.name, v.law, v.mean, v.cov, solved["ours"].importance[v.name])
            for v in problems["ours"]
        ],
        columns=["name", "law", "mean", "cov", "importance"],
    )
    return Reliability(strength, still_water, settings.target_index, cases, variables)


def _wave_moments(maxima: Maxima, sigma_paper: float | None) -> dict[str, Variable]:
    """The largest wave moment of each case: one mean, and the case's COV."""
    maximum, mean = maxima.maximum, maxima.law.mean
    laws = {"classical": maximum.waves_only, "ours": maximum.predictive or maxima.law}
    if sigma_paper is not None:
        laws["paper"] = maximum.sea_states.scaled(sigma_paper)
    return {case: Variable("M_w", "gumbel", mean, law.cov * mean) for case, law in laws.items()}
