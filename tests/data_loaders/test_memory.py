import ctypes
import os
import struct
from types import SimpleNamespace

from data_loaders.archive.memory import memory_limit


def test_windows_is_asked_for_its_memory(monkeypatch):
    def status(pointer):
        """MEMORYSTATUSEX is two 32-bit and seven 64-bit numbers, and must state its size."""
        assert struct.unpack("=2I7Q", bytes(pointer.contents))[0] == 64
        ctypes.memmove(pointer, struct.pack("=2I7Q", 64, 50, 123_456_789, *range(6)), 64)
        return 1

    windll = SimpleNamespace(kernel32=SimpleNamespace(GlobalMemoryStatusEx=status))
    monkeypatch.setattr(ctypes, "windll", windll, raising=False)
    monkeypatch.delattr(os, "sysconf", raising=False)
    monkeypatch.delenv("SEASTATE_MEMORY", raising=False)
    assert memory_limit() == 123_456_789
