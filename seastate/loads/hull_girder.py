"""A worked limit state, hull-girder collapse: g = χu Mu − Msw − χw χnl Mw."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy.special import ndtri

from seastate.arrays import Floats, Seed
from seastate.errors import NotEstimable
from seastate.loads.variables import Variable, library

_NAMES = ["chi_u", "M_u", "M_sw", "chi_w", "chi_nl", "M_w"]
_SIMPLIFY = "MarginalTransformationEvaluation-Simplify"
_SAMPLES, _FEWEST_FAILURES = 1_000_000, 10


@dataclass(frozen=True, slots=True, kw_only=True)
class Form:
    """The reliability index by FORM, and each variable's share α² of the uncertainty."""

    index: float
    importance: dict[str, float]


def girder_variables(wave: Variable, still_water: float, strength: float) -> list[Variable]:
    """The six variables of hull-girder collapse, with illustrative uncertainties.

    Parameters
    ----------
    wave
        The largest wave bending moment Mw of the reference period [N·m, or any unit of moment].
    still_water
        The permissible still-water moment, in the unit of ``wave``.
    strength
        The mean ultimate moment, in the unit of ``wave``.

    Returns
    -------
    list of Variable
        χu, Mu, Msw, χw, χnl and Mw of the limit state `g = χu Mu − Msw − χw χnl Mw`.

    Notes
    -----
    The model factors χ are log-normal with a standard deviation of 0.10, and a mean of 1.05 (χu)
    or 1. Mu is log-normal with a COV of 8%. Msw is normal, with a mean of 0.7 and a standard
    deviation of 0.2 times the permissible moment. These sizes are usual for hull girders, and are
    not those of any rule.
    """
    return [
        Variable("chi_u", "lognormal", 1.05, 0.10),
        Variable("M_u", "lognormal", strength, 0.08 * strength),
        Variable("M_sw", "normal", 0.7 * still_water, 0.2 * still_water),
        Variable("chi_w", "lognormal", 1.0, 0.10),
        Variable("chi_nl", "lognormal", 1.0, 0.10),
        replace(wave, name="M_w"),
    ]


def form(variables: Sequence[Variable]) -> Form:
    """The reliability index of hull-girder collapse by the first-order reliability method.

    It needs OpenTURNS, from the ``reliability`` extra.

    Parameters
    ----------
    variables
        The six variables of `girder_variables`, in that order.

    Returns
    -------
    Form
        The index β [-] for the period of the wave moment, and each variable's importance α².

    Notes
    -----
    β is the distance in standard normal space from the origin to the nearest point of
    `χu Mu − Msw − χw χnl Mw = 0`. The probability of failure is about Φ(−β).

    References
    ----------
    - Hasofer and Lind 1974, Exact and invariant second-moment code format, J. Eng. Mech. Div. ASCE
      100(1), 111-121.

    Examples
    --------
    With log-normal variables and no still-water moment, ln(capacity / load) is normal. Its mean
    0.7441 over its standard deviation 0.2127 gives β = 3.50.

    >>> from seastate.loads import Variable, form, girder_variables
    >>> wave = Variable("M_w", "lognormal", 1.0, 0.1)
    >>> round(form(girder_variables(wave, 1e-9, strength=1.99)).index, 2)
    3.5
    """
    openturns = library("openturns")
    # Moments of 10¹⁰ N·m would defeat the solver's absolute tolerances.
    unit = variables[-1].mean
    scaled = [
        replace(v, mean=v.mean / unit, std=v.std / unit) if v.name.startswith("M_") else v
        for v in variables
    ]
    inputs = openturns.JointDistribution([variable.openturns() for variable in scaled])
    margin = openturns.SymbolicFunction(_NAMES, ["chi_u * M_u - M_sw - chi_w * chi_nl * M_w"])
    output = openturns.CompositeRandomVector(margin, openturns.RandomVector(inputs))
    event = openturns.ThresholdEvent(output, openturns.Less(), 0.0)
    solver = openturns.AbdoRackwitz()
    solver.setStartingPoint(inputs.getMean())
    try:
        analysis = openturns.FORM(solver, event)
    except TypeError:  # Before version 1.25 the start was a third argument.
        analysis = openturns.FORM(solver, event, inputs.getMean())
    # Compiling the transformations into formulas takes four times as long as the search itself.
    simplifies = openturns.ResourceMap.GetAsBool(_SIMPLIFY)
    openturns.ResourceMap.SetAsBool(_SIMPLIFY, False)
    try:
        analysis.run()
    except RuntimeError as error:
        raise NotEstimable("FORM found no design point; check the strength's unit") from error
    finally:
        openturns.ResourceMap.SetAsBool(_SIMPLIFY, simplifies)
    result = analysis.getResult()
    sign = -1 if result.getIsStandardPointOriginInFailureSpace() else 1
    return Form(
        index=sign * result.getHasoferReliabilityIndex(),
        importance=dict(zip(_NAMES, result.getImportanceFactors(), strict=True)),
    )


