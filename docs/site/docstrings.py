"""A Griffe extension that gives the API reference the docstrings that `help` shows."""

import inspect
import re
import sys

import griffe


def as_markdown(text: str) -> str:
    """Rewrite the little reStructuredText that numpy-style docstrings hold."""
    text = re.sub(r"^\.\. \[(\w+)\] ", r"\n\\[\1\\] ", text, flags=re.MULTILINE)
    text = re.sub(r"\[(\w+)\]_", r"\\[\1\\]", text)
    return re.sub(r"::$", ":", text, flags=re.MULTILINE)


def one_name_each(text: str) -> str:
    """Repeat an entry that several names share, or Griffe would give all the type of the first."""
    return re.sub(
        r"^(\w+(?:, \w+)+)((?:\n    .*)+)",
        lambda entry: "\n".join(name + entry[2] for name in entry[1].split(", ")),
        text,
        flags=re.MULTILINE,
    )


class AsImported(griffe.Extension):
    """Functions that take options get their docstrings on import, which the source cannot show."""

    def on_instance(self, *, obj, agent, **_):
        if obj.docstring is None:
            return
        if obj.is_function and obj.parent.is_module:
            imported = getattr(sys.modules.get(obj.parent.path), obj.name, None)
            if imported is not None and imported.__doc__:
                obj.docstring.value = inspect.getdoc(imported)
        obj.docstring.value = as_markdown(one_name_each(obj.docstring.value))
