"""Released names, signatures and flags stay. More may be added, if they are optional."""

import inspect
from inspect import Parameter

import pytest

from tests.released import record

POSITIONAL = (Parameter.POSITIONAL_ONLY, Parameter.POSITIONAL_OR_KEYWORD)
VARIADIC = (Parameter.VAR_POSITIONAL, Parameter.VAR_KEYWORD)


def parameters(text):
    return inspect.signature(eval(f"lambda {text[1:-1]}: None")).parameters


def breaks(released, present):
    """The parameters by which a call that suited the released signature could go wrong."""
    old, new = parameters(released), parameters(present)
    found = []
    for place, (name, was) in enumerate(old.items()):
        now, moved = new.get(name), list(new)[place : place + 1] != [name]
        if was.kind in VARIADIC:
            places = [at for at, each in enumerate(new.values()) if each.kind == was.kind]
            kept = places == [place] if was.kind == was.VAR_POSITIONAL else bool(places)
        elif now is None or now.kind != was.kind or (was.kind in POSITIONAL and moved):
            kept = False
        elif was.default is ...:
            kept = now.default is not now.empty
        else:
            kept = was.default is was.empty or was.default == now.default
        if not kept:
            found.append(name)
    added = [each for name, each in new.items() if name not in old and each.kind not in VARIADIC]
    return found + [each.name for each in added if each.default is each.empty]


@pytest.mark.parametrize(
    ("present", "broken"),
    [
        ("(a, b=1, *, c=...)", []),
        ("(a=0, b=1, d=2, *, e=3, c=None, **more)", []),
        ("(a, *, c=...)", ["b"]),
        ("(a, d=2, b=1, *, c=...)", ["b"]),
        ("(a, *, b=1, c=...)", ["b"]),
        ("(a, b=2, *, c=...)", ["b"]),
        ("(a, b=1, *, c)", ["c"]),
        ("(a, b=1, *, c=..., d)", ["d"]),
    ],
)
def test_only_optional_additions_count_as_compatible(present, broken):
    assert breaks("(a, b=1, *, c=...)", present) == broken


@pytest.mark.parametrize("package", record.PACKAGES)
def test_names_keep_their_signatures(package):
    lines = (record.HERE / "names.txt").read_text("utf-8").splitlines()
    faults = []
    for line in (line for line in lines if line.startswith(f"{package}.")):
        path = line.partition("(")[0]
        try:
            present = record.signature(record.resolve(path))
        except (AttributeError, ImportError):
            faults.append(f"{path} is gone")
            continue
        released = line.removeprefix(path)
        if bool(released) != bool(present) or (released and breaks(released, present)):
            faults.append(f"{line} became {path}{present}")
    assert faults == []


def test_flags_stay_and_take_what_they_took(pinned):
    present = record.flags()
    lost = {
        flag: takes
        for flag, takes in pinned("flags.txt").items()
        if not set(takes) - {"required"} <= set(present.get(flag, ()))
    }
    assert lost == {}


def test_no_released_command_requires_more(pinned):
    released = pinned("flags.txt")
    commands = {flag.split()[0] for flag in released}
    required = [flag for flag, takes in record.flags().items() if "required" in takes]
    required = [flag for flag in required if flag.split()[0] in commands]
    assert [flag for flag in required if "required" not in released.get(flag, ())] == []
