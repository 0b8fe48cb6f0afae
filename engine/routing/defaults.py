"""Fills in what an order leaves unsaid, so that its reports show the terms that apply (TSD 9.2, 9.6, 9.7; BD 5.3)."""

from msgspec.structs import replace

from engine.listing import Listing
from engine.messages.commands import NewOrder
from engine.messages.definitions import User
from engine.messages.vocabulary import Book, ExecInstruction, OrderKind, Peg
from engine.unlit_order import AVOIDS_CBIS, NO_TERMS, can_rest


def default_book(terms: NewOrder, listing: Listing) -> Book:
    if (terms.non_lit or NO_TERMS).peg is Peg.MID:
        return Book.DARK
    if terms.display != 0:
        return Book.LIT
    large = terms.price is not None and terms.price * terms.quantity >= listing.instrument.lis
    return Book.LIT if can_rest(terms.time_in_force) and large and not terms.min_quantity else Book.DARK


def with_default_peak(terms: NewOrder, user: User) -> NewOrder:
    """For a lit order that is new, or that an amendment has just made an iceberg."""
    return replace(terms, random_peak=True) if user.defaults.random_peak and terms.display else terms


def with_defaults(terms: NewOrder, user: User) -> NewOrder:
    extra, defaults = terms.non_lit or NO_TERMS, user.defaults
    if terms.book is Book.AUCTION and extra.owner is None and defaults.owner is not None:
        return replace(terms, non_lit=replace(extra, owner=defaults.owner))
    if terms.book is not Book.DARK:
        return terms
    kind, indication = extra.kind, extra.kind in (OrderKind.BI, OrderKind.CBI)
    instruction = extra.exec_instruction or (ExecInstruction.UNCROSS_ONLY if indication else defaults.exec_instruction)
    can_be_notified = (
        can_rest(terms.time_in_force)
        and instruction is not ExecInstruction.CONTINUOUS_ONLY
        and extra.link is None  # a firm-up must ask for its own BDN
    )
    if kind is OrderKind.ORDER and defaults.bdn and user.block_discovery and can_be_notified:
        kind = OrderKind.BDN
    passive = terms.passive or (AVOIDS_CBIS if kind is OrderKind.BI and not defaults.meets_cbis else 0)
    return replace(terms, passive=passive, non_lit=replace(extra, kind=kind, exec_instruction=instruction))
