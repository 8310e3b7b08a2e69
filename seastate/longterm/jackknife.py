"""`Blocks`, for `seastate.longterm` to offer beside the fits that take them."""

from seastate.resampling import Blocks as Blocks
