"""Notes are chosen by their codes, so that any of them can be reworded."""

import hashlib
import json
import pickle
import sys
from dataclasses import dataclass, fields

import numpy as np
import pandas as pd
import pytest

import analyses
import reports
from analyses.common.notes import Note, Severity
from data_loaders import ElevationRecord, account_of, load, wording
from data_loaders.spelling import command_line
from reports.output import write_files
from seastate.loads import ScatterTable, TransferFunction

QUICK = {"shuffles": 19, "resamples": 40}


def stations():
    """Three short records of one season, which give notes of many kinds."""
    rng = np.random.default_rng(0)
    time = pd.date_range("2001-01-01", "2001-02-28", freq="6h", tz="UTC")
    return pd.concat(
        pd.DataFrame({"platform": f"at {lon}", "time": time, "lat": 0.0, "lon": float(lon)}).assign(
            wave_height=rng.lognormal(0.5, 0.3, len(time)).round(2)
        )
        for lon in range(3)
    )


def results():
    table = ScatterTable(height=[2, 6], period=[7], counts=[[9], [1]], period_kind="tz")
    moment = TransferFunction.from_arrays([0.01, 150], None, [1e8, 1e8], unit="N·m")
    wave = np.clip(np.random.default_rng(0).normal(size=2000).cumsum() % 3 - 1.5, -1, 1)
    return [
        analyses.route(stations(), [(0, 0), (0, 2)], months="1,2"),
        analyses.extremes(stations(), resamples=40),
        analyses.loads(table, moment, lives=1000),
        analyses.record(ElevationRecord.of(wave, 2)),
    ]


def test_rewording_the_notes_changes_no_choice_among_them(monkeypatch):
    monkeypatch.setitem(sys.modules, "openturns", None)
    plain = results()
    monkeypatch.setattr(wording, "for_caller", lambda text: hashlib.md5(text.encode()).hexdigest())
    reworded = results()

    def codes(notes):
        return [note.code for note in notes if isinstance(note, Note)]

    for one, other in zip(plain, reworded, strict=True):
        assert one.notes and not set(one.notes) & set(other.notes)
        assert len(codes(one.notes)) == len(one.notes)
        assert codes(one.notes) == codes(other.notes)
        assert codes(one.summary()) == codes(other.summary())
        assert len(one.summary()) == len(other.summary())
    route, _, load, _ = reworded
    assert {"lifetime.passes_stations", "variance.not_estimable"} <= set(codes(route.notes))
    assert not {"lifetime.missing_months", "sites.too_short"} & set(codes(route.study.notes))
    assert route.cautions == [n for n in route.notes if n.severity is Severity.CAUTION]
    assert load.no_example.code == load.summary()[-1].code == "example.not_installed"


def test_an_account_spells_options_for_whoever_reads_it():
    table = load(stations().assign(wave_period=8.0))
    account = account_of(table)
    assert "add `period_kind`" in " ".join(account.notes)
    with command_line():
        for again in (account_of(table), pickle.loads(pickle.dumps(account))):
            assert "add --period-kind" in " ".join(again.notes)


def test_a_subclass_is_written_with_its_codes_and_without_a_stale_report(tmp_path):
    @dataclass(frozen=True, repr=False, eq=False)
    class Mine(analyses.Study):
        pass

    study = analyses.study(stations(), **QUICK)
    mine = Mine(**{field.name: getattr(study, field.name) for field in fields(study)})
    write_files(tmp_path, {"report.html": "of an earlier run"})
    assert reports.write(mine, tmp_path, report=False) == tmp_path
    assert not (tmp_path / "report.html").exists()
    content = json.loads((tmp_path / "study.json").read_bytes())
    assert content["notes"] == study.notes
    assert content["note_codes"] == [note.code for note in study.notes]
    with pytest.raises(TypeError, match="must come from"):
        reports.write(study.wave_height, tmp_path)
