"""All that a member is shown when it asks for nothing but its own."""

from tests.console.isolation.doors import doors
from tests.console.isolation.secrets import nobodys, own


def own_or_nobodys(world, caller, parameter):
    """A buy-side trader has no nodes, say, yet a route that takes one may be open to it."""
    return own(world, caller, parameter) or [nobodys(own(world, world.members["ZEBRA", "member_admin"], parameter)[0])]


def own_urls(world, caller):
    for door in (each for each in doors(caller) if each.method == "get"):
        for values in door.fillings(lambda name: [*own_or_nobodys(world, caller, name), *world.touched[name][-2:]]):
            yield door.url(values) + ("?q=ACME" if "q" in door.queries else "")


def walk(world, caller):
    return {url: caller.ask("get", url) for url in own_urls(world, caller)}
