"""Instrument records to sea states, directions and freak waves."""

from analyses.common.settings.record import RecordSettings
from analyses.wave_records.demo import DEMO_SPACING, demo_record
from analyses.wave_records.entry import record
from analyses.wave_records.result import Records

__all__ = ["DEMO_SPACING", "RecordSettings", "Records", "demo_record", "record"]
