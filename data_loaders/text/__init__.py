"""Cells: the one reader of encodings, separators, headers, numbers, dates, units and workbooks."""
