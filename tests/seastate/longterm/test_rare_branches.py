"""What the fits do where data or optimisers fail them."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy import optimize, stats

from seastate import longterm
from seastate.longterm import Blur, CodedValues, components, fitting, tail
from seastate.longterm.yearly_means import _common_variance


def coded(law, step, reports=1e6):
    values = np.arange(0, 30, step)
    counts = reports * np.diff(law.cdf(np.r_[0, values + step / 2]))
    return CodedValues.of_heights(values, counts.round(), resolution=step)


SEA = coded(stats.weibull_min(1.5, scale=2.5), 0.01)


def test_a_saddle_point_gives_no_interval(monkeypatch):
    saddle = np.log([1.5, 2.5]), np.diag([-1.0, 0.5]), -1.0
    monkeypatch.setattr(fitting._Model, "solve", lambda *_: saddle)
    with np.errstate(invalid="raise"):
        found = longterm.fit_law(SEA, "weibull")
    assert np.isnan([[each.low, each.high] for each in found.parameters.values()]).all()


@pytest.mark.parametrize(("blur", "width"), [(Blur(), 0.02), (Blur(0.02), 0.06)])
def test_the_tail_s_classes_are_two_per_cent_wide_or_six_under_noise(blur, width, monkeypatch):
    pooled, pool = [], tail._pooled_above
    monkeypatch.setattr(tail, "_pooled_above", lambda *a: pooled.append(pool(*a)) or pooled[-1])
    longterm.fit_tail(SEA, blur=blur)
    lower, upper, _ = pooled[-1]
    assert np.median(upper / lower) == approx(1 + width, abs=0.003)


def test_a_refitted_tail_leaves_room_for_the_body():
    found = longterm.fit_tail(SEA, blur=Blur(0.02))
    only_high = np.where(SEA.values > found.reported_threshold, SEA.counts, 1e-5)
    found = replace(found, threshold=0.9 * found.threshold)
    height, shares = longterm.refit_tails(SEA, found, only_high[None], [Blur(0.02)])
    assert shares.min() >= 0
    assert shares.sum() == approx(1)
    assert shares[0, height > found.threshold].sum() == approx(0.9)


def test_shares_serve_as_well_as_counts_in_a_refit():
    found, rows = longterm.fit_tail(SEA), np.array([SEA.counts, SEA.counts])
    many, few = (
        longterm.refit_tails(SEA, found, each)[1] for each in (rows, 30 * rows / SEA.total)
    )
    assert few == approx(many, rel=1e-3, abs=1e-12)


def test_one_pair_of_platforms_shows_a_common_variance():
    month, residual, kept = np.array([0, 0]), np.array([0.3, 0.2]), np.ones(2)
    assert _common_variance(month, residual, kept, np.full(2, 0.5)) == approx(0.3 * 0.2)


def test_the_effect_size_does_not_depend_on_the_unit_of_the_counts():
    rng = np.random.default_rng(0)
    group, month = np.divmod(np.arange(24), 6)
    counts = rng.poisson([[20 + 10 * g, 30] for g in group])
    whole, scaled = (
        longterm.calibrated_chi2(counts * unit, group, month).effect_size
        for unit in (1, 1.5 / counts[month == 0].sum())
    )
    assert scaled == approx(whole, rel=1e-3)


@pytest.mark.parametrize("converges", [True, False])
def test_a_profile_point_meets_its_constraint_even_if_the_optimiser_fails(converges, monkeypatch):
    def deviance(variances):
        off = (variances - [0.2, 0.3, 0.1]) * [10, 3, 1]
        return off @ off, 2 * off * [10, 3, 1]

    profile, weights = components._Profile(deviance, np.ones(3, bool)), np.array([1, 0.5, 0.5])
    if not converges:
        failure = optimize.OptimizeResult(success=False)
        monkeypatch.setattr(components.optimize, "minimize", lambda *_, **__: failure)
    point, found = profile._constrained(weights, 0.5, profile.best)
    assert (weights @ point, deviance(point)[0]) == approx((0.5, found), rel=1e-4)
