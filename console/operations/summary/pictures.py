"""The summary's figures in words, and the shapes of its rings and bars."""

from collections.abc import Sequence
from typing import NamedTuple

from console.operations.summary.reading import DaySummary, LargeBlock
from console.operations.summary.tallies import Tally
from console.presentation import figures
from console.presentation.figures import MINUS, NOTHING, Shown
from engine.messages.vocabulary import Book, FirmUp
from engine.prices import ONE

_MOST_COUNTRIES = 9
_BOOKS: dict[str, str] = {
    Book.LIT: "Lit",
    Book.DARK: "Dark",
    Book.AUCTION: "Auctions",
    Book.BTF: "Pre-arranged",
    Book.NYLON: "NYLON",
}
_UNANSWERED = (FirmUp.MISSING, FirmUp.LATE)


class Part(NamedTuple):
    """An arc of a ring or a bar. Its start and length are in hundredths of the whole."""

    label: str
    style: str
    figure: str
    note: str
    start: str
    length: str


def euros(amount: int) -> str:
    return f"{MINUS if amount < 0 else ''}€{figures.short_money(abs(amount)) if amount else 0}"


def basis_points(tally: Tally) -> str:
    if not tally.compared_value:
        return NOTHING
    hundredths = (abs(tally.saved) * 1_000_000 + tally.compared_value // 2) // tally.compared_value
    return f"{MINUS if tally.saved < 0 and hundredths else ''}{hundredths // 100:,}.{hundredths % 100:02}"


def shown(summary: DaySummary) -> Shown:
    whole, blocks = summary.whole, summary.largest_blocks
    compared = whole.better + whole.same + whole.worse
    return {
        "turnover": euros(whole.value),
        "trades": figures.several(whole.trades, "trade"),
        "books": _ring(
            [(_BOOKS[book], f"book-{book}", each.value, euros(each.value)) for book, each in summary.by_book.items()]
        ),
        "unlit_share": _share(whole.value - summary.by_book[Book.LIT].value, whole.value),
        "at_providers": euros(summary.at_providers.value) if summary.at_providers.trades else "",
        "countries": _countries(summary),
        "compared": compared,
        "saved": euros(whole.saved),
        "saved_points": basis_points(whole),
        "improvements": _improvements(summary),
        "better": _share(whole.better, compared),
        "same": _share(whole.same, compared),
        "worse": _share(whole.worse, compared),
        "blocks": [(block, _block(block, blocks[0].value)) for block in blocks],
        "largest_block": euros(blocks[0].value) if blocks else NOTHING,
        "block_count": figures.several(summary.blocks, "block"),
        "block_value": euros(summary.block_value),
        "block_share": _share(summary.block_value, whole.value),
        "firm_up_rate": _share(summary.firmed_up, summary.requests) if summary.requests else NOTHING,
        "firm_ups": _firm_ups(summary),
    }


def _share(part: int, whole: int) -> str:
    return figures.percent(part, whole) if part else "0%"


def _hundredths(part: float, whole: float) -> str:
    return f"{100 * part / whole if whole else 0:.2f}"


def _ring(sizes: Sequence[tuple[str, str, int, str]]) -> list[Part]:
    whole, before, parts = sum(size for _, _, size, _ in sizes), 0, []
    for label, style, size, note in sizes:
        parts.append(
            Part(label, style, _share(size, whole), note, _hundredths(before, whole), _hundredths(size, whole))
        )
        before += size
    return parts


def _countries(summary: DaySummary) -> list[Part]:
    values = [(country, tally.value) for country, tally in summary.by_country.items()]
    if len(values) > _MOST_COUNTRIES:
        rest = values[_MOST_COUNTRIES - 1 :]
        values[_MOST_COUNTRIES - 1 :] = [(f"{len(rest)} others", sum(value for _, value in rest))]
    most = max((value for _, value in values), default=0)
    return [
        Part(country, "", euros(value), _share(value, summary.whole.value), "0", _hundredths(value, most))
        for country, value in values
    ]


def _improvements(summary: DaySummary) -> list[Part]:
    """A book that did worse than the primary market has its bar to the left of the others' start."""
    books = {book: tally for book, tally in summary.by_book.items() if book != Book.BTF}
    rates = {book: tally.saved / (tally.compared_value or ONE) for book, tally in books.items()}
    low, high = min(0.0, *rates.values()), max(0.0, *rates.values())
    return [
        Part(
            _BOOKS[book],
            f"book-{book}",
            f"{basis_points(tally)} bp" if tally.compared_value else NOTHING,
            euros(tally.saved),
            _hundredths(min(rates[book], 0) - low, high - low),
            _hundredths(abs(rates[book]), high - low),
        )
        for book, tally in books.items()
    ]


def _block(block: LargeBlock, largest: int) -> Part:
    in_the_dark = "Block Discovery" if block.discovered else "Dark, large in scale"
    how = in_the_dark if block.book == Book.DARK else _BOOKS[block.book]
    terms = f"{block.quantity:,} at {block.currency} {figures.price(block.price, 2)}"
    return Part(how, f"book-{block.book}", euros(block.value), terms, "0", _hundredths(block.value, largest))


def _firm_ups(summary: DaySummary) -> list[Part]:
    unanswered = sum(summary.firm_ups.get(outcome, 0) for outcome in _UNANSWERED)
    counts = (
        ("Firmed up", "firmed", summary.firmed_up),
        ("Fell short", "short", summary.requests - summary.firmed_up - unanswered),
        ("None in time", "unanswered", unanswered),
    )
    return _ring([(label, style, count, f"{count:,}") for label, style, count in counts])
