"""A provider, and parent orders that are sent to it."""

from engine.messages.earlier_commands import ChildFilled
from engine.messages.earlier_events import ChildChanged
from engine.messages.fix44_terms import Fix44Terms, Route, Strategy
from tests.console.accounts.people import call
from tests.engine.desk import p

POOL = {
    "provider": "POOL",
    "name": "A pool",
    "host": "127.0.0.1",
    "port": 9,
    "sender_comp_id": "TTS",
    "target_comp_id": "POOL",
}


def done(script, name, /, **fields):
    answer = call(script, name, **fields)
    assert answer.status_code == 200, answer.text
    return answer.json()["message"]


def refused(script, name, /, **fields):
    answer = call(script, name, **fields)
    assert answer.status_code in (400, 409), answer.text
    return answer.text


def previewed(script, name, /, **fields):
    answer = script.post(f"/api/v1/actions/{name}/preview", fields, "application/json")
    assert answer.status_code == 200, answer.text
    return answer.json()


def items(script, path, **query):
    return script.get(f"/api/v1/{path}", query).json()["items"]


def seek(running, name, quantity, user="A1"):
    """Gives the children of a buy order's first sweep."""
    terms = Fix44Terms(route=Route(Strategy.SEEK))
    events = running.order("buy", name, quantity, 101, user=user, book="lens", fix44=terms)
    return [each.child for each in events if isinstance(each, ChildChanged)]


def fill(running, child, execution, quantity):
    running.submit(ChildFilled("POOL", child.child_id, execution, quantity, p(100)))
