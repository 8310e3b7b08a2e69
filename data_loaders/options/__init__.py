"""Options, each declared once. Checks, flags, TOML keys, keywords and docs come from that.

Nothing here imports a numerical library until a value is checked, so that help is quick.
"""

from data_loaders.options.reading import TIME_PARTS, ReadingOptions

__all__ = ["TIME_PARTS", "ReadingOptions"]
