from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def pinned():
    """Read a list of ``where: item | item`` lines."""

    def read(name):
        lines = Path(__file__).with_name(name).read_text("utf-8").splitlines()
        pairs = [line.partition(":")[::2] for line in lines]
        return {where: items.strip().split(" | ") if items else [] for where, items in pairs}

    return read
