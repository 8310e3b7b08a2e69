"""What parts the cells of a line."""

import re

SEPARATORS = "\t;,|"
_NUMBER = r"[-+]?\d+(,\d+)?([eE][-+]?\d+)?"


def stated_separator(first_line: str) -> str | None:
    """The separator of a line such as ``sep=;``, which spreadsheets obey."""
    stated = re.match(r'"?sep=([\t -~])"?\s*$', first_line)
    return stated[1] if stated else None


def commonest_separator(header: str) -> str:
    """The separator of one line of headings."""
    return max(",;\t|", key=re.sub(r'"[^"]*"', "", header).count)


def separator_of(lines: list[str]) -> str | None:
    """The separator of most of these lines, by their look alone; None for runs of blanks."""
    numeric = [line for line in lines if re.search(r"\d.*\d", line)] or lines
    # A bar inside a label, as in "2-3 | 20%,", parts no cells.
    bare = [
        re.sub(r'"[^"]*"|\| ?([\d.]+ ?%|n ?= ?\d+)(?=[,\t])', "0", line.strip(" \r\n"))
        for line in numeric
    ]

    def share(pattern: str) -> float:
        return len(list(filter(re.compile(pattern).search, bare))) / max(len(bare), 1)

    for mark in ";|":
        if share(re.escape(mark)) > 0.5:
            return mark
    if share(r"\t") > 0.5 and share(r",\s*\t|\t\s*,") < 0.5:
        # Tabs may only line the columns up. Empty cells would leave rows of different lengths.
        lined_up = share(r"\S\t\t+\S") > 0.95 and len({len(line.split()) for line in bare}) <= 2
        return None if lined_up or share(r"\d {2,}[-\d]") > 0.5 else "\t"
    # Commas mark decimals if blanks alone part such numbers, or if a whole part is -0 or the like.
    if share(",") <= 0.5 or share(r"\d +\d+,\d+ +\d") > 0.5:
        return None
    only_numbers = share(rf"^(\S+:\S+ +|\S+ +\S+:\S+ +)?{_NUMBER}( +{_NUMBER})*$") > 0.9
    is_decimal = share(r"\d +[-+]?\d") > 0.5 or share(r"^-0,|,0\d|,\d+[eE]") > 0
    return None if only_numbers and is_decimal else ","
