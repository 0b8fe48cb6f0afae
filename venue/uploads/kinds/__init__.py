"""What each kind of file means to the venue. An instrument file is a whole list; any other changes what it names."""

from engine.messages.vocabulary import Market
from venue.refdata.columns import Kind
from venue.refdata.datasets import Dataset
from venue.uploads.kinds.block_minimums import BlockMinimums
from venue.uploads.kinds.calendars import Calendars
from venue.uploads.kinds.instruments import Instruments
from venue.uploads.kinds.restricted_lists import RestrictedLists
from venue.uploads.kinds.rules import Rules
from venue.uploads.kinds.tick_tables import TickTables

RULES: dict[Kind, type[Rules]] = {
    "instruments": Instruments,
    "tick_tables": TickTables,
    "block_minimums": BlockMinimums,
    "calendars": Calendars,
    "restricted_lists": RestrictedLists,
}


def dataset_of(kind: Kind, market: str) -> Dataset:
    return Dataset(kind, str(market) if RULES[kind].per_market else "")


def rules_of(dataset: Dataset) -> Rules:
    return RULES[dataset.kind](dataset.market)


def title_of(dataset: Dataset) -> str:
    title = RULES[dataset.kind].title
    return f"{dataset.market} {title}" if dataset.market else title.capitalize()


DATASETS = tuple(dict.fromkeys(dataset_of(kind, market) for kind in RULES for market in Market))
