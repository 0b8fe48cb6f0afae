"""Changing the venue's settings, all or nothing."""

from collections.abc import Mapping

import msgspec
from django.db import transaction

from engine.messages.settings import Settings
from engine.setting_checks import settings_problem
from venue.errors import VenueError
from venue.outbox import changes as outbox
from venue.parameters.current import current_settings
from venue.parameters.models import StoredSettings
from venue.records.audit import Actor, record
from venue.refdata import calendar_changes


@transaction.atomic
def change_settings(
    actor: Actor, settings: Settings, subject: str, before: Mapping[str, str], after: Mapping[str, str]
) -> None:
    """`before` and `after` say what differs, in the words for the audit log."""
    old = current_settings()
    if problem := settings_problem(settings, set(old.currencies)):
        raise VenueError(f"{problem}.")
    with calendar_changes.following_hours(actor, old, settings) as calendars:
        StoredSettings(1, msgspec.json.encode(settings).decode()).save()
    record(actor, "change settings", subject, before=before, after=after)
    outbox.post([settings, *calendars])  # as one change, since neither need fit the other's old form
