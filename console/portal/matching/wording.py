"""The settings, and what the engine did with an example, in words."""

from collections import Counter

from console.actions.definition import Table
from console.portal.matching.examples import Example
from console.portal.matching.set_up import Priority
from console.portal.matching.trial import OTHER, Fate, Trial
from console.presentation.figures import listed
from console.presentation.words import BOOKS_IN_FULL
from engine.messages.commands import NewOrder
from engine.messages.vocabulary import Book, ExpiryCause, SelfExecution

INSTRUCTIONS: dict[str, str] = {
    SelfExecution.CANCEL_INCOMING: "Cancel incoming",
    SelfExecution.CANCEL_RESTING: "Cancel resting",
}
PRIORITIES: dict[str, str] = {
    Priority.OFF: "Off",
    Priority.MEMBER: "Member priority",
    Priority.GROUP: "Group and member priority",
}
RANKINGS: dict[tuple[Book, Priority], str] = {
    (Book.DARK, Priority.OFF): "By size, then time, whoever sent the order",
    (Book.DARK, Priority.MEMBER): "Your firm's orders first, then the rest by size and time",
    (Book.AUCTION, Priority.OFF): "By time, whoever sent the order",
    (Book.AUCTION, Priority.MEMBER): "Your firm's orders first, then the rest by time",
    (Book.AUCTION, Priority.GROUP): "The buyer's member group first, then your firm, then the rest by time",
}

AT_ONCE = "It applies at once, to live orders too."
NO_CHANGE = "Nothing changes yet."
UNCHANGED = "It was so already. Nothing has changed."


def order_in_words(order: NewOrder) -> str:
    return f"{order.user} {order.side}s {order.quantity:,}"


def fate_in_words(fate: Fate) -> str:
    if fate.rejection:
        return "Rejected"
    parts = {"filled": fate.filled, "expired": fate.expired, "resting": fate.resting}
    return ", ".join(f"{quantity:,} {word}" for word, quantity in parts.items() if quantity)


def story(trial: Trial) -> list[str]:
    if rejected := [fate for fate in trial.fates if fate.rejection]:
        return [f"{fate.order.user}'s {fate.order.side} is rejected. {fate.rejection}." for fate in rejected]
    bought: Counter[str] = Counter()
    for fill in trial.fills:
        bought[OTHER.lower() if fill.seller == OTHER else fill.seller] += fill.quantity
    sources = listed([f"{quantity:,} from {seller}" for seller, quantity in bought.items()])
    expiries = [_expiry(fate) for fate in trial.fates if fate.expired]
    return [f"{trial.fates[-1].order.user} buys {sources or 'nothing'}.", *expiries]


def verdict(trial: Trial) -> str:
    own = [fill for fill in trial.fills if fill.within_firm]
    if not own:
        return "No trade with yourself"
    total, kept = sum(fill.quantity for fill in own), sum(fill.quantity for fill in own if fill.internalised)
    clearing = "internalised" if kept == total else f"{kept:,} internalised" if kept else "cleared"
    return f"{total:,} with yourself, {clearing}"


def now_and_after(example: Example) -> Table:
    """For a dialog's preview."""
    first, second = example.first, example.second
    rows = [
        [order_in_words(now.order), fate_in_words(now), fate_in_words(after)]
        for now, after in zip(first.fates, second.fates, strict=True)
    ]
    rows[-1][0] = f"Then {rows[-1][0]}"
    headings = [f"Example in the {BOOKS_IN_FULL[example.book]}", "Now", "After this change"]
    return Table(headings, [*rows, ["Result", verdict(first), verdict(second)]])


def _expiry(fate: Fate) -> str:
    why = "to prevent self-execution" if fate.cause is ExpiryCause.SELF_EXECUTION else "unfilled"
    whole = f"{fate.order.user}'s {fate.order.side}"
    return f"The other {fate.expired:,} of {whole} expire {why}." if fate.filled else f"{whole} expires {why}."
