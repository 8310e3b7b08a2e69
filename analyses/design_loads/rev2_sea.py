"""The level in IACS Rec. 34 Rev.2 under the sea that is reported to go with that table."""

from dataclasses import replace

from analyses.common.notes import Notes
from analyses.design_loads.model import LoadModel
from seastate.errors import BadValue
from seastate.loads import SeaModel, standard_climate
from seastate.loads.long_term import Conditions

REV2_SEA = SeaModel(spectrum="jonswap:1.5", spreading="cos:3")


def level_in_rev2_sea(model: LoadModel, conditions: Conditions, notes: Notes) -> float | None:
    """The 10⁻⁸ level under `REV2_SEA`; None in any other climate."""
    if model.climate.name != standard_climate("iacs-rec34-rev2").name:
        return None
    model = replace(model, settings=replace(model.settings, sea=REV2_SEA))
    try:
        return model.design_level(model.respond(conditions))
    except BadValue:  # A function at a few headings serves long crests alone.
        notes.add(
            "climate.no_rev2_sea",
            f"The level under {REV2_SEA.describe()} is not estimable: the transfer function "
            "has too few headings.",
        )
        return None
