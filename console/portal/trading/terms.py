"""Which of the ticket's fields each book takes. The form refuses the others, and the ticket hides them."""

from engine.messages.vocabulary import Book, TimeInForce

BLOCKS = "blocks"  # Block Discovery, whose indications and firm-ups go to the dark book
BOOKS = {
    Book.LIT.value: "Lit",
    Book.DARK.value: "Dark",
    Book.SWEEP.value: "Sweep",
    Book.AUCTION.value: "Auction",
    BLOCKS: "Block Discovery",
    Book.BTF.value: "Block trade",
    Book.NYLON.value: "NYLON",
}
BI, CBI, BDN, FIRM_UP = "bi", "cbi", "bdn", "firm_up"
KINDS = {BI: "Block indication (BI)", CBI: "Client block indication (CBI)", BDN: "Order with a BDN", FIRM_UP: "Firm-up"}
COMMITTED, INTERNAL = "committed", "internal"
ARRANGEMENTS = {COMMITTED: "Committed, with another firm", INTERNAL: "Internal, both sides ours"}

_RESTING = ("expire_at", "min_quantity", "stays_on_disconnect")
# By book, or by the kind or arrangement where the book has them.
TAKES: dict[str, tuple[str, ...]] = {
    Book.LIT.value: ("side", *_RESTING, "display", "random_peak", "passive"),
    Book.DARK.value: ("side", *_RESTING, "exec_instruction"),
    Book.SWEEP.value: ("side", "min_quantity"),
    Book.AUCTION.value: ("side", "min_quantity", "stays_on_disconnect", "peg", "owner"),
    Book.NYLON.value: ("side", "min_quantity", "stays_on_disconnect"),
    BI: ("side", "kind", *_RESTING, "avoids_cbis"),
    CBI: ("side", "kind", *_RESTING),
    BDN: ("side", "kind", *_RESTING, "exec_instruction"),
    FIRM_UP: ("side", "kind", *_RESTING, "exec_instruction", "link"),
    COMMITTED: ("side", "arrangement", "cross_id", "counterparty"),
    INTERNAL: ("arrangement", "cross_id", "sell_capacity", "sell_account", "sell_client_code"),
}
PARTICULAR = tuple(dict.fromkeys(name for names in TAKES.values() for name in names))

DAY, GTT, IOC, FOK, GFA = (each.value for each in TimeInForce)
# The first is the default.
DURATIONS: dict[str, tuple[str, ...]] = {
    Book.LIT.value: (DAY, GTT, IOC, FOK),
    Book.DARK.value: (DAY, GTT, IOC, FOK, GFA),
    Book.SWEEP.value: (IOC,),
    Book.AUCTION.value: (DAY, GFA),
    Book.NYLON.value: (DAY, GFA),
    BI: (DAY, GTT),
    CBI: (DAY, GTT),
    BDN: (DAY, GTT, GFA),
    FIRM_UP: (GFA, DAY, GTT),
    COMMITTED: (DAY,),
    INTERNAL: (DAY,),
}
FOR_THE_TICKET = {"takes": TAKES, "durations": DURATIONS, "particular": PARTICULAR}


def shape_of(book: str, kind: str, arrangement: str) -> str:
    """The key of `TAKES` and `DURATIONS`."""
    return {BLOCKS: kind or BI, Book.BTF.value: arrangement or COMMITTED}.get(book, book)
