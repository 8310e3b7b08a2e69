import gc
import os
from dataclasses import dataclass
from pathlib import Path

import pytest
from hypothesis import settings

from data_loaders import forking

os.environ["MPLBACKEND"] = "Agg"
os.environ.setdefault("OMP_NUM_THREADS", "1")  # the workers already fill the cores
settings.register_profile("quick", derandomize=True, max_examples=30, deadline=None, database=None)
settings.load_profile("quick")


def pytest_collection_finish():
    """Spare the collector from visiting the libraries and the tests again and again."""
    gc.freeze()
    gc.set_threshold(20_000, 10, 100)


def pytest_make_parametrize_id(val, argname):
    """Keep file contents out of test names: gzip stamps the time, so workers would disagree."""
    is_content = isinstance(val, bytes) or (isinstance(val, str) and "\n" in val)
    return argname if is_content else None


@pytest.fixture(scope="session")
def data():
    """The folder of real observations, which is not part of the project."""
    default = Path(__file__).resolve().parents[2] / "shared" / "data"
    folder = Path(os.environ.get("SEASTATE_DATA", default))
    if not folder.is_dir():
        pytest.skip("no real data: set SEASTATE_DATA to the folder that holds it")
    return folder


@dataclass
class Run:
    status: int
    out: str
    err: str


@pytest.fixture
def cli(capsys):
    """Run the command line in this process."""
    from reports.cli import main

    def run(*arguments):
        capsys.readouterr()
        status = main([str(argument) for argument in arguments])
        return Run(status, *capsys.readouterr())

    return run


@pytest.fixture
def cores(monkeypatch):
    """Say how many cores forks may use, since a test runner may have threads of its own."""
    return lambda count: monkeypatch.setattr(forking, "_usable_cores", lambda: count)
