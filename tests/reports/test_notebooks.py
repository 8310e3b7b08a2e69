"""`make docs` runs and checks every notebook on the simulated fleet."""

import json

import nbformat
import pytest
from nbclient import NotebookClient

import analyses
import reports


def outputs_of(path):
    notebook = nbformat.read(path, as_version=4)
    nbformat.validate(notebook)
    client = NotebookClient(notebook, timeout=300, resources={"metadata": {"path": path.parent}})
    client.execute()
    return [output for cell in notebook.cells for output in cell.get("outputs", [])]


@pytest.fixture(autouse=True)
def inline_figures(monkeypatch):
    monkeypatch.delenv("MPLBACKEND")


def test_a_notebook_runs_on_the_users_thin_file(tmp_path):
    file = tmp_path / "mast's wind.csv"
    analyses.simulate_fleet(1, 1)[["time", "wind_speed"]].head(100).to_csv(file, index=False)
    outputs = outputs_of(reports.copy_notebook("kawabe-mano", tmp_path / "work", files=[file]))
    text = json.dumps(outputs)
    assert "100 reports from 1 platform" in text
    assert "Not shown" in text


def test_the_command_never_overwrites_unasked(cli, tmp_path):
    assert cli("notebook", "route", "-o", tmp_path).status == 0
    (tmp_path / "route.ipynb").write_text("my work")
    run = cli("notebook", "route", "-o", tmp_path)
    assert (run.status, (tmp_path / "route.ipynb").read_text()) == (2, "my work")
    assert "--force" in run.err
    assert "kawabe-mano" in cli("notebook", "nonesuch").err
    assert "reliability" in cli("notebook").out
