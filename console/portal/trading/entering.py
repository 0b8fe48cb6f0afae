"""Entering an order in any book."""

from msgspec.structs import replace

from console.accounts.rights import Right
from console.actions.definition import Action, Deed, Fields, Impossible, Outcome, Preview
from console.operations.listed import ticks_of_listed
from console.portal.trading import answers, sending, terms
from console.portal.trading.fields import today_at
from console.portal.trading.order_form import OrderForm
from console.presentation import figures
from engine.controls.short_codes import FIRST_SHORT_CODE
from engine.messages.commands import Booking, InternalCross, NewOrder, NonLitTerms, Party
from engine.messages.vocabulary import (
    AccountType,
    Book,
    Capacity,
    ExecInstruction,
    OrderKind,
    Owner,
    PartyKind,
    Peg,
    Side,
    TimeInForce,
)
from engine.unlit_order import AVOIDS_CBIS, NO_TERMS
from venue import client

_KINDS = {terms.BI: OrderKind.BI, terms.CBI: OrderKind.CBI, terms.BDN: OrderKind.BDN, terms.FIRM_UP: OrderKind.BDN}
_THE_CLIENT = 3  # as executor


def _party(code: int | None, kind: str, unsaid: int = 0) -> Party:
    code = unsaid if code is None else code
    return Party(code, PartyKind(kind) if code >= FIRST_SHORT_CODE else None)


def _booking(fields: Fields) -> Booking:
    return Booking(
        capacity=Capacity(fields["capacity"] or Capacity.DEAL),
        account_type=AccountType(fields["account_type"] or AccountType.HOUSE),
        account=fields["account"],
        client=_party(fields["client_code"], fields["client_kind"] or PartyKind.FIRM),
        decision_maker=_party(fields["decision_maker_code"], fields["decision_maker_kind"] or PartyKind.PERSON),
        executor=_party(fields["executor_code"], fields["executor_kind"] or PartyKind.PERSON, _THE_CLIENT),
        direct_access=fields["direct_access"],
        algorithmic=fields["algorithmic"],
        liquidity_provision=fields["liquidity_provision"],
    )


def _non_lit(fields: Fields) -> NonLitTerms | None:
    # A CompID's default instruction might keep a firm-up from qualifying.
    instruction = fields["exec_instruction"] or (fields["shape"] == terms.FIRM_UP and ExecInstruction.UNCROSS_ONLY)
    extra = NonLitTerms(
        kind=_KINDS.get(fields["shape"], OrderKind.ORDER),
        peg=Peg(fields["peg"]) if fields["peg"] else None,
        exec_instruction=ExecInstruction(instruction) if instruction else None,
        link=fields["link"],
        owner=Owner(fields["owner"]) if fields["owner"] else None,
        cross_id=fields["cross_id"],
        counterparty=fields["counterparty"],
    )
    return None if extra == NO_TERMS else extra


def _command(fields: Fields, name: str, now: int) -> NewOrder | InternalCross:
    order = NewOrder(
        user=fields["comp_id"],
        client_order_id=fields["client_order_id"] or name,
        symbol=fields["symbol"],
        side=Side(fields["side"] or Side.BUY),
        quantity=fields["quantity"],
        price=fields["price"],
        time_in_force=TimeInForce(fields["time_in_force"]),
        display=fields["display"],
        book=Book.DARK if fields["book"] == terms.BLOCKS else Book(fields["book"]),
        expire_at=today_at(fields["expire_at"], now),
        min_quantity=fields["min_quantity"] or 0,
        passive=AVOIDS_CBIS if fields["avoids_cbis"] else int(fields["passive"] or 0),
        random_peak=fields["random_peak"],
        booking=_booking(fields),
        non_lit=_non_lit(fields),
        stays_on_disconnect=fields["stays_on_disconnect"],
    )
    if fields["shape"] != terms.INTERNAL:
        return order
    sellers = {each: fields[f"sell_{each}"] for each in ("capacity", "account", "client_code")}
    booking = _booking(fields | {each: value for each, value in sellers.items() if value not in (None, "")})
    return InternalCross(order, replace(order, side=Side.SELL, booking=booking))


def _tick(fields: Fields) -> int | None:
    instrument = fields["viewer"].market, fields["symbol"]
    return ticks_of_listed([instrument]).get(instrument)


def _preview(fields: Fields) -> Preview:
    if (tick := _tick(fields)) is None:
        raise Impossible(f"There is no instrument {fields['symbol']} on {fields['viewer'].market}.")
    command = _command(fields, "", client.now())
    sides = [command.buy, command.sell] if isinstance(command, InternalCross) else [command]
    deal = " and ".join(answers.described(side, figures.places_of(tick)) for side in sides)
    return Preview(f"{fields['comp_id']}: {deal}")


def _perform(deed: Deed) -> Outcome:
    places = figures.places_of(_tick(deed.fields) or 0)
    command = _command(deed.fields, sending.client_order_id(deed.request_id), deed.at)
    return Outcome(answers.sentence(sending.send(deed, ENTER_ORDER.name, command), places))


ENTER_ORDER = Action(
    name="enter-order",
    title="Enter an order",
    right=Right.TRADE,
    form=OrderForm,
    preview=_preview,
    perform=_perform,
    home="portal-orders",
    template="portal/trading/order_dialog.html",
    context=lambda named: {"shapes": terms.FOR_THE_TICKET},
    button="Send the order",
    in_engine=True,
    needs_reason=False,
)
