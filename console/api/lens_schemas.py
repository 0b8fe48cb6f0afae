"""What the API says of TQ-LENS."""

from datetime import datetime
from typing import Annotated, Any

from ninja import Field, Schema

from console.api.amounts import Amount, Time, words_of
from console.api.record_schemas import OrderRecord
from console.operations.lens import provider_actions, strategy_actions
from console.operations.lens.providers import ProviderState, Standing
from engine.messages.earlier_events import ChildStatus
from engine.messages.fix44_terms import Method, Strategy
from venue.lens.models import NamedStrategy

MethodName = Annotated[str, words_of(Method)]


class ProviderResults(Schema):
    """Of the children that were sent today and have ended."""

    children: int
    hits: int = Field(description="Those with a fill")
    offered: int = Field(description="Shares")
    taken: int


class LensProvider(Schema):
    provider: str
    name: str
    firm: str | None = Field(description="The member whose own pool it is")
    host: str
    port: int
    sender_comp_id: str
    target_comp_id: str
    tls: bool
    certificate: str
    has_credentials: bool
    methods: list[MethodName]
    groups: list[int]
    enabled: bool
    revision: str = Field(description="For edit-provider")
    state: ProviderState
    since: datetime | None
    ended_because: str
    comp_id: str = Field(description="Under which /messages has its session")
    received: int = Field(description="Messages today, since the venue started. So is the next")
    sent: int
    numbers: dict[str, int] = Field(description="Its sequence numbers, by label")
    results: ProviderResults
    out: int = Field(description="Open children, those in doubt among them")
    in_doubt: int
    faults: int = Field(description="Today")


class LensGroup(Schema):
    number: int
    name: str
    providers: list[str]


class LensStrategy(Schema):
    strategy: str
    base: Annotated[str, words_of(Strategy)]
    rests_for: str = Field(description="Seconds in the dark book")
    providers: list[str] = Field(description="Empty for all, as is `firms`")
    firms: list[str]
    most_per_provider: int | None
    enabled: bool
    revision: str = Field(description="For edit-named-strategy")


class ParentAtProvider(Schema):
    provider: str
    children: int
    filled: int
    reserved: int
    in_doubt: int = Field(description="Children")


class LensParent(Schema):
    order: OrderRecord
    providers: list[ParentAtProvider]


class LensChild(Schema):
    id: int
    parent_id: int
    provider: str
    firm: str
    user: str
    market: str
    symbol: str
    side: str
    method: MethodName
    quantity: int
    minimum: int
    price: Amount = Field(description="Its limit")
    filled: int
    status: ChildStatus
    note: str = Field(description="Why it is in doubt, or how it ended")
    sent_at: Time
    ended_at: Time | None
    settled_by: str
    settle_reason: str


class LensFault(Schema):
    id: int
    at: Time
    provider: str
    child_id: int | None
    execution: str = Field(description="The provider's own ID")
    reason: str
    quantity: int = Field(description="0 unless it is a fill")
    price: Amount


def provider_out(standing: Standing) -> dict[str, Any]:
    row = standing.row
    stored = {"provider": row.id, "enabled": row.enabled, "has_credentials": row.has_credentials}
    figures = vars(standing) | {"since": standing.since, "results": standing.results._asdict()}
    return standing.session._asdict() | provider_actions.values_of(row) | stored | figures


def strategy_out(row: NamedStrategy) -> dict[str, Any]:
    return strategy_actions.values_of(row) | {"strategy": row.name, "firms": row.firms}
