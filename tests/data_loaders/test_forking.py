"""Work that other processes do gives what this one would."""

import logging
import os
import sys
import warnings
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import pandas as pd
import pytest
from threadpoolctl import threadpool_info, threadpool_limits

import data_loaders
from data_loaders import forking
from data_loaders.observations import loading

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks")
log = logging.getLogger("seastate").warning


@pytest.mark.filterwarnings("always")
def test_what_fails_warns_or_logs_is_left_to_the_caller(cores):
    cores(2)
    tasks = [lambda: 1 / 0, partial(warnings.warn, "mind"), os.getpid, partial(log, "mind")]
    done = forking.try_in_forks(tasks)
    assert list(done) == [2] and done[2] != os.getpid()
    assert 0 not in forking.try_in_forks([partial(os._exit, 1), int, int])


def test_forks_use_no_pool_of_threads_that_the_parent_started(cores):
    cores(2)
    with threadpool_limits(2):
        pools = forking.try_in_forks([threadpool_info] * 2)[0]
    assert {pool["num_threads"] for pool in pools} == {1}


def test_a_process_with_other_threads_is_not_forked():
    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(forking.try_in_forks, [int] * 3).result() == {}


def test_a_standby_takes_one_task_and_is_gone_afterwards(cores):
    cores(2)
    with forking.standby(int):
        fork = forking.hand_over(os.getpid)()
        assert fork != os.getpid() == forking.hand_over(os.getpid)()
    with pytest.raises(ProcessLookupError):
        os.kill(fork, 0)


def warn_then_tell_the_process():
    warnings.warn("mind", stacklevel=1)
    return os.getpid()


@pytest.mark.filterwarnings("always")
@pytest.mark.parametrize(
    ("prepare", "task"),
    [(lambda: 1 / 0, os.getpid), (int, lambda: os.getpid()), (int, warn_then_tell_the_process)],
    ids=["it cannot prepare", "the task cannot be pickled", "the task warns"],
)
def test_what_a_standby_cannot_do_is_done_here(cores, prepare, task, recwarn):
    cores(2)
    with forking.standby(prepare):
        assert forking.hand_over(task)() == os.getpid()


@pytest.fixture
def small_files(tmp_path, monkeypatch):
    """Stations named by their files, of which two folders share names; units and zones differ."""
    monkeypatch.setattr(loading, "_FILES_A_TASK", 2)
    for folder, names in (("north", "abcde"), ("south", "afgbh")):
        (tmp_path / folder).mkdir()
        for number, name in enumerate(names):
            head = "time (UTC),Hs (m)" if number % 2 else "time,Hs (ft)"
            rows = f"2020-01-0{number + 1} 00:00,{number + 1}\nnever,2\n2020-02-01 06:00,-999\n"
            (tmp_path / folder / f"{name}.csv").write_text(f"{head}\n{rows}")
    (tmp_path / "north" / "c.txt").write_text("Dear colleague, here are the files.\n")
    return tmp_path


def test_small_files_read_on_all_cores_give_the_same_table_and_account(
    small_files, cores, monkeypatch
):
    cores(1)
    alone = data_loaders.load(small_files)
    cores(2)
    here, read = [], loading.read_source
    monkeypatch.setattr(loading, "read_source", lambda s, *rest: here.append(s) or read(s, *rest))
    shared = data_loaders.load(small_files)
    pd.testing.assert_frame_equal(shared, alone)
    assert shared.attrs == alone.attrs and alone["platform"].nunique() == 10
    # The first two files, and the pair whose names the other folder has taken.
    assert [source.filename[0] for source in here] == list("abab")


def test_the_first_bad_file_among_small_ones_is_the_one_named(small_files, cores):
    cores(2)
    for name in ("north/e.csv", "south/h.csv"):
        (small_files / name).write_text("time,Hs (m)\n01/02/2020,1\n")
    with pytest.raises(data_loaders.InputError, match=r"e\.csv.*day/month or month/day"):
        data_loaders.load(small_files)
