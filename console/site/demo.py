"""What turns a venue into the demo: its stock, its sign-ins, the simulator and `demo.json`."""

import hashlib
from ipaddress import ip_address
from pathlib import Path
from random import Random

import msgspec

from console.demo.comp_ids import add_comp_ids
from console.demo.controls.status import demo_status
from console.demo.people import FEED, PEOPLE, add_people, password_of
from console.demo.tour.running import open_theatre
from console.live.hub import Hub
from console.live.topics import DEMO
from console.site.demo_providers import start_providers
from console.site.startup import Opened
from engine import london
from engine.messages.vocabulary import Market
from engine.prices import format_decimal
from venue import client
from venue.gateways.permit import Kind
from venue.host.clock import MarketClock, WallClock
from venue.host.files import replacing
from venue.records.audit import Actor, record
from venue.records.models import AuditEntry
from venue.refdata.changes import load_instruments
from venue.refdata.models import Instrument
from venue.refdata.reading import market_of
from venue.refdata.row_checks import Row
from venue.running import Venue
from venue.simulator.cast import admit_cast
from venue.simulator.days import first_opening
from venue.simulator.instruments import invented_instruments
from venue.simulator.mishaps import Mishaps
from venue.simulator.remote import Remote, Setting
from venue.simulator.retention import Retention
from venue.simulator.sandbox import choose_sandbox
from venue.simulator.scenes import instrument as stage
from venue.simulator.simulation import STEP_SECONDS, Simulation

_HEAD_START_SECONDS = 240  # so that a new demo opens on full books and charts with a past
_TRIM_EVERY = 10
_MISHAPS_EVERY = 1


def _last_source(market: Market) -> str | None:
    loads = AuditEntry.objects.filter(who="demo", action="load instruments", subject=market)
    return loads.order_by("pk").values_list("why", flat=True).last()


def _stocked_markets() -> set[str]:
    """The tour lists its own instrument on TRQX, even in a demo of the other market."""
    listed = Instrument.objects.filter(listed=True).exclude(market=stage.MARKET, symbol=stage.SYMBOL)
    return set(listed.values_list("market", flat=True).distinct())


class Demo:
    def __init__(self, opened: Opened, still: bool) -> None:
        self._opened = opened
        self._still = still
        self._new = opened.recovered.head.number == 0
        today = london.local(WallClock().now()).date()
        self.clock = MarketClock(first_opening(today) if self._new else opened.recovered.engine.state.ledger.now)
        opened.data.demo_file.unlink(missing_ok=True)  # a script that waits for it must not find the last run's

    def stock(self, file: Path | None, rows: list[Row] | None) -> None:
        """With no file, or the same again, a demo keeps its instruments as they have since been priced and edited."""
        now = self.clock.now()
        if file is not None and rows is not None:
            market = market_of(file)
            source = f"{file.name} ({hashlib.sha256(msgspec.json.encode(rows)).hexdigest()[:12]})"
            if source != _last_source(market):
                load_instruments(Actor("demo", source, now), market, rows, may_delist=True)
            for other in set(Market) - {market}:
                load_instruments(Actor("demo", f"Replaced by {file.name}", now), other, [], may_delist=True)
        elif not Instrument.objects.exists():
            for market in Market:
                invented = invented_instruments(market)
                load_instruments(Actor("demo", "Invented instruments", now), market, invented, may_delist=False)
        stocked = _stocked_markets()
        for market in Market:
            if market is Market.TRQX or market in stocked:
                admit_cast(market, now)
        self._members_on = Market.TRQX if Market.TRQX in stocked else Market.TQEX
        self._tokens = add_people(now, self._members_on)
        self._comp_ids = add_comp_ids(now, self._members_on, local=self._is_local())
        if self._opened.reset_by is not None:
            record(Actor(self._opened.reset_by, "", now), "control demo", "Reset")

    def _is_local(self) -> bool:
        bound = self._opened.sockets.get(Kind.FIX44)
        return bound is not None and ip_address(bound.socket.getsockname()[0]).is_loopback

    async def bring_to_life(self, venue: Venue, hub: Hub) -> None:
        self._gateways = venue.gateways
        self._sandbox = await venue.sequencer.read(choose_sandbox)
        self._pools = await start_providers(venue, self._sandbox.symbol)
        client.current().sandbox = self._sandbox.symbol
        simulation = Simulation(
            venue.sequencer, self.clock, self._sandbox, still=self._still, watched=hub.open_instruments, random=Random()
        )
        if self._new and not self._still:
            await simulation.head_start(_HEAD_START_SECONDS)
        await simulation.step()
        remote = client.current().remote = Remote(venue, self.clock, simulation)
        mishaps = Mishaps(venue.sequencer, self._sandbox, Random(), new=self._new)

        async def blunder() -> None:
            if remote.setting == Setting():  # or a hurried day would bury the operator in alerts
                await mishaps.step()

        async def show_pace() -> None:
            if hub.is_watched(DEMO):
                hub.show(DEMO, demo_status(remote.setting))

        venue.repeat(remote.step, STEP_SECONDS)
        theatre = await open_theatre(venue, remote)
        venue.repeat(theatre.step, STEP_SECONDS)
        venue.repeat(show_pace, STEP_SECONDS)
        venue.repeat(Retention(venue).trim, _TRIM_EVERY)
        if not self._still:
            venue.repeat(blunder, _MISHAPS_EVERY)

    def announce(self) -> None:
        data, url, sandbox = self._opened.data, self._opened.url, self._sandbox
        accounts = [
            {
                "username": each.username,
                "password": password_of(each.username),
                "role": each.role,
                "firm": each.on(self._members_on).firm,
                "api_token": self._tokens[each.username],
            }
            for each in PEOPLE
        ]
        prices = {"price": format_decimal(sandbox.price), "tick": format_decimal(sandbox.tick)}
        details = {
            "url": url.rstrip("/"),
            "ports": self._gateways.ports,
            "accounts": accounts,
            "feed_token": self._tokens[FEED.username],
            "comp_ids": [each._asdict() for each in self._comp_ids],
            "sandbox": {"symbol": sandbox.symbol, **prices},
        }
        with replacing(data.demo_file) as file:
            file.write(msgspec.json.format(msgspec.json.encode(details, enc_hook=str)) + b"\n")
        print(f"Teal's demo is running at {url}\n\n  Sign in as     Password")
        for each in PEOPLE:
            print(f"  {each.username:<14} {password_of(each.username)}")
        print(f"\nThe gateways' ports and CompIDs are in {data.demo_file}.")
        print(f"Everything in it is simulated. Its data is in {data.path}. Ctrl-C stops it.", flush=True)
