"""Downloads, against a server that the tests start on loopback."""

import gzip
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from data_loaders.download import (
    DownloadError,
    download_icoads,
    download_ndbc,
    publishers,
    transfer,
)
from data_loaders.download.publishers import months_between

BODY = gzip.compress(b"YY MM DD hh WD WSPD WVHT\n" * 50)
STDMET = "/data/historical/stdmet/"
ARCHIVE = "/data/international-comprehensive-ocean-atmosphere/v3/archive/"


class Handler(BaseHTTPRequestHandler):
    """Gives each path's answers in turn, and repeats the last."""

    def do_GET(self):
        self.server.asked.append(self.path)
        answers = self.server.answers.get(self.path, [404])
        answer = answers.pop(0) if len(answers) > 1 else answers[0]
        if isinstance(answer, dict):
            self.send_response_only(429)
            for header in answer.items():
                self.send_header(*header)
            self.end_headers()
            return
        if isinstance(answer, int):
            self.send_error(answer)
            return
        self.send_response(200)
        self.send_header("Content-Length", str(len(BODY if isinstance(answer, str) else answer)))
        self.end_headers()
        self.wfile.write(BODY[:20] if isinstance(answer, str) else answer)
        if answer == "stall":
            self.server.finished.wait(5)

    def log_message(self, *arguments):
        pass


@pytest.fixture(autouse=True)
def site(monkeypatch, tmp_path):
    server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
    server.answers, server.asked, server.finished = {}, [], threading.Event()
    server.url = f"http://127.0.0.1:{server.server_port}"
    # No test can reach a publisher or a proxy, even by leaving an option out.
    monkeypatch.setattr(publishers, "NDBC_SERVER", server.url)
    monkeypatch.setattr(publishers, "ICOADS_SERVER", server.url)
    monkeypatch.setenv("no_proxy", "*")
    monkeypatch.setenv("SEASTATE_CACHE", str(tmp_path / "cache"))
    threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
    yield server
    server.finished.set()
    server.shutdown()
    server.server_close()


def test_station_years_are_cached_and_absent_ones_named(site, cli, tmp_path):
    site.answers = {f"{STDMET}tplm2h{year}.txt.gz": [BODY] for year in (1990, 1992)}
    command = ["download", "ndbc", "TPLM2", "--from", 1990, "--to", 1992, "--server", site.url]
    run = cli(*command)
    files = sorted((tmp_path / "cache" / "ndbc").iterdir())
    assert run.status == 0
    assert run.out.splitlines() == [str(file) for file in files]
    assert [file.read_bytes() for file in files] == [BODY, BODY]
    assert "Not published: tplm2 1991" in run.err

    site.asked.clear()
    assert "0 fetched and 2 already there" in cli(*command).err
    assert site.asked == [f"{STDMET}tplm2h1991.txt.gz"]


@pytest.mark.parametrize("fault", [503, 429, "cut", "stall", b"<html>Busy</html>", BODY[:-4], b""])
def test_a_fault_is_retried_and_leaves_no_file(site, tmp_path, fault):
    site.answers = {f"{STDMET}46035h1990.txt.gz": [fault, fault, fault, BODY]}
    options = {"folder": tmp_path, "retries": 1, "pause": 0, "timeout": 0.3}
    with pytest.raises(DownloadError, match="after 2 attempts"):
        download_ndbc("46035", [1990], **options)
    assert list(tmp_path.iterdir()) == []
    assert download_ndbc("46035", [1990], **options).paths[0].read_bytes() == BODY


def test_a_failed_refresh_keeps_the_old_file(site, tmp_path):
    site.answers = {f"{STDMET}46035h1990.txt.gz": [BODY, "cut"]}
    (path,) = download_ndbc("46035", [1990]).paths
    with pytest.raises(DownloadError, match="bytes early"):
        download_ndbc("46035", [1990], refresh=True, retries=0)
    assert path.read_bytes() == BODY


