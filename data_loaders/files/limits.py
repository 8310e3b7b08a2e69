"""Limits on input, set well above what users bring. docs/reading.md states them."""

MIB = 2**20

LINE_BYTES = MIB
COLUMNS = 16_384
ARCHIVE_MEMBERS = 100_000
WORKBOOK_CELLS = 50_000_000
# A file that has to be held whole, such as a workbook. Line-based files are read in blocks.
WHOLE_BYTES = 2048 * MIB
UNPACKED_BYTES = 256 * 1024 * MIB
# Real tables shrink 3 to 30 times. The ratio applies once this much has been unpacked.
EXPANSION = 200
EXPANSION_FREE_BYTES = 12 * MIB

BLOCK_BYTES = 16 * MIB
BLOCK_LINES = 1_500_000
# Threads cost more than they save on so little.
SMALL_FILE_BYTES = 32 * 1024
