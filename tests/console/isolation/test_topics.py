"""Every kind of topic, for every owner, through the socket's whole stack, as each member role."""

import asyncio
import json
from functools import partial

import pytest
from asgiref.testing import ApplicationCommunicator
from django.conf import settings

from console.accounts.models import MEMBER_ROLES
from console.live.hub import Hub
from console.live.topics import RIGHTS, parse_topic
from console.site.asgi import application
from tests.console.isolation.callers import Answer
from tests.console.isolation.comparing import sightings, tell_apart
from tests.console.isolation.secrets import canaries, foreign
from tests.console.isolation.world import OTHER, OWN


class EagerHub(Hub):
    """Sends a snapshot as soon as it is asked for, so that the test need not wait for the next tenth of a second."""

    def subscribe(self, reader, topic, most):
        taken = super().subscribe(reader, topic, most)
        self.flushing = asyncio.ensure_future(self.flush(beat=False))
        return taken


@pytest.fixture(scope="module")
def sockets(world):
    return application(EagerHub(world.running.sequencer))


def subscribe(sockets, caller, name):
    cookie = caller.browser.cookies[settings.SESSION_COOKIE_NAME]
    headers = {"host": "testserver", "origin": "http://testserver", "cookie": f"{cookie.key}={cookie.value}"}
    scope = {"type": "websocket", "path": "/live/", "headers": [(k.encode(), v.encode()) for k, v in headers.items()]}

    async def first_frame():
        socket = ApplicationCommunicator(sockets, scope)
        await socket.send_input({"type": "websocket.connect"})
        assert (await socket.receive_output(30))["type"] == "websocket.accept"
        await socket.send_input({"type": "websocket.receive", "text": json.dumps({"subscribe": [name]})})
        frame = await socket.receive_output(30)
        await socket.send_input({"type": "websocket.disconnect", "code": 1000})
        await socket.wait(30)
        return frame["text"]

    return Answer(101, "application/json", caller.running.run(first_frame()), b"", False)


def names(*endings):
    return [kind + ending for kind in RIGHTS for ending in endings if parse_topic(kind + ending)]


def test_every_kind_of_topic_has_a_shape_that_is_tried():
    assert {parse_topic(name).kind for name in names("", ":TRQX:ACME", f":{OWN}")} == set(RIGHTS)


@pytest.mark.parametrize("role", MEMBER_ROLES)
def test_anothers_topic_is_refused_as_nobodys(world, sockets, role):
    caller = world.members[OWN, role]
    pattern, ask, leaks = canaries(world, caller), partial(subscribe, sockets, caller), []
    owners = [OTHER, *(f"{firm}:{each}" for firm in (OWN, OTHER) for each in foreign(world, caller, "comp_id"))]
    owners += [] if caller.person.comp_id_id else [f"{OWN}:{OWN}-FUND"]
    for kind in (parse_topic(name).kind for name in names(f":{OWN}")):
        leaks += tell_apart(ask, [f"{kind}:{owner}" for owner in owners], pattern)
    assert leaks == []
    assert "snapshot" in ask(":".join(("flow", *caller.person.owner))).text
    assert ("snapshot" in ask(f"flow:{OWN}").text) == (not caller.person.comp_id_id)


@pytest.mark.parametrize("role", MEMBER_ROLES)
def test_the_topics_that_name_no_firm_show_staff_the_canaries_and_a_member_none(world, sockets, role):
    caller = world.members[OWN, role]
    pattern, every = canaries(world, caller), [name for name in names("", ":TRQX:ACME") if not parse_topic(name).owner]

    def showing(viewer):
        return {name.partition(":")[0] for name in every if sightings(pattern, subscribe(sockets, viewer, name).text)}

    assert showing(caller) == set()
    assert showing(world.supervisor) >= {"dark", "auction", "blocks"}
