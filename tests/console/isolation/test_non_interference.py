"""A count, a cursor, a mark or a frame can tell of what no name does. So nothing that a member is shown may move."""

from console.accounts.models import MEMBER_ROLES, Role
from console.live.hub import Hub
from console.live.session import Access
from console.live.topics import RIGHTS, parse_topic
from console.portal.marks import firm_marks
from console.portal.pages import live_serial
from engine.messages.commands import AmendOrder, CancelOrder
from tests.console.books import committed, firm_up
from tests.console.isolation.comparing import difference, sightings
from tests.console.isolation.secrets import canaries
from tests.console.isolation.walking import own_urls
from tests.console.isolation.world import OTHER, OWN
from tests.console.test_hub import Screen
from tests.venue.gateways.native import member as native

_WITH_CURSORS = ("/orders", "/steps", "/trades", "/history", "/requests", "/tokens", "/uploads", "/events")


def another_firm_is_busy(world):
    desk, fund, admin = f"{OTHER}-DESK", f"{OTHER}-FUND", world.members[OTHER, Role.MEMBER_ADMIN]
    world.set_up(OTHER)
    world.rest_orders(desk)
    world.indicate(fund)
    world.running.order("buy", "refused", 1, 1_000_000, user=desk)
    name = world.held[desk]["client_order_id"][-4]
    world.order(desk, "sell", 6_000, 100, **committed(OWN, world.name(desk, "cross_id")))
    for owner in (f"{OWN}-DESK", f"{OWN}-FUND"):  # orders that claim to answer HERON's indications, or share its names
        held = world.held[owner]
        link = int((held.get("asked") or held["indication"])[0])
        world.running.order("buy", held["client_order_id"][-1], 7_000, 99, user=desk, **firm_up(link))
    world.running.submit(AmendOrder(desk, "amended", name, quantity=31))
    world.running.submit(CancelOrder(desk, "cancelled", "amended"))
    world.use_the_gateways(OTHER)
    native.logged_on(world.rig, desk)
    world.do(admin, "add-portal-user", username="newcomer")
    world.do(admin, "engage-kill-switch", comp_id=f"{desk}2")
    world.do(world.supervisor, "set-threshold", comp_id=desk, threshold=10)
    world.do(world.supervisor, "override-tier", comp_id=fund, tier="3", weeks=1)


def a_client_indicates(world):
    world.indicate(client := f"{OWN}-PEER")
    for action in ("lock-comp-id", "unlock-comp-id", "reset-sequence-numbers"):
        world.do(world.supervisor, action, comp_id=client)
    world.send_by_fix(client, client)  # and it stays logged on


def screen_of(hub, caller):
    """With every topic that it may have open."""
    access, owner = Access(caller.rights, caller.person.owner), ":".join(caller.person.owner)
    topics = filter(None, (parse_topic(kind + end) for kind in RIGHTS for end in ("", ":TRQX:ACME", f":{owner}")))
    return Screen(hub, *(each.name for each in topics if each.is_open_to(access)))


def looks(world, members):
    """A firm's history lists its own downloads, so it is read after them, and the second time before them."""
    urls = [(member, url) for member in members for url in own_urls(world, member) if url != "/healthz"]
    urls += [(member, f"{url}?limit=1") for member, url in urls if url.endswith(_WITH_CURSORS)]
    urls += [(member, f"{url}&limit=1") for member, url in urls if "/messages?" in url]
    return sorted(urls, key=lambda each: "/changes/" in each[1] or "/history" in each[1])


def told(member, url):
    return member.ask("get", url).without()._replace(changed=False)


def test_nothing_that_a_member_is_shown_names_others_or_moves_with_their_private_doings(world):
    hub, members = Hub(world.running.sequencer), [world.members[OWN, role] for role in MEMBER_ROLES]
    screens, owner = [screen_of(hub, member) for member in members], world.members[OTHER, Role.MEMBER_ADMIN]
    controls = [f"/api/v1/firms/{OTHER}/{each}" for each in ("orders", "history", "requests", "people", "scores")]
    controls += [f"/api/v1/firms/{OTHER}/{each}" for each in ("sessions", "messages")]

    def frames():
        world.settle()
        for screen in screens:
            screen.messages.clear()
        world.running.run(hub.flush(beat=True))
        return [[each for each in screen.messages if "topic" in each] for screen in screens]

    def marks():
        return [firm_marks(firm, live_serial()) for firm in (OWN, OTHER)]

    assert all(frames())
    before = {look: told(*look) for look in looks(world, members)}
    marks_before, owners_before = marks(), {told(owner, url) for url in controls}

    another_firm_is_busy(world)
    a_client_indicates(world)

    assert frames() == [[], [], []]
    assert [was == now for was, now in zip(marks_before, marks(), strict=True)] == [True, False]
    after = {look: told(*look) for look in reversed(before)}
    moved = [f"{look[1]}: {difference(was, after[look])}" for look, was in before.items() if was != after[look]]
    assert not moved, "\n".join(moved)
    patterns = {member: canaries(world, member) for member in members}
    assert [(url, each) for (member, url), was in after.items() for each in sightings(patterns[member], was.text)] == []
    assert not {told(owner, url) for url in controls} & owners_before
