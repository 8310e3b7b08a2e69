"""Messages name an option by its flag. Python callers are shown its keyword instead."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

# The keywords that are not their flags with underscores. A test holds this to the options.
KEYWORDS = {
    "column": "columns",
    "unit": "units",
    "grid-variable": "grid_variables",
    "platform-type": "platform_types",
    "calibrate": "calibration",
    "speed": "speed_knots",
    "corridor": "corridor_km",
    "stretch": "stretch_km",
    "position": "positions",
    "fetch": "fetch_km",
    "from": "start",
    "to": "end",
    "max-gap": "max_gap_hours",
    "lead-in": "lead_in_hours",
    "storm-name": "name",
    "storm-model": "model",
    "storm-radius": "radius_km",
    "ship-track": "ship",
}
_WORDS = "dmy|mdy|excel|table|none|rows|columns|ft|cm|mm|wilson|paper|inf"
_PAIR = r"(?:[\w@%+:./-]+=(?:\"[^\"]*\"|'[^']*'|\S*[^\s.,;])|'[^'=]+=[^']*')"
_VALUE = rf"{_PAIR}|(?:{_WORDS}|[A-Z]+(?:[,/][A-Z]+)*|\d(?:[\d.-]*\d)?)(?!\w)"
_COMMAND = "`seastate [^`]*`"
_OPTION = re.compile(
    rf"{_COMMAND}|(?<!\S)(\(?)--([a-z][a-z\d-]*)(?: ({_VALUE})((?: --\2 {_PAIR})*))?"
)
_QUOTES = "\"'"
_commands: list[None] = []


@contextmanager
def command_line() -> Iterator[None]:
    """While a command runs, messages keep their flags, in all of its threads."""
    _commands.append(None)
    try:
        yield
    finally:
        _commands.pop()


def for_caller(text: str) -> str:
    """The text with its options spelled as the caller writes them.

    Examples
    --------
    >>> print(for_caller("Add --unit wave_height=ft, or leave out --zone."))
    Add `units={'wave_height': 'ft'}`, or leave out `zone`.
    """
    return text if _commands else _OPTION.sub(_as_keyword, text)


def _as_keyword(found: re.Match[str]) -> str:
    bracket, flag, value, more = found.groups()
    if flag is None:
        return found[0]
    keyword = KEYWORDS.get(flag, flag.replace("-", "_"))
    if flag.startswith("no-"):
        keyword = f"{keyword[3:]}=False"
    elif value and "=" in value:
        pairs = (pair.partition("=") for pair in re.findall(_PAIR, value + more))
        keyword += f"={ {name.strip(_QUOTES): item.strip(_QUOTES) for name, _, item in pairs} }"
    elif value and keyword.endswith("via"):
        keyword += f"=[({value}), ...]"
    elif value:
        is_literal = value.isupper() or re.fullmatch(r"[\d.]+", value)
        keyword += f"={value if is_literal else repr(value)}"
    return f"{bracket}`{keyword}`"
