"""What the figures of a design load share."""

from analyses.design_loads import Loads
from reports.theme import literal


def load_label(result: Loads) -> str:
    name = literal(result.ship.name, longest=40)
    return f"{name[:1].upper()}{name[1:]} ({literal(result.shown_unit[0])})"
