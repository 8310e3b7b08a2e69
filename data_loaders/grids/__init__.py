"""What the variables of a CF dataset mean, for any reader of grids, series or tracks.

The functions take an xarray Dataset, decoded or not, and go by its attributes. They load only
what they are handed, so select the cells and times first.
"""
