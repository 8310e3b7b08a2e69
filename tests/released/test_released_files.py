"""Files that the release wrote, all of simulated data, still open whole."""

import json
import math
import shutil

import pytest

import analyses
import data_loaders
from tests.released import record

ARCHIVE = record.STORED / "simulated-archive"


@pytest.mark.parametrize("name", record.TABLES)
def test_a_stored_table_has_the_same_values_origin_and_account(name, pinned):
    released = {k: v for k, v in pinned("stored.txt").items() if k.startswith(f"{name} ")}
    assert released[f"{name} origin"] == ["simulated"]
    present = record.opened(name)
    assert {key: present.get(key) for key in released} == released


def test_an_archive_gives_back_the_account_that_it_stored():
    stored = json.loads((ARCHIVE / "seastate-archive.json").read_bytes())["account"]
    archive = data_loaders.Archive(ARCHIVE)
    assert (len(archive), archive.years, archive.origin) == (145, [1976, 1977], "simulated")
    for name in ("files", "dropped", "dropped_values"):
        table = getattr(archive.account, name)
        assert table[list(stored[name][0])].to_dict("records") == stored[name]
    assert set(stored["notes"]) <= set(archive.account.notes)


def test_an_archive_takes_more_files(tmp_path):
    folder = shutil.copytree(ARCHIVE, tmp_path / "archive")
    archive = data_loaders.convert(record.STORED / "simulated-ship.csv", folder).archive
    assert (len(archive.read()), archive.origin) == (145 + 200, "simulated")


def test_a_stored_study_gives_a_load_its_random_mean():
    file = record.STORED / "study.json"
    study = json.loads(file.read_bytes())
    terms = study["wave_height"]["components"]
    ship = (200, 32, 11, 0.7)
    found = analyses.loads("iacs-rec34-rev2", ship, random_mean=file, lives=1000).random_mean
    assert (found.source, found.origin) == ("study", "simulated")
    assert found.platform == pytest.approx(terms["platform"]["sigma"])
    yearly = math.hypot(terms["year"]["sigma"], terms["platform_year"]["sigma"])
    assert found.yearly == pytest.approx(yearly)
    assert found.lifetime.value > found.platform > 0
