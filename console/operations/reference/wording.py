"""Changes to reference data, in words."""

from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from console.actions.definition import Table
from console.presentation.figures import NOTHING, several
from venue.queries.reference import Hit
from venue.refdata.columns import COLUMNS, Kind
from venue.refdata.datasets import Change, Dataset, Entry
from venue.refdata.models import HALTED
from venue.uploads import scheduling
from venue.uploads.kinds import DATASETS

LEAD_MINUTES = 30  # how long before the first open the morning's changes are made

_PREVIEWED = 20
_NAMING = ("symbol", "primary", "day")  # what an entry's key says already
_IN_BRIEF = ("name", "isin", "currency", "primary", "reference_price")
_SHORT = {
    "name": "Name",
    "isin": "ISIN",
    "primary": "Primary market",
    "segment": "Segment",
    "tick_table": "Tick table",
    "lis": "LIS",
    "reference_price": "Reference price",
    "static_collar": "Static collar %",
    "dynamic_collar": "Dynamic collar %",
    "min_spread": "Minimum spread %",
    "max_spread": "Maximum spread %",
    "max_spread_floor": "Spread floor",
    "rpw_allowed": "Reference price waiver",
    "max_lit_value": "Largest lit order",
    "max_dark_value": "Largest dark order",
    "max_auction_value": "Largest auction order",
    "min_value": "Minimum value",
}
_LABELS = {kind: {each.key: _SHORT.get(each.key, each.heading) for each in COLUMNS[kind]} for kind in COLUMNS}


class Difference(NamedTuple):
    field: str
    before: str | None
    after: str | None


def slug_of(dataset: Dataset) -> str:
    return f"{dataset.market}-{dataset.kind}".strip("-").replace("_", "-").lower()


BY_SLUG = {slug_of(dataset): dataset for dataset in DATASETS}


def label_of(kind: Kind, field: str) -> str:
    if kind == "tick_tables" and field not in _LABELS[kind]:
        return f"Tick from {field}"
    return _LABELS[kind].get(field, field)


def differences_in(kind: Kind, change: Change) -> list[Difference]:
    """Of an instrument that comes or goes, only enough to know it by."""
    before, after = _flat(change.before), _flat(change.after)
    names = [name for name in before | after if before.get(name) != after.get(name)]
    if change.fate != "changed" and kind == "instruments":
        names = [name for name in _IN_BRIEF if name in names]
    elif kind == "calendars":
        names = [name for name in names if name not in _NAMING]
    labelled = (name if kind == "restricted_lists" else label_of(kind, name) for name in names)
    return [Difference(label, before.get(name), after.get(name)) for label, name in zip(labelled, names, strict=True)]


def fields_table(change: Change) -> Table:
    rows = [[field, old or NOTHING, new or NOTHING] for field, old, new in differences_in("instruments", change)]
    return Table(["Field", "Now", "After"], rows)


def changes_table(kind: Kind, changes: Sequence[Change]) -> Table:
    """Removals first, since they matter most."""
    first = sorted(changes, key=lambda change: (change.after is not None, change.key))[:_PREVIEWED]
    rows = [[change.key, change.fate.capitalize(), _in_brief(kind, change)] for change in first]
    more = [[f"and {len(changes) - _PREVIEWED:,} more", "", ""]] if len(changes) > _PREVIEWED else []
    return Table(["Entry", "Change", "Particulars"], rows + more)


def effects_now(kind: Kind, changes: Sequence[Change], hits: Sequence[Hit]) -> list[str]:
    live, expiring, off_tick = (sum(getattr(hit, name) for hit in hits) for name in ("live", "expiring", "off_tick"))
    effects = [f"Expires {several(expiring, 'live order')}."] if expiring else []
    if live > expiring:
        effects.append(f"Leaves {several(live - expiring, 'live order')} in the book. {_FROM_THEN_ON[kind]}")
    if off_tick:
        effects.append(f"Of those, {off_tick:,} will rest at a price that is no longer on a tick.")
    if repriced := sum(change.fate == "changed" and "reference_price" in change.fields() for change in changes):
        effects.append(f"Moves the collars of {several(repriced, 'instrument')} to a new reference price.")
    if kind == "instruments" and (halted := sum(map(_halts, changes))):
        effects.append(f"Halts {several(halted, 'instrument')}, by the status in the file.")
    return effects if live else [*effects, "No live order is affected."]


def clashes(dataset: Dataset, change: Change) -> list[str]:
    return [
        f"Warning: “{each.source}” waits for the open and changes this too. After this it may fail as a whole."
        for each in scheduling.touching(dataset, change)
    ]


def effects_at_open(day: date) -> list[str]:
    return [
        f"Waits until {LEAD_MINUTES} minutes before the open of {day:%A} {day.day} {day:%B}, when no order is live.",
        "Until then it can be called off. If anything that it changes is edited meanwhile, none of it is applied.",
    ]


_FROM_THEN_ON: dict[Kind, str] = {
    "instruments": "The new terms apply to new orders, amendments and matching.",
    "tick_tables": "The new ticks apply to new orders and amendments.",
    "block_minimums": "An indication stays whatever its value, and a BDN below the minimum stops matching indications.",
    "calendars": "They expire at the new closing time.",
    "restricted_lists": "They can still trade, and new orders are rejected.",
}


def _halts(change: Change) -> bool:
    return "status" in change.fields() and (change.after or {}).get("status") == HALTED


def _flat(entry: Entry | None) -> dict[str, str]:
    fields = dict(entry or {})
    other = fields.pop("other") if isinstance(fields.get("other"), dict) else {}
    return fields | {(f"{name} (extra)" if name in _LABELS["instruments"] else name): other[name] for name in other}


def _in_brief(kind: Kind, change: Change) -> str:
    found = differences_in(kind, change)
    words = [
        f"{field} {old} → {new}" if old and new else _one_sided(change, field, old, new) for field, old, new in found
    ]
    return ", ".join(words[:3]) + (f" and {len(words) - 3:,} more" if len(words) > 3 else "")


def _one_sided(change: Change, field: str, old: str | None, new: str | None) -> str:
    return f"{field} {old} → none" if old and change.after else f"{field} {old or new}"
