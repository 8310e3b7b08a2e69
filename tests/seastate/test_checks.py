"""One wording for every refused argument, and no flag in the mathematics."""

import re
from pathlib import Path

import numpy as np
import pytest

import seastate
from seastate import checks
from seastate.errors import BadValue


@pytest.mark.parametrize(
    ("limits", "passes", "refused", "rule"),
    [
        ({"above": 0}, 1e-9, 0, "finite and above 0"),
        ({"at_least": 0}, 0, np.inf, "finite and at least 0"),
        ({"above": 0, "below": 1}, 0.5, 1, "above 0 and below 1"),
        ({"at_least": 2, "at_most": 5000}, 5000, np.nan, "at least 2 and at most 5,000"),
    ],
)
def test_a_number_is_held_to_its_limits(limits, passes, refused, rule):
    assert checks.bounded("depth", passes, "m", **limits) == passes
    with pytest.raises(BadValue, match=f"^depth must be {rule} m, got {refused}$"):
        checks.bounded("depth", refused, "m", **limits)


def test_an_array_names_its_first_wrong_value():
    assert checks.at_least("hs", [0, 1]).tolist() == [0, 1]
    with pytest.raises(BadValue, match=r"^tp must be finite and above 0, got 0$"):
        checks.above("tp", [[3, 0], [-1, 2]])


def test_choices_are_listed():
    with pytest.raises(BadValue, match=r"^law must be a or b; got 'x'$"):
        checks.one_of("law", "x", ("a", "b"))
    with pytest.raises(BadValue, match=r"^law must be one of a, b, c; got 'x'$"):
        checks.one_of("law", "x", ("a", "b", "c"))


def test_the_mathematics_names_no_flag():
    sources = Path(seastate.__file__).parent.rglob("*.py")
    assert [path for path in sources if re.search("--[a-z]", path.read_text("utf-8"))] == []


def test_functions_are_not_hidden_by_modules_of_the_same_name():
    for package in (getattr(seastate, name) for name in seastate.__all__):
        modules = {path.stem for path in Path(package.__file__).parent.glob("*.py")}
        assert all(callable(getattr(package, name)) for name in modules & set(package.__all__))
