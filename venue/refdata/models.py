from datetime import date, datetime, time, timedelta
from typing import Any, cast
from zlib import crc32

from django.db import models
from msgspec.structs import astuple

from engine.ledger import PARTITIONS
from engine.messages import definitions
from engine.messages.vocabulary import Market
from engine.prices import parse_decimal
from venue.parameters.current import current_settings
from venue.refdata import coverage
from venue.refdata.columns import Kind as FileKind
from venue.refdata.datasets import Dataset, Tally

HALTED = "3"
_OPTIONAL_FIGURES = (
    *("static_collar", "dynamic_collar", "max_lit_value", "max_dark_value", "max_auction_value"),
    *("min_spread", "max_spread", "max_spread_floor", "daily_turnover_eur"),
)
# As on any other day, the dark book stays open for Trade At Last.
_LIT_CLOSES_AFTER = timedelta(seconds=1)
_DARK_CLOSES_AFTER = timedelta(minutes=15)


class TickTable(models.Model):
    name = models.CharField(primary_key=True, max_length=128)
    bands = models.JSONField()  # [start, tick] pairs, with 8 implied decimals
    end = models.BigIntegerField()

    def definition(self) -> definitions.TickTable:
        return definitions.TickTable(self.name, tuple(definitions.TickBand(*band) for band in self.bands), self.end)


class Instrument(models.Model):
    market = models.CharField(max_length=4, choices=[(market.value, market.value) for market in Market])
    symbol = models.CharField(max_length=8)
    listed = models.BooleanField(default=True)
    row = models.JSONField()  # its whole line in the instrument file, normalised
    block_minimum = models.BigIntegerField(null=True)
    adjustments = models.IntegerField(default=0)  # the corporate actions that have set its price

    class Meta:
        constraints = [models.UniqueConstraint(fields=["market", "symbol"], name="one_symbol_per_market")]

    def definition(self) -> definitions.Instrument:
        row = self.row
        figures: dict[str, Any] = {key: parse_decimal(row[key]) for key in _OPTIONAL_FIGURES if row.get(key)}
        return definitions.Instrument(
            market=Market(self.market),
            symbol=self.symbol,
            currency=row["currency"],
            primary=row["primary"],
            reference_price=parse_decimal(row["reference_price"]),
            tick_table=row["tick_table"],
            lis=parse_decimal(row["lis"]),
            partition=self._partition(),
            segment=row.get("segment") or "",
            name=row.get("name") or "",
            isin=row["isin"],
            halted=row.get("status") == HALTED,
            listed=self.listed,
            lit_only=coverage.lit_only(row),
            rpw=row.get("rpw_allowed") != "N",
            equity=coverage.is_equity(row),
            ccps=coverage.ccps(row, Market(self.market)),
            adjustments=self.adjustments,
            block_minimum=self.block_minimum,
            security_type=row.get("security_type") or "",
            **figures,
        )

    def _partition(self) -> int:
        """Instruments that share a market-data channel share a partition."""
        channel = self.row.get("multicast_id")
        return (int(channel) - 1 if channel else crc32(self.symbol.encode())) % PARTITIONS + 1


class Version(models.Model):
    """`versions.py` writes and reads these."""

    kind = models.CharField(max_length=20)
    market = models.CharField(max_length=4)
    at = models.DateTimeField()
    who = models.CharField(max_length=150)
    why = models.CharField(max_length=500)
    source = models.CharField(max_length=300)
    added = models.IntegerField()
    changed = models.IntegerField()
    removed = models.IntegerField()
    whole = models.BooleanField()  # else the content is what differs from the version before
    content = models.BinaryField()

    class Meta:
        indexes = [models.Index(fields=["kind", "market"], name="versions_by_dataset")]

    @property
    def dataset(self) -> Dataset:
        return Dataset(cast(FileKind, self.kind), self.market)

    @property
    def tally(self) -> Tally:
        return Tally(self.added, self.changed, self.removed)


class WithHours(models.Model):
    """London time. All three are set, or none."""

    opens = models.TimeField(null=True)
    lit_closes = models.TimeField(null=True)
    dark_closes = models.TimeField(null=True)

    class Meta:
        abstract = True

    @property
    def hours(self) -> definitions.Hours | None:
        if self.opens is None or self.lit_closes is None or self.dark_closes is None:
            return None
        return definitions.Hours(self.opens, self.lit_closes, self.dark_closes)

    @hours.setter
    def hours(self, hours: definitions.Hours | None) -> None:
        self.opens, self.lit_closes, self.dark_closes = astuple(hours) if hours else (None, None, None)


class Calendar(WithHours):
    """A primary market's. Without hours of its own it keeps the venue's."""

    primary = models.CharField(primary_key=True, max_length=4)

    def ordinary_hours(self) -> definitions.Hours:
        venue = current_settings()
        return self.hours or definitions.Hours(venue.opens, venue.lit_closes, venue.dark_closes)

    def days_in_force(self) -> list["SpecialDay"]:
        """In order. An operator's entry hides the standard one."""
        return list({each.day: each for each in self.special_days.order_by("day", "-standard")}.values())

    def entry_for(self, day: date) -> "SpecialDay | None":
        return self.special_days.filter(day=day).order_by("standard").first()

    def definition(self) -> definitions.Calendar:
        days = (each.definition() for each in self.days_in_force())
        return definitions.Calendar(self.primary, self.hours, tuple(day for day in days if day is not None))


class SpecialDay(WithHours):
    """Standard entries and operators' are separate rows, so that renewing the first never touches the second."""

    class Kind(models.TextChoices):
        HOLIDAY = "holiday"
        HALF_DAY = "half day"  # the books follow `primary_closes`
        OWN_HOURS = "own hours"
        ORDINARY = "ordinary"  # whatever the standard entry says

    calendar = models.ForeignKey(Calendar, models.CASCADE, related_name="special_days")
    day = models.DateField()
    standard = models.BooleanField(default=False)
    kind = models.CharField(max_length=10, choices=Kind)
    name = models.CharField(max_length=128)
    primary_closes = models.TimeField(null=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["calendar", "day", "standard"], name="one_entry_per_day")]

    def definition(self) -> definitions.SpecialDay | None:
        """None if it comes to an ordinary day."""
        if self.primary_closes is None:
            return None if self.kind == self.Kind.ORDINARY else definitions.SpecialDay(self.day, self.hours, self.name)
        usual = self.calendar.ordinary_hours()
        if self.primary_closes >= usual.lit_closes:
            return None
        if self.primary_closes <= usual.opens:
            return definitions.SpecialDay(self.day, None, self.name)
        lit, dark = (_later(self.primary_closes, by) for by in (_LIT_CLOSES_AFTER, _DARK_CLOSES_AFTER))
        hours = definitions.Hours(usual.opens, lit, min(dark, usual.dark_closes))
        return definitions.SpecialDay(self.day, hours, self.name)


def _later(clock: time, by: timedelta) -> time:
    return (datetime.combine(date.min, clock) + by).time()
