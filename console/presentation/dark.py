"""The dark view: the price in use, the uncross, and the orders that wait."""

from console.presentation import figures, resting, words
from console.presentation.figures import Shown
from console.presentation.instrument import half_tick_places, heading
from engine.messages.vocabulary import Book, ExecInstruction, OrderKind, PriceBasis, TimeInForce
from engine.unlit_order import NO_TERMS
from venue.queries.dark import DarkView
from venue.queries.resting import Resting

_MATCHING = {
    PriceBasis.MIDPOINT: "Matching at the primary midpoint, by size and then time.",
    PriceBasis.CLOSING_PRICE: "Trade At Last: matching at the primary closing price, by size and then time.",
}
_IN_BRIEF = {
    ExecInstruction.CONTINUOUS_AND_UNCROSS: "Cont. + uncross",
    ExecInstruction.CONTINUOUS_ONLY: "Continuous only",
    ExecInstruction.UNCROSS_ONLY: "Uncross only",
    ExecInstruction.UNCROSS_THEN_CONTINUOUS: "Uncross first",
}
_BASES = {PriceBasis.MIDPOINT: "midpoint", PriceBasis.CLOSING_PRICE: "closing price"}


def dark(view: DarkView) -> Shown:
    places = half_tick_places(view.head)

    def particulars(each: Resting) -> Shown:
        instruction = (each.order.terms.non_lit or NO_TERMS).exec_instruction or ExecInstruction.CONTINUOUS_AND_UNCROSS
        return {
            **resting.limit(each.order, view.price, places),
            "terms": _IN_BRIEF[instruction],
            "terms_note": words.INSTRUCTIONS[instruction],
            "flags": _flags(each),
        }

    return {
        **heading(view.head, figures.places_of(view.head.tick), _MATCHING[view.basis]),
        **_uncross(view.called_at, view.uncross_pending),
        **resting.sides(view.interest, particulars),
        "price": figures.price(view.price, places),
        "basis": "" if view.price is None else _BASES[view.basis],
        "waivers": "RPW and LIS" if view.head.instrument.rpw else "LIS only",
    }


def _uncross(called_at: int | None, pending: bool) -> Shown:
    if called_at is not None:
        return {"uncross": f"Called at {figures.clock(called_at)}", "uncross_state": "running"}
    return {"uncross": "Pending" if pending else "None pending", "uncross_state": "open" if pending else "none"}


def _flags(each: Resting) -> list[Shown]:
    flags = []
    if each.firms_up:
        flags.append(resting.flag("Firm-up", "It answers an order submission request", "running"))
    elif (each.order.terms.non_lit or NO_TERMS).kind is OrderKind.BDN:
        flags.append(resting.flag("BDN", "Block discovery notification: Block Discovery knows of this order"))
    if each.order.terms.book is Book.LENS:
        flags.append(resting.flag("TQ-LENS", "It rests here until its time comes to go to the providers", "running"))
    if each.parked and each.order.terms.time_in_force is not TimeInForce.GFA:  # which says as much
        flags.append(resting.flag("Parked", "Kept from continuous matching until the next uncross"))
    if each.large:
        flags.append(resting.flag("LIS", "Large in scale when it was entered or last amended"))
    return flags + resting.duration_flags(each.order)
