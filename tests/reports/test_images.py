"""Figures as SVG, drawn in this process or in forks."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from xml.etree import ElementTree

import numpy as np
import pytest
from matplotlib import pyplot as plt

from reports import lettering, svg
from reports.cli import main
from reports.images import images_of
from reports.theme import axes_for, literal, required, themed

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks")


@themed
def cloud(result, count=20, name="Height"):
    ax = axes_for(result, None, width=3, height=2)
    ax.plot(*np.random.default_rng(0).normal(size=(2, count)), ".")
    ax.set_xlabel(literal(name))
    return ax


def test_forks_and_threads_give_the_same_bytes_and_leave_pyplot_alone(cores):
    drawings = [partial(cloud, None), partial(required, None, "it"), partial(cloud, None, 5)]
    before = plt.get_fignums()
    cores(2)
    forked = images_of(drawings)
    cores(1)
    with ThreadPoolExecutor(2) as pool:
        assert list(pool.map(images_of, [drawings] * 2)) == [forked] * 2
    assert forked[1] is None and forked[0] != forked[2]
    assert plt.get_fignums() == before


def test_only_a_dense_cloud_is_rasterised():
    for count, pictures in ((20, 0), (20_000, 1)):
        (image,) = images_of([partial(cloud, None, count)])
        assert image.media == "image/svg+xml" and len(image.content) < 150_000
        assert len(ElementTree.fromstring(image.content).findall(".//{*}image")) == pictures


def test_remembering_ticks_changes_nothing(monkeypatch):
    remembered = images_of([partial(cloud, None)])
    monkeypatch.setattr(svg, "_remember_ticks", lambda axis: None)
    assert images_of([partial(cloud, None)]) == remembered


def test_names_are_numbered_in_the_order_of_the_page(cores, monkeypatch):
    monkeypatch.setattr(lettering, "_installed", dict)
    cores(2)
    result, names = type("Result", (), {})(), "\ua000\ua001\ua000"
    images = images_of([partial(cloud, result, 2, name) for name in names])
    assert [image.key[-8:] for image in images] == [
        "#1 is \ua000.",
        "#2 is \ua001.",
        "#1 is \ua000.",
    ]


def test_a_command_imports_seaborn_without_scipy_stats_which_stays_available():
    script = (
        "from reports.cli.tuning import tune_process; tune_process(); import seaborn, sys;"
        "assert 'scipy.stats' not in sys.modules;"
        "from importlib.util import find_spec; assert find_spec('scipy.stats')"
    )
    subprocess.run([sys.executable, "-c", script], check=True)


def test_a_commands_report_comes_from_its_standby_and_is_the_same(tmp_path):
    script = (
        "import sys; from data_loaders import forking; from reports.cli import main;"
        "forking._usable_cores = lambda: 2; assert main(sys.argv[1:]) == 0;"
        "assert 'matplotlib' not in sys.modules"
    )
    line = ["loads", "--climate", "iacs-rec34-rev2", "--ship", "200,32,11,0.7", "-o"]
    subprocess.run([sys.executable, "-c", script, *line, tmp_path / "apart"], check=True)
    assert main([*line, str(tmp_path / "here")]) == 0
    apart, here = ((tmp_path / name / "report.html").read_bytes() for name in ("apart", "here"))
    assert apart == here
