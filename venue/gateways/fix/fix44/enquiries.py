"""Order Mass Status Request (FIX44 4.6), and how a long answer to any enquiry is kept in bounds."""

import asyncio
from collections import deque
from collections.abc import AsyncIterator, Iterator
from typing import Final

from engine.members import Trader
from engine.messages.events import OrderState
from engine.order import Order
from engine.removal import orders_of
from engine.state import State
from venue.gateways.fix.fix44 import layouts
from venue.gateways.fix.fix44 import reading as read
from venue.gateways.fix.fix44.execution_report import status_report
from venue.gateways.fix.fix44.reporting import written
from venue.gateways.fix.fixt import Reason
from venue.gateways.fix.message import Message
from venue.gateways.fix.session.series import Outgoing
from venue.gateways.fix.trading.reading import SIDES, Invalid, wrong
from venue.gateways.fix.values import Pair

LONG_ANSWER: Final = 200  # orders or instruments
LONG_ANSWERS_A_MINUTE: Final = 10
_ONE_INSTRUMENT: Final = "1"


class Allowance:
    """Each answer is stored to be sent again, so without this a few short requests could fill the disk."""

    def __init__(self) -> None:
        self._times: deque[float] = deque(maxlen=LONG_ANSWERS_A_MINUTE)

    def spend(self, size: int, now: float) -> bool:
        """Whether the answer is a long one. One too many is refused as FIX44 3.2.11 has it."""
        if size <= LONG_ANSWER:
            return False
        if len(self._times) == LONG_ANSWERS_A_MINUTE and now - self._times[0] < 60:
            text = f"Service Not Available: at most {LONG_ANSWERS_A_MINUTE} long answers a minute"
            raise Invalid(Reason.SERVICE_NOT_AVAILABLE, 35, text)
        self._times.append(now)
        return True


async def gradually(answer: Iterator[Outgoing | None]) -> AsyncIterator[Outgoing]:
    """The event loop gets a turn at each None."""
    for message in answer:
        if message is None:
            await asyncio.sleep(0)
        else:
            yield message


def orders_for(request: Message, trader: Trader, state: State) -> list[Order]:
    orders = orders_of([trader])
    if request[585] == _ONE_INSTRUMENT or read.names_instrument(request):
        try:
            listing = read.listing(request, trader, state)
        except read.Declined as declined:
            raise wrong(55 if read.given_symbol(request) else 48, declined.text) from None
        orders = [order for order in orders if order.listing is listing]
    return [order for order in orders if order.terms.side is SIDES[request[54]]] if 54 in request else orders


def status_reports(
    request: Message, orders: list[OrderState], state: State, at: int, proprietary: bool
) -> Iterator[Outgoing | None]:
    """As the orders stood at the request. `state` supplies only reference data."""
    for number, order in enumerate(orders, 1):
        about: list[Pair] = [(584, request[584]), (911, len(orders)), (912, "Y" if number == len(orders) else "N")]
        yield layouts.EXECUTION_REPORT.type, written(status_report(order, state, at, about), proprietary)
        if number % LONG_ANSWER == 0:
            yield None
