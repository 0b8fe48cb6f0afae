"""The files that are published for each trading day."""

from datetime import date

from django.db import transaction
from django.db.models import QuerySet

from engine.messages.vocabulary import Market
from engine.prices import format_decimal
from venue import client
from venue.errors import Unavailable
from venue.jobs.queue import enqueue
from venue.outbox import changes as outbox
from venue.queries.reference import opening_prices
from venue.records.audit import Actor
from venue.records.audit_rows import THE_VENUE
from venue.refdata.changes import held_instruments
from venue.refdata.columns import Kind
from venue.refdata.datasets import Dataset, Entries, differences
from venue.refdata.models import Version
from venue.refdata.row_checks import Row
from venue.refdata.versions import entries_of, history
from venue.uploads.applying import apply
from venue.uploads.kinds import dataset_of
from venue.uploads.kinds.block_minimums import BlockMinimums
from venue.uploads.kinds.instruments import Instruments
from venue.uploads.kinds.tick_tables import TickTables
from venue.uploads.models import Publication

_PUBLISHED: tuple[Kind, ...] = ("instruments", "tick_tables", "block_minimums")


def publications() -> QuerySet[Publication]:
    return Publication.objects.select_related("job").order_by("-day", "-market", "-pk")


@transaction.atomic
def take_opening_prices(market: Market, day: date, at: int) -> None:
    """So that the held data, and the day's file with it, has the reference prices that the engine starts from."""
    # Asked inside the transaction, so that no change of price can come in between and be undone.
    serial, prices = client.current().ask(lambda state: (state.config_serial, opening_prices(state, market)))
    if serial != outbox.last_serial():
        raise Unavailable("The engine has yet to take the latest change of configuration.")
    held = held_instruments(market)
    rolled = {key: held[key] | {"reference_price": format_decimal(prices[key])} for key in prices if key in held}
    if changes := differences(held, held | rolled):
        actor = Actor(THE_VENUE, "Each day starts from the closing prices", at)
        # Unchecked: a row that the venue's settings have since left behind must not stop the day.
        dataset = Dataset("instruments", market)
        apply(actor, dataset, changes, "roll reference prices", f"Opening prices of {day}", check=False)


@transaction.atomic
def publish(market: Market, day: date, again: bool = False) -> None:
    """The job writes the versions that are the latest now, unless those are published already."""
    versions = {kind: history(dataset_of(kind, market)).values_list("pk", flat=True).first() for kind in _PUBLISHED}
    latest = publications().filter(day=day, market=market).first()
    if versions["instruments"] and (again or latest is None or latest.versions != versions):
        publication = Publication.objects.create(day=day, market=market, versions=versions)
        publication.job = enqueue("publish-files", str(publication.pk), publication=publication.pk)
        publication.save()


def published_rows(publication: Publication) -> dict[Kind, list[Row]]:
    market, numbers = publication.market, publication.versions
    entries: dict[Kind, Entries] = {
        kind: entries_of(Version.objects.get(pk=numbers[kind])) if numbers[kind] else {} for kind in _PUBLISHED
    }
    return {
        "instruments": Instruments(market).rows(entries["instruments"]),
        "tick_tables": TickTables("").rows(entries["tick_tables"]),
        "block_minimums": BlockMinimums(market, entries["instruments"]).rows(entries["block_minimums"]),
    }
