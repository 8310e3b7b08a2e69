"""Overlap reading with what is done to what was read."""

from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

_Item = TypeVar("_Item")


def read_ahead(items: Iterator[_Item], is_large: Callable[[_Item], bool]) -> Iterator[_Item]:
    """Make the next item while a large one is used: PyArrow and zlib free the interpreter."""
    with ThreadPoolExecutor(1) as pool:
        item = next(items, None)
        while item is not None:
            coming = pool.submit(next, items, None) if is_large(item) else None
            yield item
            item = coming.result() if coming else next(items, None)
