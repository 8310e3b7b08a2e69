"""The earlier home of `seastate.geodesy.great_circle`."""

from seastate.geodesy import great_circle as great_circle
