"""The audit log's filters. It is in order of time, since the engine's entries are written after they happen."""

import re
from datetime import date

import django_filters as filters
from django import forms
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db.models import Q, QuerySet

from console.operations.finding import filter_fields as fields
from engine import london
from venue.records.models import AuditEntry

Entries = QuerySet[AuditEntry]

NEWEST_FIRST = ("-at", "-id")
_FEW = 500
_PART_OF_A_REQUEST = re.compile(r"([0-9a-f]{32})-\d+")


def whole_request(request_id: str) -> str:
    """A request of several commands gives each its own ID with a number after it. The API writes one with hyphens."""
    if part := _PART_OF_A_REQUEST.fullmatch(request_id):
        return part[1]
    bare = request_id.replace("-", "").lower()
    return bare if re.fullmatch("[0-9a-f]{32}", bare) else request_id


def of_request(request_id: str) -> Q:
    whole = whole_request(request_id)
    return Q(request_id=whole) | Q(request_id__gt=f"{whole}-", request_id__lt=f"{whole}.")


def _values_of(field: str) -> list[tuple[str, str]]:
    """From one to the next along the index, where DISTINCT would read all of it."""
    found: list[tuple[str, str]] = []
    values, value = AuditEntry.objects.order_by(field).values_list(field, flat=True), ""
    while value := values.filter(**{f"{field}__gt": value}).first() or "":
        found.append((value, value))
    return found


class AuditFilter(filters.FilterSet):  # type: ignore[misc]
    q = filters.CharFilter(label="Subject or reason", max_length=200, method="mentioning")
    who = filters.CharFilter(label="Who", max_length=150)
    action = filters.CharFilter(label="Action", max_length=40)
    day = filters.DateFilter(
        label="Day",
        method="on_day",
        widget=forms.DateInput({"type": "date"}),
        validators=[MinValueValidator(fields.EARLIEST.date()), MaxValueValidator(fields.LATEST.date())],
    )
    request_id = filters.CharFilter(label="Request ID", max_length=128, method="belonging_to")
    before = fields.WholeNumber(method="older_than", widget=forms.HiddenInput)

    def offer_choices(self) -> None:
        """Only a page needs them."""
        for name, everything in (("who", "Anyone"), ("action", "Any")):
            self.form.fields[name].widget = forms.Select(choices=[("", everything), *_values_of(name)])

    def mentioning(self, entries: Entries, name: str, text: str) -> Entries:
        """Rare text takes a whole pass to find, which is twice as quick in the table's own order as in time's."""
        mention = Q(subject__icontains=text) | Q(why__icontains=text)
        ids = list(AuditEntry.objects.filter(mention).values_list("id", flat=True)[: _FEW + 1])
        return entries.filter(mention) if len(ids) > _FEW else entries.filter(id__in=ids)

    def on_day(self, entries: Entries, name: str, day: date) -> Entries:
        start, end = london.midnight_before(day), london.midnight_after(day)
        return entries.filter(at__gte=london.utc(start), at__lt=london.utc(end))

    def belonging_to(self, entries: Entries, name: str, request_id: str) -> Entries:
        return entries.filter(id__in=AuditEntry.objects.filter(of_request(request_id)).values("id"))

    def older_than(self, entries: Entries, name: str, entry_id: int) -> Entries:
        at = AuditEntry.objects.filter(id=entry_id).values_list("at", flat=True).first()
        return entries.none() if at is None else entries.filter(Q(at__lt=at) | Q(id__lt=entry_id), at__lte=at)
