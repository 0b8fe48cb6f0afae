"""Firming up for a person: the order that answers an OSR, and the venue sending it when asked to (BD 5.3.7)."""

import logging
from collections.abc import Sequence

from msgspec.structs import replace

from engine.london import SECOND
from engine.messages.commands import ByPerson, NewOrder, NonLitTerms
from engine.messages.events import SubmissionRequest
from engine.messages.settings import Settings
from engine.messages.snapshot import Request
from engine.messages.vocabulary import ExecInstruction, OrderKind, Peg, TimeInForce
from engine.state import State
from venue.errors import Unavailable
from venue.host.journal import Entry
from venue.host.sequencer import Sequencer
from venue.queries.indications import awaiting_firm_up

log = logging.getLogger(__name__)

_WHO = "automatic firm-up"
_TIME_FOR_A_CALL = 2 * SECOND


def qualifying_order(request: Request, quantity: int, settings: Settings) -> NewOrder:
    """With the indication's limit and booking. A CBI's stands until its lock ends."""
    indication, client = request.terms, request.kind is OrderKind.CBI
    return replace(
        indication,
        client_order_id=f"QBO-{request.indication_id}",
        quantity=quantity,
        min_quantity=min(indication.min_quantity, quantity),
        time_in_force=TimeInForce.GTT if client else TimeInForce.GFA,
        expire_at=max(request.at + settings.cbi_lock, request.deadline + _TIME_FOR_A_CALL) if client else None,
        passive=0,
        non_lit=NonLitTerms(OrderKind.BDN, Peg.MID, ExecInstruction.UNCROSS_ONLY, link=request.indication_id),
    )


def request_id(indication_id: int, rejections: int = 0) -> str:
    """The same for every sender, so that the engine takes one firm-up whoever races whom."""
    return f"firm-up-{indication_id}-{rejections}"


def is_automatic(indication: NewOrder) -> bool:
    return indication.non_lit is not None and indication.non_lit.automatic_firm_up


class AutomaticFirmUps:
    """The wish is among the indication's terms, and so in the journal: it needs no browser and survives a restart."""

    def __init__(self, sequencer: Sequencer) -> None:
        self._sequencer = sequencer

    async def start(self) -> None:
        """Answers what was asked just before the venue last stopped, if there is still time."""

        def begin(state: State) -> None:
            self._sequencer.listen(self._hear)
            self._answer(state)

        await self._sequencer.read(begin)

    def _hear(self, entries: Sequence[Entry]) -> None:
        asked = {
            event.order.order_id
            for entry in entries
            for event in entry.events
            if type(event) is SubmissionRequest and is_automatic(event.order.terms)
        }
        if asked:
            self._answer(self._sequencer.peek(), asked)

    def _answer(self, state: State, only: set[int] | None = None) -> None:
        for request in awaiting_firm_up(state, self._sequencer.now()):
            if is_automatic(request.terms) and (only is None or request.indication_id in only):
                order = qualifying_order(request, request.terms.quantity, state.settings)
                try:
                    self._sequencer.submit(ByPerson(_WHO, request_id(request.indication_id), "firm up", (order,)))
                except Unavailable as error:
                    log.warning("Indication %d could not be firmed up: %s", request.indication_id, error)
