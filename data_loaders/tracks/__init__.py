"""The tracks of ships and storms, as tables of fixes."""
