"""Released attributes, keys, files, columns and rows stay. No number or sentence is pinned."""

import re

import pytest

from tests.released import record


@pytest.mark.parametrize("name", record.RUNS)
def test_a_run_gives_all_that_it_gave(name, pinned, tmp_path):
    """One test a run, so that parallel workers do not each repeat it."""
    folder = tmp_path / name
    result = record.run(record.RUNS[name], folder)

    def released(file):
        return {k: v for k, v in pinned(file).items() if re.match(rf"{name}\b", k)}.items()

    assert released("attributes.txt") and released("columns.txt")
    faults = []
    for path, names in released("attributes.txt"):
        try:
            item = eval(path, {name: result})
        except (AttributeError, LookupError, TypeError):
            faults.append(f"{path} is gone")
            continue
        is_table = path.endswith(".columns")
        lost = [each for each in names if not (each in item if is_table else hasattr(item, each))]
        faults += [f"{path} lacks {each}" for each in lost]

    keys = record.keys(name, folder)
    for path, names in released("keys.txt"):
        faults += [f"{path} lacks {key}" for key in names if key not in keys.get(path, ())]

    columns = record.columns(name, folder)
    for file, heads in released("columns.txt"):
        if file not in columns:
            faults.append(f"{file} is not written")
        elif [head for head in columns[file] if head in heads] != heads:
            faults.append(f"{file} had the columns {heads}, and has {columns[file]}")
    assert faults == []

    rows = record.rows(name, folder)
    for table, labels in released("rows.txt"):
        assert rows[table][: len(labels)] == labels, table
