import sys

import numpy as np
import pytest

from seastate.loads import Variable, form, girder_variables, required_strength, simulated_index
from seastate.loads.hull_girder import simulated_indices

WAVE = Variable("wave", "gumbel", 6e9, 7e8)


@pytest.mark.parametrize("law", ["gumbel", "lognormal", "normal"])
def test_every_library_gets_the_same_law(law):
    pytest.importorskip("openturns")
    pytest.importorskip("pystra")
    variable = Variable("M", law, 60.0, 7.0)
    frozen, top = variable.scipy(), float(variable.ppf(0.999))
    assert (frozen.mean(), frozen.std()) == pytest.approx((60, 7))
    found = frozen.cdf(top), variable.pystra().cdf(top), variable.openturns().computeCDF(top)
    assert found == pytest.approx([0.999] * 3)


def test_form_agrees_with_pystra_and_simulation():
    pytest.importorskip("openturns")
    pystra = pytest.importorskip("pystra")
    wave = Variable("wave", "gumbel", 6.0, 0.7)
    variables = girder_variables(wave, 4.0, required_strength(WAVE, 4e9, 2.5) / 1e9)
    model = pystra.StochasticModel()
    is_version_2 = hasattr(model, "add_variable")
    for variable in variables:
        (model.add_variable if is_version_2 else model.addVariable)(variable.pystra())
    margin = pystra.LimitState(
        lambda chi_u, M_u, M_sw, chi_w, chi_nl, M_w: chi_u * M_u - M_sw - chi_w * chi_nl * M_w
    )
    if is_version_2:
        index = pystra.FORM(model, margin).run().beta
    else:
        analysis = pystra.Form(stochastic_model=model, limit_state=margin)
        analysis.run()
        index = analysis.getBeta()
    assert (form(variables).index, index) == pytest.approx((2.5, 2.5), abs=2e-3)
    assert simulated_index(variables, samples=200_000)[0] == pytest.approx(2.5, abs=0.1)


def test_a_girder_that_is_too_weak_has_a_negative_index():
    pytest.importorskip("openturns")
    variables = girder_variables(WAVE, 4e9, 6e9)
    assert form(variables).index == pytest.approx(simulated_index(variables)[0], abs=0.1)
    assert form(variables).index < 0


def test_wave_moments_that_share_draws_get_the_indices_that_they_would_alone():
    waves = [WAVE, Variable("wave", "gumbel", 6e9, 1.2e9)]
    problems = [girder_variables(wave, 4e9, 1.2e10) for wave in waves]
    alone = [simulated_index(variables, samples=20_000, seed=3) for variables in problems]
    assert simulated_indices(problems[0][:-1], waves, samples=20_000, seed=3) == alone
    assert alone[0] > alone[1]


def test_form_leaves_the_settings_of_openturns_as_they_were():
    settings = pytest.importorskip("openturns").ResourceMap
    before = {key: settings.Get(key) for key in settings.GetKeys()}
    form(girder_variables(WAVE, 4e9, 1.2e10))
    assert {key: settings.Get(key) for key in before} == before


def test_too_few_failures_give_no_simulated_index():
    assert np.isnan(simulated_index(girder_variables(WAVE, 4e9, 5e10), samples=1000)).all()


def test_a_missing_library_gets_the_install_line(monkeypatch):
    monkeypatch.setitem(sys.modules, "pystra", None)
    with pytest.raises(ImportError, match=r"pip install .*reliability"):
        WAVE.pystra()
