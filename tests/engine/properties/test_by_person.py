from engine.core import Engine
from engine.messages.commands import ByPerson, OrderCommand
from engine.messages.events import Refused, Repeated
from tests.engine.desk import Desk, new_order
from tests.engine.properties.flows.hostile import HostileFlow
from tests.engine.properties.play import play


def test_a_persons_command_does_what_a_sessions_does_and_only_once():
    by_hand, wrapped = Engine(), 0
    for number, step in enumerate(play(Engine(), HostileFlow(1), 350)):
        if isinstance(step.command, OrderCommand):
            request, wrapped = ByPerson("ann", f"by hand {number}", "a test", (step.command,)), wrapped + 1
            assert by_hand.apply(request, step.at) == step.events
            assert [type(event) for event in by_hand.apply(request, step.at)] == [Repeated]
        else:
            by_hand.apply(step.command, step.at)
    assert wrapped > 100


def test_a_request_needs_a_name_an_id_and_a_command():
    desk, order = Desk(), (new_order("buy", "b", 10, 100),)
    for who, request_id, commands in [("", "1", order), ("ann", "", order), ("ann", "1", ())]:
        desk.send(ByPerson(who, request_id, "a test", commands))
        assert [type(event) for event in desk.events] == [Refused]
