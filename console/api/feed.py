from typing import Any, get_args

import msgspec
from django.http import HttpRequest
from ninja import Field, Query, Router, Schema
from ninja.errors import HttpError

from console.accounts.rights import Right
from console.api.auth import needs
from console.api.paging import Page, Paging, in_order
from console.api.problems import answers
from venue import client
from venue.feed import intake
from venue.feed.batches import MOST_BYTES, Batch, Update

router = Router(tags=["feed"])


class FeedRefusal(Schema):
    position: int = Field(description="In `updates`, from 0")
    code: int
    reason: str


class FeedReceipt(Schema):
    applied: int
    refused: list[FeedRefusal]
    repeated: bool = Field(description="This was a retry of your last batch, and nothing was applied again")


class FeedInstrument(Schema):
    symbol: str
    primary: str
    isin: str
    currency: str


def _batch_body() -> dict[str, Any]:
    """msgspec reads the body, for speed and for errors that give a position. So OpenAPI has its schema from there."""
    _, parts = msgspec.json.schema_components([Batch])
    parts["Batch"]["properties"]["updates"]["items"] = {"oneOf": [parts[kind.__name__] for kind in get_args(Update)]}
    return {"requestBody": {"required": True, "content": {"application/json": {"schema": parts["Batch"]}}}}


@router.post("/feed/batches", auth=needs(Right.FEED), response=answers(FeedReceipt), openapi_extra=_batch_body())
def send_feed_batch(request: HttpRequest) -> intake.Receipt:
    """Applies the updates in order, and answers once they are in the journal. A malformed batch changes nothing."""
    if len(request.body) > MOST_BYTES:
        raise HttpError(413, f"A batch may have at most {MOST_BYTES:,} bytes. Nothing in it was applied.")
    return intake.take(request.user.get_username(), intake.read_batch(request.body))


@router.get("/feed/instruments", auth=needs(Right.FEED), response=answers(Page[FeedInstrument]))
def list_feed_instruments(request: HttpRequest, paging: Query[Paging]) -> dict[str, Any]:
    """What the venue wants prices for."""
    found = client.current().ask(intake.fed_instruments)
    return in_order(found, paging, lambda row: dict(zip(FeedInstrument.model_fields, row, strict=True)))
