import pytest

from data_loaders import load


@pytest.fixture
def daily(tmp_path):
    """Load a table with a row a day, from its columns by heading."""

    def daily(columns, above="", /, **options):
        count = len(next(iter(columns.values())))
        times = [f"2022-03-{day + 1:02} 12:00" for day in range(count)]
        rows = [["Time (UTC)", *columns], *zip(times, *columns.values(), strict=True)]
        path = tmp_path / "log.csv"
        path.write_text(above + "".join(",".join(map(str, row)) + "\n" for row in rows), "utf-8")
        return load(path, quality=False, **options)

    return daily
