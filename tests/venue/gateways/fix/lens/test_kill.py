"""A real venue is killed with children out. The pools live on."""

import asyncio
import signal
import sys
from pathlib import Path
from random import Random

import pytest

from engine.messages.earlier_events import ChildChanged, ProviderFault
from tests.processes import environment
from tests.venue.gateways.fix.lens import routing_venue
from tests.venue.gateways.fix.lens.routing import booked_fills, check_never_overcommitted, journalled, standing_fills
from venue.host.data_directory import DataDirectory
from venue.providers import conduct
from venue.providers.pool import Pool
from venue.providers.session import Terms

HONEST = (conduct.fill, conduct.part_fill, conduct.no_fill, conduct.reject, conduct.late_fill, conduct.silence)
KILLS = 3


async def route_and_kill(data, pools):
    async def start(run, parents):
        words = ["-m", routing_venue.__name__, data, run, parents, *(pool.port for pool in pools.values())]
        checkout = Path(__file__).parents[5]
        return await asyncio.create_subprocess_exec(sys.executable, *map(str, words), env=environment(), cwd=checkout)

    random, orders_to_go = Random(1), 0

    def answer(pool, order):
        nonlocal orders_to_go
        orders_to_go -= 1
        if orders_to_go == 0:
            venue.kill()
        # What is filled from the kill onwards goes into a dead socket.
        (conduct.part_fill if orders_to_go <= 0 else random.choice(HONEST))(pool, order)

    for name in ("P1", "P2", "P3"):
        pools[name] = Pool(Terms(name, "TEAL"), answer)
        await pools[name].open()
    try:
        for run in range(KILLS):
            orders_to_go = random.randint(20, 40)
            venue = await start(run, parents=25)
            assert await venue.wait() == -signal.SIGKILL
            for pool in pools.values():
                pool.catch_up()
        for pool in pools.values():
            pool.conduct = conduct.fill
        venue = await start(KILLS, parents=0)
        assert await venue.wait() == 0
    finally:
        for pool in pools.values():
            pool.close()


@pytest.mark.slow
def test_parents_children_and_the_providers_books_agree_after_kills(tmp_path):
    pools = {}
    asyncio.run(route_and_kill(tmp_path / "data", pools))

    events = journalled(DataDirectory(tmp_path / "data").journal)
    changes = [each.child for each in events if isinstance(each, ChildChanged)]
    children = {child.child_id: child for child in changes}.values()
    filled = check_never_overcommitted(events)
    assert len({child.child_id for child in changes if child.status == "in_doubt"}) >= KILLS
    assert set(filled.values()) == {900}
    assert {child.status for child in children} == {"done"}
    assert sum(child.filled for child in children) == 900 * len(filled)
    assert booked_fills(events) == standing_fills(pools)
    assert [each for each in events if isinstance(each, ProviderFault)] == []
