"""A hindcast's small tables, which come as files or as DataFrames."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from os import PathLike
from typing import TypeAlias

import pandas as pd

from data_loaders.errors import InputError
from data_loaders.files.opening import naming, opened
from data_loaders.files.source import Source

Table: TypeAlias = str | PathLike[str] | pd.DataFrame


@contextmanager
def opened_table(given: Table, takes: Collection[str] = ()) -> Iterator[Source | pd.DataFrame]:
    """`opened`, for a DataFrame too."""
    if isinstance(given, pd.DataFrame):
        with naming(None, takes):
            yield given
    elif isinstance(given, str | PathLike):
        with opened(given, takes) as source:
            yield source
    else:
        raise InputError(f"a {type(given).__name__} is no table", "Give a file or a DataFrame.")