def required_strength(wave: Variable, still_water: float, target: float) -> float:
    """The mean ultimate moment at which `form` gives a target reliability index.

    Parameters
    ----------
    wave
        The largest wave bending moment Mw of the reference period [N·m, or any unit of moment].
    still_water
        The permissible still-water moment, in the unit of ``wave``.
    target
        The reliability index β [-], for the period of ``wave``.

    Returns
    -------
    float
        The strength, in the unit of ``wave``.

    References
    ----------
    - Hasofer and Lind 1974, Exact and invariant second-moment code format, J. Eng. Mech. Div. ASCE
      100(1), 111-121.

    Examples
    --------
    This is the inverse of the example of `form`.

    >>> from seastate.loads import Variable, required_strength
    >>> round(required_strength(Variable("M_w", "lognormal", 1.0, 0.1), 1e-9, 3.5), 2)
    1.99
    """
    from scipy.optimize import newton

    def shortfall(log_strength: float) -> float:
        return form(girder_variables(wave, still_water, math.exp(log_strength))).index - target

    start = math.log(wave.mean + 0.7 * still_water) + 0.18 * target
    return math.exp(newton(shortfall, start, x1=start + 0.05, tol=1e-4))


def simulated_index(
    variables: Sequence[Variable], *, samples: int = _SAMPLES, seed: Seed = 0
) -> tuple[float, float, float]:
    """The reliability index by plain Monte Carlo, as a check of `form`.

    Parameters
    ----------
    variables
        The six variables of `girder_variables`, in that order.
    samples
        The number of draws.
    seed
        Seed or generator of the random numbers.

    Returns
    -------
    tuple of float
        `β = −Φ⁻¹(share failed)` [-] and its 95% limits; NaN if under 10 draws fail or survive.

    Examples
    --------
    For these log-normal variables the exact index is 0.2383 / 0.2127 = 1.12.

    >>> from seastate.loads import Variable, girder_variables, simulated_index
    >>> variables = girder_variables(Variable("M_w", "lognormal", 1.0, 0.1), 1e-9, 1.2)
    >>> round(simulated_index(variables, samples=50_000)[0], 1)
    1.1
    """
    return simulated_indices(variables[:-1], variables[-1:], samples=samples, seed=seed)[0]


def simulated_indices(
    others: Sequence[Variable], waves: Iterable[Variable], *, samples: int = _SAMPLES, seed: Seed
) -> list[tuple[float, float, float]]:
    """`simulated_index` for each wave moment, with one set of draws of the other five variables."""
    rng = np.random.default_rng(seed)

    def draws(variable: Variable) -> Floats:
        return np.asarray(getattr(rng, variable.law)(*variable.parameters.values(), samples))

    chi_u, m_u, m_sw, chi_w, chi_nl = map(draws, others)
    bearable = (chi_u * m_u - m_sw) / (chi_w * chi_nl)
    start, indices = rng.bit_generator.state, []
    for wave in waves:
        rng.bit_generator.state = start  # every case gets the same random numbers
        indices.append(_index_of(int(np.count_nonzero(draws(wave) > bearable)), samples))
    return indices


def _index_of(failed: int, samples: int) -> tuple[float, float, float]:
    if min(failed, samples - failed) < _FEWEST_FAILURES:
        return math.nan, math.nan, math.nan
    margin = 1.96 * math.sqrt(failed * (1 - failed / samples))
    index, low, high = -ndtri((failed + np.array([0, margin, -margin])) / samples)
    return float(index), float(low), float(high)
