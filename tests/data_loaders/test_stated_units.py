"""Units that a record's cells repeat, and the two names of a transfer function's unit."""

import numpy as np
import pytest

from data_loaders import InputError, load_records, read_transfer_function

LEVELS = np.round(50 * np.sin(np.arange(40)))


@pytest.mark.parametrize("header", ["time,eta\n", "time,eta (m)\n", "time (s),eta (cm)\n", ""])
def test_a_record_may_repeat_its_unit_in_every_cell(tmp_path, header):
    cells = [f"{level:g} cm" for level in LEVELS]
    cells[20:22] = f"{LEVELS[20] / 100} m", "3 kn"
    path = tmp_path / "gauge.csv"
    path.write_text(header + "".join(f"{n / 2} s,{cell}\n" for n, cell in enumerate(cells)))
    found = load_records(path)
    (record,) = found.elevations
    (levels,) = record.gauges.values()
    np.testing.assert_allclose(levels, np.where(np.arange(40) == 21, np.nan, LEVELS / 100))
    assert record.dt == 0.5
    assert found.faults["fault"].tolist() == ["text in place of a number"]
    assert not found.assumptions


def test_headings_that_look_like_a_number_and_its_unit_stay_headings(tmp_path):
    path = tmp_path / "gauges.csv"
    path.write_text(
        "time,5 m,10 m\n" + "".join(f"{n / 2},{x},{-x}\n" for n, x in enumerate(LEVELS))
    )
    found = load_records(path)
    assert len(found.elevations[0]) == 40
    assert found.faults.empty


@pytest.fixture
def table(tmp_path):
    path = tmp_path / "rao.csv"
    path.write_text("omega (rad/s),0,90,180\n0.5,1,2,3\n1.0,4,5,6\n")
    return path


def test_response_unit_is_another_name_for_unit(table):
    assert read_transfer_function(table, response_unit="kN.m").amplitude.max() == 6000
    with pytest.raises(InputError, match="Give one"):
        read_transfer_function(table, unit="deg", response_unit="kN.m")


@pytest.mark.parametrize(
    "given", [{"ulen": 0}, {"ulen": np.inf}, {"length": "long"}, {"frequency_unit": "rpm"}]
)
def test_the_arguments_of_a_transfer_function_are_checked(table, given):
    with pytest.raises(InputError, match=f"{next(iter(given))}.* cannot be"):
        read_transfer_function(table, **given)
