"""How the demo's pools behave: most orders find something at the midpoint, and now and then an answer is slow."""

import asyncio
from collections.abc import Awaitable, Callable
from random import Random
from typing import Final, NamedTuple

from venue.errors import Unavailable
from venue.providers.pool import Order, Pool

Midpoint = Callable[[Order], Awaitable[int | None]]

_REJECTS: Final = 0.01


class Character(NamedTuple):
    fills: float  # the share of orders that it fills whole
    part_fills: float
    slow_every: tuple[float, float] | None = None  # the least and the most seconds between slow answers
    slow_by: float = 25  # seconds
    prompt_in: str = ""  # a symbol in which it is never slow


class Seeded:
    def __init__(self, character: Character, midpoint: Midpoint, random: Random) -> None:
        self._character = character
        self._midpoint = midpoint
        self._random = random
        self._slow_from = 0.0  # so the first answer is, and a new demo soon has a child in doubt
        self._answering: set[asyncio.Task[None]] = set()

    def __call__(self, pool: Pool, order: Order) -> None:
        answer = asyncio.create_task(self._answer(pool, order, self._quantity(order), self._delay(order)))
        self._answering.add(answer)
        answer.add_done_callback(self._answering.discard)

    def _quantity(self, order: Order) -> int | None:
        """None to reject it."""
        character, luck = self._character, self._random.random()
        if luck >= 1 - _REJECTS:
            return None
        if luck < character.fills:
            return order.quantity
        if luck < character.fills + character.part_fills:
            return self._random.randint(min(max(order.minimum, 1), order.quantity), order.quantity)
        return 0

    def _delay(self, order: Order) -> float:
        every, now = self._character.slow_every, asyncio.get_running_loop().time()
        if every is None or now < self._slow_from or order.fields.get(55) == self._character.prompt_in:
            return 0
        self._slow_from = now + self._random.uniform(*every)
        return self._character.slow_by

    async def _answer(self, pool: Pool, order: Order, quantity: int | None, delay: float) -> None:
        """The price is that of the order's arrival, however late the answer."""
        try:
            price = await self._midpoint(order)
        except Unavailable:
            price = None
        await asyncio.sleep(delay)
        if quantity is None:
            pool.reject(order, "Not taking orders in this instrument just now")
            return
        if quantity and price is not None and (price <= order.limit if order.buys else price >= order.limit):
            pool.fill(order, quantity, price)
        pool.cancel_rest(order)
