"""Keep every command from writing over what it reads."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from data_loaders.errors import InputError
from data_loaders.options.gathering import Seen
from data_loaders.options.kinds import several
from data_loaders.wording import warn


@contextmanager
def guarded(command: str, arguments: Mapping[str, Any], options: Seen) -> Iterator[None]:
    """Protect the inputs while a command runs, and refuse at once a clash that can be foreseen.

    The inputs are what its own path arguments, ``output`` apart, and its FILE options lead to, and
    any file that another option happens to name, as ``--zone`` may.
    """
    from data_loaders.files.finding import MANIFEST, find_files
    from data_loaders.files.output_names import OUTPUTS
    from data_loaders.files.placing import protecting, refuse_inputs

    own = (each for name, value in arguments.items() if name != "output" for each in several(value))
    paths = [each for each in own if isinstance(each, Path)]
    inputs: list[Path] = []
    values = ((option, each) for option, value in options for each in several(value))
    for option, text in values:
        if not (text and isinstance(text, str)):
            continue
        if option.kind.placeholder == "FILE":
            paths.append(Path(text))
        else:
            with suppress(OSError, RuntimeError):
                inputs += filter(Path.is_file, [Path(text).expanduser()])
    for path in paths:
        with suppress(InputError, OSError):  # the command itself says what is wrong with a path
            inputs += find_files(path, warn)
    for archive in [file.parent for file in inputs if file.name == MANIFEST]:
        inputs += archive.rglob("*.parquet")
    with protecting(inputs):
        if str(output := arguments.get("output") or "-") != "-":
            refuse_inputs(Path(output, name) for name in ("", *OUTPUTS.get(command, ())))
        yield
