"""From a scenario's lines to the engine's commands. Raises ValueError for a bad line."""

from datetime import date

from engine.messages import commands
from engine.messages.vocabulary import Book, Market, Side
from engine.prices import parse_decimal
from venue.scenario import lines
from venue.scenario.earlier_translation import fix44_terms
from venue.scenario.names import Names
from venue.scenario.values import decimal, moment


def feed_command(line: lines.FeedLine) -> commands.FeedCommand:
    match line:
        case lines.Quote():
            return commands.PrimaryQuote(line.symbol, decimal(line.bid), decimal(line.offer))
        case lines.Primary():
            return commands.PrimaryPhaseChange(line.symbol, line.phase, decimal(line.auction_price))
        case lines.ClosingPrice():
            return commands.ClosingPrice(line.symbol, parse_decimal(line.price), line.correction)
        case lines.Feed():
            return commands.FeedStatus(line.market, line.stale)


def operator_command(line: lines.OperatorLine, names: Names, day: date, request_id: str) -> commands.OperatorCommand:
    by = commands.Authority("scenario", "scenario", request_id)
    match line:
        case lines.Reference():
            prices = decimal(line.static), decimal(line.dynamic)
            return commands.OverrideReferences(by, line.venue, line.symbol, *prices, line.book)
        case lines.Halt():
            return commands.Halt(by, *_scope(line), line.close)
        case lines.Resume():
            return commands.Resume(by, *_scope(line))
        case lines.ScheduleResumption():
            return commands.ScheduleResumption(by, *_scope(line), moment(line.due, day))
        case lines.WithdrawClose():
            return commands.WithdrawClose(by, line.symbol)
        case lines.MassCancelOnBehalf():
            owner = line.firm or "", line.user or ""
            return commands.MassCancelOnBehalf(by, *owner, line.venue, line.symbol or "", line.book)
        case lines.CancelTrade():
            return commands.CancelTrade(by, names.trade_ids.get(line.trade, 0))
        case lines.CancelOnBehalf():
            return commands.CancelOnBehalf(by, names.order_ids.get(line.id, 0))
        case lines.Suspend() | lines.Restore():
            return commands.Suspend(by, line.firm, line.user or "", isinstance(line, lines.Suspend))
        case lines.KillSwitch():
            return commands.KillSwitch(by, line.firm, line.user or "", line.engaged)
        case lines.Exclude():
            return commands.Exclude(by, line.user)
        case lines.Reinstate():
            return commands.Reinstate(by, line.user)
        case lines.ExcludeCbi() | lines.ReadmitCbi():
            return commands.ExcludeCbi(by, names.order_ids.get(line.id, 0), isinstance(line, lines.ExcludeCbi))
        case lines.VoidScore():
            return commands.VoidScore(by, names.owners.get(line.id, ""), names.order_ids.get(line.id, 0))
        case lines.OverrideTier():
            return commands.OverrideTier(by, line.user, line.tier, line.weeks)


def member_command(line: lines.MemberLine, names: Names, day: date) -> commands.MemberCommand:
    match line:
        case lines.Order():
            return _order(line, names, day)
        case lines.Cross():
            return commands.InternalCross(_side(line, Side.BUY, names), _side(line, Side.SELL, names))
        case lines.Amend():
            return _amendment(line, names, day)
        case lines.Cancel():
            return commands.CancelOrder(names.owners.get(line.id, ""), line.id, line.id)
        case lines.MassCancel():
            scope = line.whole_firm, line.symbol, line.segment, line.book, line.trader_group
            return commands.MassCancel(line.user, "mass_cancel", *scope)
        case lines.Disconnect():
            return commands.Disconnected(line.user)
        case lines.Monitor():
            return commands.MonitorConnection(line.firm, line.connected)


def _scope(line: lines.Scoped) -> tuple[Market | None, str, Book | None, str, int]:
    return line.venue, line.symbol or "", line.book, line.market or "", line.partition


def _order(line: lines.Order, names: Names, day: date) -> commands.NewOrder:
    names.claim(line.id, line.user)
    link = None if line.link is None else names.order_ids.get(line.link, 0)
    extra = commands.NonLitTerms(line.kind, line.peg, line.exec, link, line.owner, line.cross_id, line.counterparty)
    return commands.NewOrder(
        user=line.user,
        client_order_id=line.id,
        symbol=line.symbol,
        side=line.side,
        quantity=line.qty,
        price=decimal(line.price),
        time_in_force=line.tif,
        display=line.display,
        book=None if line.book == "auto" else Book(line.book),
        expire_at=moment(line.expire, day),
        min_quantity=line.min_qty or 0,
        passive=line.passive or 0,
        random_peak=line.random_peak,
        booking=_booking(line),
        non_lit=extra,
        stays_on_disconnect=line.stays_on_disconnect,
        fix44=fix44_terms(line, decimal(line.price), None, day),
    )


def _side(line: lines.Cross, side: Side, names: Names) -> commands.NewOrder:
    name, extra = line.buy if side is Side.BUY else line.sell, commands.NonLitTerms(cross_id=line.cross_id)
    names.claim(name, line.user)
    terms = line.user, name, line.symbol, side, line.qty, parse_decimal(line.price)
    return commands.NewOrder(*terms, book=Book.BTF, booking=_booking(line), non_lit=extra)


def _booking(line: lines.Booked) -> commands.Booking:
    client, decision_maker, executor = (
        commands.Party(party.code, party.kind) for party in (line.client, line.decision_maker, line.executor)
    )
    return commands.Booking(
        line.capacity, line.account_type, "", client, decision_maker, executor, algorithmic=line.algorithmic
    )


def _amendment(line: lines.Amend, names: Names, day: date) -> commands.AmendOrder:
    price = parse_decimal(line.price) if isinstance(line.price, str) else None
    return commands.AmendOrder(
        user=names.owners.get(line.id, ""),
        client_order_id=line.id,
        original_client_order_id=line.id,
        quantity=line.qty,
        price=price,
        display=line.display,
        expire_at=moment(line.expire, day),
        min_quantity=line.min_qty,
        passive=line.passive,
        exec_instruction=line.exec,
        fix44=fix44_terms(line, price, names.fix44.get(line.id), day),
    )
