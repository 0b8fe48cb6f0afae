"""An order's status, book, kind, side and market as one number, with a bit for each value that they can have.

Any mix of filters on them is then one test of a narrow index, which takes a third of the time of comparing words.
"""

from collections.abc import Collection

from engine.messages.fix44_terms import Fix44Terms

# The bits are stored, so a new value goes last.
_VALUES = (
    *(("status", each) for each in ("new", "partly_filled", "filled", "cancelled", "expired", "rejected")),
    *(("book", each) for each in ("", "lit", "dark", "auction", "sweep", "btf")),
    *(("kind", each) for each in ("order", "bdn", "bi", "cbi")),
    *(("side", each) for each in ("buy", "sell")),
    *(("market", each) for each in ("", "TRQX", "TQEX")),
    *(("book", each) for each in ("nylon", "lens")),
    *(("earlier", each) for each in ("peg", "quote", "hold")),  # an order can have none of these, or two
)
BITS = {value: 1 << place for place, value in enumerate(_VALUES)}


def of(status: str, book: str, kind: str, side: str, market: str) -> int:
    return (
        BITS["status", status] | BITS["book", book] | BITS["kind", kind] | BITS["side", side] | BITS["market", market]
    )


def of_fix44(terms: Fix44Terms | None) -> int:
    if terms is None:
        return 0
    given = {"peg": terms.peg, "quote": terms.quote, "hold": terms.hold}
    return sum(BITS["earlier", name] for name, term in given.items() if term is not None)


def other_than(field: str, wanted: Collection[str]) -> int:
    """The bits that an order lacks if its field has one of these values."""
    return sum(bit for (name, value), bit in BITS.items() if name == field and value not in wanted)