@pytest.mark.parametrize(
    ("asked", "wait"),
    [
        ("120", 120),
        ("Wed, 01 Jan 2020 00:01:30 GMT", 90),
        ("Wed Jan  1 00:01:30 2020", 90),
        ("Tue, 31 Dec 2019 00:00:00 GMT", 1),
        ("soon", 1),
    ],
)
def test_the_wait_that_a_server_asks_for_is_kept(site, monkeypatch, asked, wait):
    busy = {"Retry-After": asked, "Date": "Wed, 01 Jan 2020 00:00:00 GMT"}
    site.answers, waits = {f"{STDMET}46035h1990.txt.gz": [busy, BODY]}, []
    monkeypatch.setattr(transfer.time, "sleep", waits.append)
    assert download_ndbc("46035", [1990]).fetched == 1
    assert waits == [wait]


def test_a_long_wait_is_left_to_the_user(site):
    site.answers = {f"{STDMET}46035h1990.txt.gz": [{"Retry-After": "7200"}, BODY]}
    with pytest.raises(DownloadError, match="120 minutes"):
        download_ndbc("46035", [1990])
    assert len(site.asked) == 1
    assert download_ndbc("46035", [1990]).fetched == 1


def test_a_refresh_keeps_a_file_that_differs(site):
    site.answers = {f"{STDMET}46035h1990.txt.gz": [BODY]}
    (path,) = download_ndbc("46035", [1990]).paths
    download_ndbc("46035", [1990], refresh=True)
    assert list(path.parent.iterdir()) == [path]
    path.write_bytes(b"corrected")
    download_ndbc("46035", [1990], refresh=True)
    assert path.read_bytes() == BODY
    assert (path.parent / "seastate-replaced/1" / path.name).read_bytes() == b"corrected"


def test_a_refusal_is_not_retried(site):
    site.answers = {f"{STDMET}46035h1990.txt.gz": [403]}
    with pytest.raises(DownloadError, match="403"):
        download_ndbc("46035", [1990])
    assert len(site.asked) == 1


def test_icoads_takes_the_latest_final_file_of_each_month(site):
    old = "IMMA1_R3.1.0_2014-12.gz"
    recent = [
        "icoads-nrt_r3.0.10_final_d201501_c20200101.dat.gz",
        "icoads-nrt_r3.0.10_total_d201501_c20250101.dat.gz",
        "icoads-nrt_r3.0.10_final_d201501_c20190101.dat.gz",
        "icoads-nrt_r3.0.2_final_d201501_c20240101.dat.gz",
    ]
    site.answers = {
        f"{ARCHIVE}final-untrim/": [f'<a href="{old}">{old}</a>'.encode()],
        f"{ARCHIVE}final-untrim/{old}": [BODY],
        f"{ARCHIVE}nrt/monthly/": ["".join(f'<a href="{n}">x</a>' for n in recent).encode()],
        f"{ARCHIVE}nrt/monthly/{recent[0]}": [BODY],
    }
    result = download_icoads(months_between("2014-12", "2015-02"))
    assert [p.name for p in result.paths] == ["icoads_2014-12.imma.gz", "icoads_2015-01.imma.gz"]
    assert result.missing == ["2015-02"]
    site.asked.clear()
    assert download_icoads("2015-01").fetched == 0
    assert site.asked == []


def test_a_year_stands_for_its_months():
    assert months_between("1979", "1979") == [f"1979-{month:02}" for month in range(1, 13)]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("ndbc --from 1990", "Name a station"),
        ("ndbc 46035,46001 --from 1990", "not an NDBC station id"),
        ("ndbc 46035 --from 90", "no year 90"),
        ("ndbc 46035 --from 1990 --to 99999999999", "has no year"),
        ("ndbc 46035 --from 1990-01", "whole years"),
        ("ndbc 46035 --from 1995 --to 1990", "comes before"),
        ("ndbc 46035 --from 1990 --timeout 0", "--timeout cannot be"),
        ("ndbc 46035 --from 1990 --server mirror", "Give a web address"),
        ("ndbc 46035 --from 1990", "no file for 46035 1990"),
        ("icoads --from 1979-13", "not a month"),
        ("icoads KRIH --from 1979", "every ship"),
    ],
)
def test_bad_requests_get_a_plain_message(cli, arguments, message):
    run = cli("download", *arguments.split())
    assert run.status == 2
    assert message in run.err
