"""Whether files would fit in memory as one table."""

import ctypes
import os
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from data_loaders.errors import InputError
from data_loaders.files.finding import MANIFEST

# Peak bytes of a load for each byte of a file, on the safe side: a CSV of few, short columns.
_GROWTH = 5
_PACKED = (".gz", ".bz2", ".xz", ".zip", ".parquet", ".nc", ".xlsx", ".ods")
_PACKING = 6
_UNKNOWN = 8 * 2**30


def memory_limit() -> int:
    """Bytes that this process may use: the machine's, a container's, or ``SEASTATE_MEMORY`` GB."""
    if given := os.environ.get("SEASTATE_MEMORY"):
        try:
            return int(float(given) * 1e9)
        except (ValueError, OverflowError):
            raise InputError(f"SEASTATE_MEMORY is {given!r}", "Give a number of GB.") from None
    limits = []
    with suppress(AttributeError, OSError):
        limits.append(_windows_memory())
    with suppress(AttributeError, ValueError, OSError):
        limits.append(os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES"))
    for name in ("memory.max", "memory/memory.limit_in_bytes"):
        with suppress(ValueError, OSError):
            limits.append(int(Path("/sys/fs/cgroup", name).read_text()))
    return min(limits, default=_UNKNOWN)


class _MemoryStatus(ctypes.Structure):
    """MEMORYSTATUSEX of the Windows API."""

    _fields_ = (
        ("length", ctypes.c_uint32),
        ("load", ctypes.c_uint32),
        ("total_physical", ctypes.c_uint64),
        ("others", ctypes.c_uint64 * 6),
    )


def _windows_memory() -> int:
    """Bytes of physical memory. Other systems have no ``windll``, and raise `AttributeError`."""
    status = _MemoryStatus(length=ctypes.sizeof(_MemoryStatus))
    if not getattr(ctypes, "windll").kernel32.GlobalMemoryStatusEx(ctypes.pointer(status)):  # noqa: B009
        raise OSError("Windows did not tell its memory")
    return int(status.total_physical)


def shortage(files: Iterable[Path]) -> str | None:
    """The start of a sentence that says so, if by their sizes the files may not fit."""
    sizes = [
        (file.stat().st_size, file.suffix.lower())
        for file in files
        if file.is_file() and file.name != MANIFEST
    ]
    needed = sum(size * _GROWTH * (_PACKING if suffix in _PACKED else 1) for size, suffix in sizes)
    if needed <= (limit := memory_limit()):
        return None
    total = sum(size for size, _ in sizes)
    return f"These {total / 1e9:.3g} GB of files may not fit in {limit / 1e9:.3g} GB of memory"


def require_room(rows: int, columns: int, folder: Path) -> None:
    """Refuse to read an archive whole when the table and one copy of it cannot fit."""
    needed, limit = 2 * 8 * rows * columns, memory_limit()
    if needed > limit:
        raise InputError(
            f"the archive's {rows:,} reports need about {needed / 1e9:.2g} GB as one table, and "
            f"there is {limit / 1e9:.2g} GB of memory",
            "The commands study, homogeneity and route read it a partition at a time. In Python, "
            "Archive(folder).read takes the columns, years and zone to read.",
            folder,
        )
