"""From a scenario's lines to the engine's commands. Raises ValueError for a bad line."""

import re
from datetime import date, time

from engine import london
from engine.ids import day_base
from engine.messages import commands, definitions
from engine.messages.vocabulary import Market, SelfExecution
from engine.prices import MAX_PRICE, parse_decimal
from venue.scenario import lines

_CLOCK = re.compile(r"([01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](\.[0-9]{1,6})?")


def _decimal(text: str | None) -> int | None:
    return None if text is None else parse_decimal(text)


class Translator:
    def __init__(self, day: date) -> None:
        self.day = day
        self.order_ids: dict[str, int] = {}  # filled in as the engine accepts them
        self._owners: dict[str, str] = {}
        self._serial = 0

    def timestamp(self, text: str) -> int:
        if not _CLOCK.fullmatch(text):
            raise ValueError(f"{text[:40]!r} is not a time of the form HH:MM:SS[.ffffff]")
        return london.timestamp(self.day, time.fromisoformat(text))

    def command(self, line: lines.AnyLine) -> commands.Command:
        self._serial += 1
        by = commands.Authority("scenario", "scenario", str(self._serial))
        match line:
            case lines.Instrument() | lines.Firm() | lines.User():
                return commands.Configure(self._serial, _definitions(line))
            case lines.Quote():
                return commands.PrimaryQuote(line.symbol, _decimal(line.bid), _decimal(line.offer))
            case lines.Primary():
                return commands.PrimaryPhaseChange(line.symbol, line.phase, _decimal(line.auction_price))
            case lines.ClosingPrice():
                return commands.ClosingPrice(line.symbol, parse_decimal(line.price))
            case lines.Reference():
                prices = _decimal(line.static), _decimal(line.dynamic)
                return commands.OverrideReferences(by, Market.TRQX, line.symbol, *prices)
            case lines.Order():
                return self._order(line)
            case lines.Amend():
                return self._amendment(line)
            case lines.Cancel():
                return commands.CancelOrder(self._owners.get(line.id, ""), line.id, line.id)
            case lines.MassCancel():
                scope = line.whole_firm, line.symbol, line.segment, line.book
                return commands.MassCancel(line.user, str(self._serial), *scope)
            case lines.Halt():
                return commands.Halt(by, Market.TRQX, line.symbol)
            case lines.Resume():
                return commands.Resume(by, Market.TRQX, line.symbol)
            case lines.CancelTrade():
                return commands.CancelTrade(by, day_base(self.day) + line.trade)
            case lines.Wait() | lines.Reinstate():
                return commands.Tick()
            case lines.Day():
                raise ValueError("a scenario has one `day` line, its first")

    def _order(self, line: lines.Order) -> commands.NewOrder:
        if line.id in self._owners:
            raise ValueError(f"order id {line.id!r} is already in use")
        self._owners[line.id] = line.user
        link = None if line.link is None else self.order_ids.get(line.link, 0)
        return commands.NewOrder(
            user=line.user,
            client_order_id=line.id,
            symbol=line.symbol,
            side=line.side,
            quantity=line.qty,
            price=_decimal(line.price),
            time_in_force=line.tif,
            display=line.display,
            book=line.book,
            expire_at=None if line.expire is None else self.timestamp(line.expire),
            min_quantity=line.min_qty or 0,
            passive=line.passive or 0,
            random_peak=line.random_peak,
            non_lit=commands.NonLitTerms(line.kind, line.peg, line.exec, link, line.owner),
        )

    def _amendment(self, line: lines.Amend) -> commands.AmendOrder:
        return commands.AmendOrder(
            user=self._owners.get(line.id, ""),
            client_order_id=line.id,
            original_client_order_id=line.id,
            quantity=line.qty,
            price=parse_decimal(line.price) if isinstance(line.price, str) else None,
            display=line.display,
            expire_at=None if line.expire is None else self.timestamp(line.expire),
            min_quantity=line.min_qty,
            passive=line.passive,
        )


def _definitions(line: lines.SetupLine) -> tuple[definitions.Definition, ...]:
    if isinstance(line, lines.Firm):
        return (definitions.Firm(line.id),)
    if isinstance(line, lines.User):
        return (definitions.User(line.id, line.firm, line.sep_group or "", line.sep or SelfExecution.CANCEL_INCOMING),)
    parse_decimal(line.max_spread)  # the lit book has no use for it, but a bad one is still a bad line
    ticks = definitions.TickTable(line.symbol, (definitions.TickBand(0, parse_decimal(line.tick)),), MAX_PRICE)
    instrument = definitions.Instrument(
        market=Market.TRQX,
        symbol=line.symbol,
        currency=line.currency,
        primary=line.market,
        reference_price=parse_decimal(line.reference_price),
        tick_table=ticks.name,
        lis=parse_decimal(line.lis),
        static_collar=parse_decimal(line.static_collar),
        dynamic_collar=parse_decimal(line.dynamic_collar),
        max_lit_value=_decimal(line.max_value),
        segment=line.segment,
    )
    return ticks, instrument
