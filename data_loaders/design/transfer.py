"""Read a transfer function from any of the known formats, recognised by content."""

from dataclasses import replace
from os import PathLike

from data_loaders.design import hydrostar, operator_table, veres, wamit
from data_loaders.design.long_waves import long_wave_doubt
from data_loaders.design.operator import si_unit
from data_loaders.design.table import LARGEST_FILE, DesignTable
from data_loaders.errors import InputError
from data_loaders.files.opening import opened
from data_loaders.options.design import TransferOptions
from data_loaders.spelling import for_caller
from data_loaders.text.grid import Grid
from data_loaders.wording import Assumption
from seastate.loads.transfer import FREQUENCY_UNITS, TransferFunction

UNKNOWN_UNIT = "file units"
_NOT_SI = (
    "The response's unit is not one that can be converted to SI, so results are in the file's "
    "own. State it with --response-unit, such as kN.m or deg."
)
_COLUMN = {
    "rad/s": "frequencies in rad/s",
    "hz": "frequencies in Hz",
    "period": "periods",
    "lambda/l": "wave lengths over ship length",
}


def read_transfer_function(
    path: str | PathLike[str],
    *,
    mode: str | int | None = None,
    frequency_unit: str | None = None,
    head_sea: float | None = None,
    unit: str | None = None,
    length: float | None = None,
    ulen: float | None = None,
    response_unit: str | None = None,
) -> TransferFunction:
    """Read a HydroStar ``.rao``, VERES ``.re1``, WAMIT ``.4`` or CSV file, or a workbook.

    The result is in SI units with head sea at 180°, and its ``notes`` say what was taken. An
    argument overrides the file, and is asked for where the file leaves the answer open.

    Parameters
    ----------
    mode
        In a file of motions: ``surge`` to ``yaw``, or a number. By default heave.
    frequency_unit : {"rad/s", "hz", "period", "lambda/l"}
    head_sea : {0, 180}
        The file's heading for head sea [degrees].
    unit, response_unit
        Two names for the unit of the response per metre of wave amplitude, such as ``kN.m``,
        ``MPa`` or ``deg``.
    length
        The ship's length [m], for ``lambda/l``.
    ulen
        WAMIT's reference length [m].
    """
    if unit and response_unit and unit != response_unit:
        raise InputError(f"unit is {unit!r} and response_unit is {response_unit!r}", "Give one.")
    mode = None if mode is None else str(mode)
    given = TransferOptions(
        mode=mode, frequency_unit=frequency_unit, head_sea=head_sea, length=length, ulen=ulen
    )
    with opened(path) as source:
        grid = Grid(source, limit=LARGEST_FILE)
        lines = grid.texts()
        reader = next((form for form in (hydrostar, veres, wamit) if form.recognises(lines)), None)
        if reader is None:
            found = operator_table.read(DesignTable(grid), given)
        else:
            found = reader.read(source, lines, given)
    if mode is not None and reader not in (veres, wamit):
        raise source.error("the file holds one response, so it has no modes", "Leave out --mode.")

    frequency_unit = given.frequency_unit or found.frequency_unit
    if frequency_unit is None:
        raise source.error(
            f"the first column runs from {found.frequency.min():g} to {found.frequency.max():g}, "
            "and its unit is not known",
            f"Add --frequency-unit {', '.join(FREQUENCY_UNITS)}. They must be the waves' own, "
            "not encounter frequencies; convert any other measure first.",
        )
    if frequency_unit == "lambda/l" and length is None:
        raise source.error("wave lengths are given over the ship's length", "Add --length METRES.")

    unit = unit or response_unit or found.unit
    converted = si_unit(unit) if unit else None
    name, factor = converted or (unit.removesuffix("/m") if unit else UNKNOWN_UNIT, 1.0)
    bow = found.head_sea if given.head_sea is None else given.head_sea
    reading = (
        f"{source.filename} was read as {found.form}: {len(found.frequency)} "
        f"{_COLUMN[frequency_unit]}"
        + (f", head sea at {bow:g}°" if bow is not None else "")
        + (f", response in {unit.removesuffix('/m')}" if unit else ", response")
        + " per metre of wave amplitude."
    )
    notes = [Assumption(reading), *found.notes]
    if converted is None:
        notes.append(Assumption(_NOT_SI))
    try:
        function = TransferFunction.from_arrays(
            found.frequency,
            found.heading,
            found.amplitude * factor,
            frequency_unit=frequency_unit,
            head_sea=180 if bow is None else bow,
            speed=found.speed,
            length=given.length,
            unit=name,
            name=found.name,
            notes=tuple(type(note)(for_caller(note)) for note in notes),
        )
    except ValueError as error:
        raise source.error(str(error)) from None
    doubts = map(Assumption, long_wave_doubt(function, found.motion or found.name))
    bow_known = bow is not None or found.heading is None
    return replace(function, bow_known=bow_known, notes=(*function.notes, *doubts))
