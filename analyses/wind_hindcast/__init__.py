"""What waves did this wind raise?"""

from analyses.wind_hindcast.entry import hindcast
from analyses.wind_hindcast.result import Hindcast
from analyses.wind_hindcast.storm import storm_wind

__all__ = ["Hindcast", "hindcast", "storm_wind"]
