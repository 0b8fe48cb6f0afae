"""What every public post shares: its preview, its email and its audit entry."""

from collections.abc import Mapping
from typing import NamedTuple

from django.db import transaction

from console.actions.definition import Deed, Fields, Outcome, Preview, Table
from console.public import board, mailings
from console.public.models import Subscriber
from engine import london
from venue.records.audit import record

_QUIET = "Nobody is emailed."


class Post(NamedTuple):
    heading: str  # also the email's subject
    paragraphs: list[str]


def preview_of(post: Post, fields: Fields, *effects: str) -> Preview:
    emailed = _QUIET if fields["quiet"] else mailings.audience(Subscriber.objects.count())
    lines = [post.heading, *(line for paragraph in post.paragraphs for line in paragraph.splitlines() if line)]
    return Preview("", [*effects, emailed], Table(["The public will read"], [[line] for line in lines]))


def publish(
    deed: Deed, post: Post, action: str, subject: str, before: Mapping[str, object] | None, after: Mapping[str, object]
) -> Outcome:
    quiet, body = deed.fields["quiet"], "\n\n".join(post.paragraphs)
    emailed = 0 if quiet else mailings.mail_subscribers(london.utc(deed.at), post.heading, body)
    # A post needs no other reason than its own words.
    actor = deed.actor._replace(why=deed.why or post.heading)
    record(actor, action, subject, before=before, after={**after, "emailed": emailed})
    transaction.on_commit(board.forget)
    return Outcome(f"{post.heading}. {_QUIET if quiet else mailings.audience(emailed)}")
