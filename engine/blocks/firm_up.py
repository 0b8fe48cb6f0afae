"""From an OSR to its score: whether the answer is a qualifying block order (BD 5.3.5 to 5.3.7.1)."""

from msgspec.structs import replace

from engine.blocks.book import BlockBook
from engine.listing import Listing
from engine.members import Trader
from engine.messages.events import Scored
from engine.messages.settings import Settings
from engine.messages.snapshot import Request
from engine.messages.vocabulary import ExecInstruction, ExpiryCause, FirmUp, OrderKind, TimeInForce, TimerKind
from engine.reputation import event_score
from engine.services import Services
from engine.unlit_order import UnlitOrder


def ask(indication: UnlitOrder, price: int, book: BlockBook, services: Services) -> None:
    ledger, settings = services.ledger, services.settings
    client = indication.kind is OrderKind.CBI
    deadline = ledger.now + (settings.cbi_window if client else settings.call_wait)
    book.keep(Request(indication.id, indication.firm, indication.terms, indication.kind, ledger.now, deadline, price))
    if client:
        services.timers.set(deadline + 1, TimerKind.FIRM_UP_WINDOW, "", indication.listing.index)
    ledger.request_submission(indication, price, None if client else indication.trader.reputation.composite)
    book.remove(indication)
    ledger.expire(indication, ExpiryCause.MATCHED)


def note_answer(order: UnlitOrder, book: BlockBook, services: Services) -> bool:
    """Whether it qualifies. An order that fails the tests trades like any other, and only the score suffers."""
    request = book.requests.get(order.extra.link or 0)
    if request is None or request.terms.user != order.trader.id or request.terms.side is not order.terms.side:
        return False
    order.firms_up = True
    if request.settled_at is not None or _stands(request, order.trader):
        return False
    now = services.ledger.now
    outcome = FirmUp.LATE if now > request.deadline else _judge(order, request, services.settings)
    if outcome is FirmUp.LATE and request.outcome is not FirmUp.MISSING:
        return False
    request = replace(request, outcome=outcome, firm_up_id=order.id, firmed_up=order.quantity, firmed_up_at=now)
    book.keep(request)
    if request.kind is OrderKind.CBI and outcome is FirmUp.QUALIFYING:
        order.locked_until = request.at + services.settings.cbi_lock
        settle(request, order.trader, order.listing, book, services, False)
    return outcome is FirmUp.QUALIFYING


def settle(
    request: Request, trader: Trader, listing: Listing, book: BlockBook, services: Services, interrupted: bool
) -> None:
    """Nobody is marked down for a window that a halt or the close has `interrupted`."""
    ledger, reputation, indicated = services.ledger, trader.reputation, request.terms.quantity
    outcome = request.outcome
    if not _stands(request, trader):
        if interrupted and ledger.now <= request.deadline:
            outcome = FirmUp.CUT_SHORT
        elif outcome is FirmUp.QUALIFYING:
            outcome = FirmUp.CANCELLED
    counted = request.firmed_up if outcome is FirmUp.QUALIFYING else 0
    score: int | None = None
    if outcome is not FirmUp.CUT_SHORT and request.kind is OrderKind.BI:
        score = int(event_score(counted, indicated))
        reputation.add(request.indication_id, counted, indicated, services.settings)
    elif outcome is not FirmUp.CUT_SHORT:
        score = 100 if counted else 0
        reputation.client_events[request.indication_id] = ledger.now
    book.keep(replace(request, outcome=outcome, settled_at=ledger.now, score=score))
    ledger.events.append(
        Scored(
            at=ledger.now,
            firm=request.firm,
            user=trader.id,
            market=listing.market,
            symbol=listing.symbol,
            kind=request.kind,
            indication_id=request.indication_id,
            indicated=indicated,
            requested_at=request.at,
            outcome=outcome,
            firm_up_id=request.firm_up_id,
            firmed_up=request.firmed_up,
            firmed_up_at=request.firmed_up_at,
            score=score,
            composite=reputation.composite if request.kind is OrderKind.BI else None,
        )
    )


def _stands(request: Request, trader: Trader) -> bool:
    """Whether a qualifying order has answered it and is still live."""
    return request.outcome is FirmUp.QUALIFYING and request.firm_up_id in trader.orders


def _judge(order: UnlitOrder, request: Request, settings: Settings) -> FirmUp:
    indication, client = request.terms, request.kind is OrderKind.CBI
    instructions = (ExecInstruction.UNCROSS_ONLY, ExecInstruction.CONTINUOUS_AND_UNCROSS)
    lasts = _outlasts(order, request.at + settings.cbi_lock) if client else order.time_in_force is TimeInForce.GFA
    if order.kind is not OrderKind.BDN or order.instruction not in instructions or not lasts:
        return FirmUp.WRONG_INSTRUCTIONS
    if client and order.labels is not None and order.labels.booking_type == "":
        return FirmUp.WRONG_INSTRUCTIONS
    if client:  # it may tighten its limit as far as the price of the match
        marketable = order.admits(request.price)
    else:
        marketable = not order.priced if indication.price is None else order.admits(indication.price)
    if not marketable:
        return FirmUp.WORSE_PRICE
    if order.minimum > max(indication.min_quantity, 1):
        return FirmUp.HIGHER_MINIMUM
    # The whole of a CBI is always enough, even if the price has since taken it below LIS.
    if (
        client
        and order.quantity < indication.quantity
        and (not order.large or order.quantity < indication.min_quantity)
    ):
        return FirmUp.TOO_SMALL
    return FirmUp.QUALIFYING


def _outlasts(order: UnlitOrder, until: int) -> bool:
    if order.time_in_force is TimeInForce.GTT:
        return (order.terms.expire_at or 0) >= until
    return order.time_in_force is TimeInForce.DAY
