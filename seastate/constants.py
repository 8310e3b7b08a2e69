"""Physical constants, unit factors and limits, in SI unless the name says otherwise."""

GRAVITY = 9.81
SEA_WATER_DENSITY = 1025.0
NAUTICAL_MILE = 1852
KNOT = NAUTICAL_MILE / 3600
FOOT = 0.3048
HOUR = 3600
DAY = 86_400
YEAR = 365.25 * DAY

# Zero-crossing period over each kind of period, for a Pierson-Moskowitz sea.
# A visual period has no fixed ratio and is taken as it stands.
TZ_PER_PERIOD = {
    "visual": 1.0,
    "tz": 1.0,
    "tm01": 1.296 / 1.408,
    "tm10": 1.167 / 1.408,
    "tp": 1 / 1.408,
}

# The sea-state code (WMO 3700): where degrees 1 to 9 begin, and the height that stands for 0 to 9.
DOUGLAS_EDGES = (0.0, 0.1, 0.5, 1.25, 2.5, 4.0, 6.0, 9.0, 14.0)
DOUGLAS_HEIGHTS = (0.0, 0.05, 0.3, 0.875, 1.875, 3.25, 5.0, 7.5, 11.5, 14.0)

# The rise of a wave's midpoint over its height at H/L = 0.1, rounded as in the freak-wave theory.
STOKES_SHIFT = 0.08

# Options are checked against these too, before NumPy is imported.
LONGEST_FETCH_KM = 20_000
STORM_RADIUS_KM = (1, 1000)
TYPHOON_MODELS = ("myers", "fujita", "elliptic")
WIDEST_CORRIDOR_KM = 3000
