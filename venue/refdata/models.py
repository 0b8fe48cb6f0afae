from typing import Any
from zlib import crc32

from django.db import models

from engine.ledger import PARTITIONS
from engine.messages import definitions
from engine.messages.vocabulary import Market
from engine.prices import parse_decimal

_HALTED = "3"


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

    class Meta:
        constraints = [models.UniqueConstraint(fields=["market", "symbol"], name="one_symbol_per_market")]

    def definition(self) -> definitions.Instrument:
        row = self.row
        optional = ("static_collar", "dynamic_collar", "max_lit_value", "daily_turnover_eur")
        figures: dict[str, Any] = {key: parse_decimal(row[key]) for key in optional if row.get(key)}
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
            halted=row.get("status") == _HALTED,
            listed=self.listed,
            **figures,
        )

    def _partition(self) -> int:
        """Instruments that share a market-data channel share a partition."""
        channel = self.row.get("multicast_id")
        return (int(channel) - 1 if channel else crc32(self.symbol.encode())) % PARTITIONS + 1
