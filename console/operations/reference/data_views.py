"""The data as it is held, its versions, and the files that are published."""

import re

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_safe
from msgspec.structs import fields as fields_of

from console.accounts.rights import Right, requires
from console.operations.reference import parts, reading
from console.operations.reference.wording import LEAD_MINUTES, label_of
from engine.messages import definitions
from engine.messages.vocabulary import Market
from engine.prices import format_decimal
from venue.refdata.columns import COLUMNS, INSTRUMENTS
from venue.refdata.models import Instrument
from venue.refdata.versions import history
from venue.uploads import scheduling
from venue.uploads.publishing import publications

_INSTRUMENT_COLUMNS = (
    *("symbol", "name", "isin", "primary", "currency", "tick_table"),
    *("reference_price", "lis", "static_collar", "dynamic_collar"),
)
_STANDARD_COLLARS = {
    field.name: format_decimal(field.default) for field in fields_of(definitions.Instrument) if "collar" in field.name
}
_CHOICES = 100  # of versions to compare with


@requires(Right.WATCH)
@require_safe
def data_page(request: HttpRequest, slug: str) -> HttpResponse:
    dataset, search = reading.dataset_named(slug), request.GET.get("q", "")[:100]
    page = parts.page_of(request, reading.current_rows(dataset, search))
    known = {column.key: column for column in COLUMNS[dataset.kind]}
    columns = [known[key] for key in (_INSTRUMENT_COLUMNS if dataset.kind == "instruments" else known)]
    shown = (_STANDARD_COLLARS | row if dataset.kind == "instruments" else row for row in page)
    lines = [
        [(each, parts.grouped(row.get(each.key)) if each.numeric else row.get(each.key) or "") for each in columns]
        for row in shown
    ]
    headings = [(label_of(dataset.kind, each.key), each.numeric) for each in columns]
    context = {"page": page, "q": search, "headings": headings, "lines": lines, "latest": history(dataset).first()}
    return render(request, "reference/data.html", parts.naming(dataset) | context)


@requires(Right.WATCH)
@require_safe
def instrument_page(request: HttpRequest, market: Market, symbol: str) -> HttpResponse:
    instrument = get_object_or_404(Instrument, market=market, symbol=symbol)
    row, definition = instrument.row, instrument.definition()
    fields = [
        (each.heading, parts.grouped(row[each.key]) if each.numeric else row[each.key])
        for each in INSTRUMENTS
        if row.get(each.key)
    ]
    context = {
        "instrument": instrument,
        "definition": definition,
        "slug": f"{market.lower()}-instruments",
        **reading.limits_in_force(instrument),
        "fields": [*fields, *row.get("other", {}).items()],
        "waiting": scheduling.waiting().filter(market=market, corporate_action__symbol=symbol).first(),
    }
    return render(request, "reference/instrument.html", context)


@requires(Right.WATCH)
@require_safe
def versions_page(request: HttpRequest, slug: str) -> HttpResponse:
    dataset = reading.dataset_named(slug)
    context = {"page": parts.page_of(request, history(dataset)), "latest": history(dataset).first()}
    return render(request, "reference/versions.html", parts.naming(dataset) | context)


@requires(Right.WATCH)
@require_safe
def version_page(request: HttpRequest, number: int) -> HttpResponse:
    version, against = reading.version_numbered(number), request.GET.get("against", "")
    if against and not re.fullmatch(r"[0-9]{1,18}", against):
        raise Http404
    other, changes = reading.compared(version, int(against) if against else None)
    versions = history(version.dataset)
    choices = list(versions.exclude(pk=number)[:_CHOICES])
    context = {
        "version": version,
        "other": other,
        "choices": choices if other is None or other in choices else [*choices, other],
        "latest": versions.first(),
    }
    shown = parts.naming(version.dataset) | parts.diff(request, version.dataset, changes) | context
    return render(request, "reference/version.html", shown)


@requires(Right.WATCH)
@require_safe
def published_page(request: HttpRequest) -> HttpResponse:
    context = {"page": parts.page_of(request, publications()), "lead": LEAD_MINUTES}
    return render(request, "reference/published.html", context)


@requires(Right.WATCH)
@require_safe
def download_data(request: HttpRequest, slug: str) -> HttpResponse:
    return reading.current_file(reading.dataset_named(slug))


@requires(Right.WATCH)
@require_safe
def download_version(request: HttpRequest, number: int) -> HttpResponse:
    return reading.version_file(reading.version_numbered(number))


@requires(Right.WATCH)
@require_safe
def download_published(request: HttpRequest, file_name: str) -> HttpResponse:
    return reading.published_file(file_name)
