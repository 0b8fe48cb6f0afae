"""Sets up the earlier services in the demo, and starts the simulated providers that TQ-LENS routes to."""

from collections.abc import Mapping
from contextlib import suppress
from random import Random

from django.core.exceptions import ValidationError
from django.db import transaction
from msgspec.structs import replace

from engine.messages.commands import Authority, SettleChild
from engine.messages.fix44_terms import Strategy
from engine.messages.settings import SWITCHES
from venue.gateways.fix.lens import control
from venue.host.turn import Turn
from venue.lens import changes
from venue.lens.confinement import confine_to
from venue.lens.models import NamedStrategy, Provider, ProviderGroup
from venue.members.models import Firm
from venue.parameters.changes import change_settings
from venue.parameters.current import current_settings
from venue.providers import demo
from venue.providers.pool import LOOPBACK, Pool
from venue.records.audit import Actor
from venue.running import Venue
from venue.simulator.nylon_traders import DEMO_TIMES


async def start_providers(venue: Venue, sandbox: str) -> dict[str, Pool]:
    """The pools live in this process and start afresh with it, so the router's numbers and children do too."""
    actor = Actor("demo", "A simulated provider", venue.sequencer.now())
    last_ports = await venue.in_database_thread(lambda: dict(Provider.objects.values_list("id", "port")))
    pools = await demo.open_pools(venue.sequencer, last_ports, sandbox, Random())
    for provider in await venue.sequencer.read(lambda state: list(state.lens.providers)):
        await control.reset_sequence_numbers(venue.gateways, provider)
    await venue.sequencer.in_turn(_settle_forgotten_children)
    ports = {name: pool.port for name, pool in pools.items()}
    await venue.in_database_thread(lambda: _configure(actor, ports))
    await venue.feed_outbox()
    return pools


def _settle_forgotten_children(turn: Turn) -> None:
    for child_id in list(turn.state.lens.children):
        by = Authority("demo", "Its simulated provider stopped with the demo", f"demo-child-{child_id}")
        turn.apply(SettleChild(by, child_id))


@transaction.atomic
def _configure(actor: Actor, ports: Mapping[str, int]) -> None:
    confine_to((LOOPBACK, port) for port in ports.values())
    if Provider.objects.exists():
        _point_at(actor, ports)
    else:
        _stock(actor, ports)


def _stock(actor: Actor, ports: Mapping[str, int]) -> None:
    """Only once, so that what a visitor turns off stays off."""
    before, after = (dict.fromkeys(SWITCHES, word) for word in ("off", "on"))
    after["nylon_times"] = ", ".join(f"{each:%H:%M}" for each in DEMO_TIMES)
    settings = replace(current_settings(), nylon_times=DEMO_TIMES, **dict.fromkeys(SWITCHES, True))
    change_settings(actor._replace(why="On in the demo"), settings, "Earlier services", before, after)
    for number, name in demo.GROUPS.items():
        changes.add_group(actor, ProviderGroup(number=number, name=name))
    for name, simulated in demo.PROVIDERS.items():
        firm = Firm.objects.filter(pk=simulated.firm).first()
        provider = Provider(id=name, name=f"{simulated.name} (simulated)", firm=firm, groups=list(simulated.groups))
        changes.add_provider(actor, _pointed(provider, ports))
    terms = {"rests_for": demo.STRATEGY_RESTS_FOR, "providers": list(demo.STRATEGY_PROVIDERS)}
    changes.add_strategy(actor, NamedStrategy(name=demo.STRATEGY, base=Strategy.POST_THEN_SEEK, **terms))


def _point_at(actor: Actor, ports: Mapping[str, int]) -> None:
    for provider in Provider.objects.filter(pk__in=ports):
        with suppress(ValidationError):  # a visitor has given its session to another provider
            changes.change_provider(actor, _pointed(provider, ports))


def _pointed(provider: Provider, ports: Mapping[str, int]) -> Provider:
    provider.host, provider.port, provider.tls, provider.certificate = LOOPBACK, ports[provider.id], False, ""
    provider.sender_comp_id, provider.target_comp_id = demo.VENUE_COMP_ID, provider.id
    return provider
