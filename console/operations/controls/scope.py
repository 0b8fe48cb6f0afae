"""What a halt or a resumption covers: its form, and its words."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from django import forms

from console.actions.definition import Fields, Impossible
from console.actions.engine import MOST_COMMANDS
from console.actions.fields import book_field, market_field
from console.presentation import figures
from engine.ledger import PARTITIONS
from engine.messages.vocabulary import ORDER_BOOKS, Book, Market
from engine.state import Scope
from venue import client
from venue.queries import halts

_NAMED = 10
_ONE_OF = "symbols, a primary market, a partition or the whole market"


class SymbolsField(forms.CharField):
    """Cleans to a list. It takes a column or a row pasted from a spreadsheet, or a list from an email."""

    def clean(self, value: Any) -> list[str]:
        symbols = list(dict.fromkeys(re.findall(r'[^\s,;"\ufeff\u200b]+', super().clean(value))))
        if len(symbols) > MOST_COMMANDS:
            raise forms.ValidationError(f"A list can have {MOST_COMMANDS:,} symbols, and this has {len(symbols):,}.")
        return symbols


class ScopeForm(forms.Form):
    market = market_field("Both markets")
    book = book_field("All books")
    symbol = SymbolsField(
        label="Symbols",
        required=False,
        max_length=100_000,
        widget=forms.Textarea({"rows": 2, "spellcheck": "false"}),
        help_text="One, or a pasted list with spaces, commas or lines between",
    )
    primary = forms.CharField(label="Or a primary market", required=False, max_length=4)
    partition = forms.TypedChoiceField(
        label="Or a partition",
        choices=[("", "None"), *((str(number), str(number)) for number in range(1, PARTITIONS + 1))],
        coerce=int,
        empty_value=None,
        required=False,
    )
    # Never implied, so that a field left out cannot halt the venue.
    whole_market = forms.BooleanField(label="Or every instrument of the market", required=False)

    def clean(self) -> None:
        given = sum(bool(self.cleaned_data.get(name)) for name in ("symbol", "primary", "partition", "whole_market"))
        if given > 1:
            raise forms.ValidationError(f"Choose only one of {_ONE_OF}.")
        if not given and not self.errors:
            raise forms.ValidationError(f"Choose {_ONE_OF}.", code="required")


def scopes(fields: Fields) -> list[Scope]:
    """Each symbol of a list gets a halt of its own, so that each can be resumed alone."""
    market = fields["market"]
    if not fields["symbol"]:
        return [(market, "", fields["primary"].upper(), fields["partition"] or 0)]
    found, unknown = client.current().ask(halts.scopes_of_symbols, market, fields["symbol"])
    if unknown:
        named = figures.some([symbol[:40] for symbol in unknown], 50)
        raise Impossible(f"There is no instrument {named} on {market or 'either market'}. Letter case matters.")
    return found


def arguments(scope: Scope, book: Book | None) -> tuple[Market | None, str, Book | None, str, int]:
    """As the commands take them."""
    market, symbol, primary, partition = scope
    return market, symbol, book, primary, partition


def dialog_context(named: Mapping[str, Any]) -> dict[str, object]:
    """Opened for one instrument, the dialog asks only which book."""
    market, venue = named.get("market"), client.current()
    alone = market in tuple(Market) and not any(named.get(name) for name in ("primary", "partition", "whole_market"))
    found = venue.ask(halts.prices, Market(str(market)), named.get("symbol", "")) if alone else None
    return {"instrument": found.head.instrument} if found else {"primaries": venue.ask(halts.primary_markets)}


def in_words(covered: Sequence[Scope], books: Sequence[Book] = ORDER_BOOKS) -> str:
    markets = {scope[0] for scope in covered}
    market, symbol, primary, partition = covered[0]
    if symbol:
        what = figures.some(list(dict.fromkeys(scope[1] for scope in covered)), _NAMED)
    else:
        what = f"Partition {partition}" if partition else f"All {primary} instruments" if primary else "All instruments"
    where = market if market and len(markets) == 1 else "both markets"
    return f"{what} on {where}" + ("" if len(books) == len(ORDER_BOOKS) else f" ({books_in_words(books)})")


def books_in_words(books: Sequence[Book]) -> str:
    return "all books" if len(books) == len(ORDER_BOOKS) else f"{figures.listed(books)} book{'s' * (len(books) > 1)}"
