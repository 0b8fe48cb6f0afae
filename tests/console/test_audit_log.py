"""The audit log's entries for views of dark interest, and its links."""

from asgiref.sync import async_to_sync
from asgiref.testing import ApplicationCommunicator
from django.db import OperationalError
from msgspec.structs import replace

from console.accounts.models import Person
from console.live import looks
from console.live.consumer import LiveConsumer
from console.live.hub import Hub
from console.presentation.views import DARK
from engine.messages.commands import CancelOnBehalf, CancelTrade, Exclude, Halt, Suspend
from engine.messages.vocabulary import Market
from tests.engine.desk import ACME, at, by
from venue.records.audit import Actor, record
from venue.records.models import AuditEntry

PAGE = "/instruments/TRQX/ACME/"


def entries():
    return list(AuditEntry.objects.filter(action__startswith="view").order_by("id").values_list("who", "action"))


def test_a_look_is_logged_once_for_each_person_and_view_in_half_an_hour(running, operator, browse):
    for view in ("", "dark/", "dark/", "auction/", "blocks/", "dark/"):
        assert operator.get(PAGE + view).status_code == 200
    browse("auditor").get(PAGE + "dark/")
    running.skip_to(at("09:29"))
    async_to_sync(looks.log_look_from_socket)("operator", DARK, Market.TRQX, "ACME")
    first = [("operator", f"view {view} interest") for view in ("dark", "auction", "blocks")]
    assert entries() == [*first, ("auditor", "view dark interest")]
    running.skip_to(at("09:30"))
    operator.get(PAGE + "dark/")
    assert entries()[4:] == [("operator", "view dark interest")]


def test_a_look_at_nothing_is_not_logged(operator):
    assert operator.get("/instruments/TRQX/NOPE/dark/").status_code == 404
    async_to_sync(looks.log_look_from_socket)("operator", DARK, Market.TRQX, "NOPE")
    assert entries() == []


def test_dark_interest_is_not_shown_if_the_look_cannot_be_logged(running, operator, monkeypatch):
    def fail(*_, **__):
        raise OperationalError("disk I/O error")

    monkeypatch.setattr(looks, "record", fail)
    assert [operator.get(PAGE + view).status_code for view in ("", "dark/")] == [200, 503]

    async def subscribe(user):
        socket = ApplicationCommunicator(LiveConsumer(Hub(running.sequencer)), {"type": "websocket", "user": user})
        await socket.send_input({"type": "websocket.connect"})
        await socket.send_input({"type": "websocket.receive", "text": '{"subscribe": ["dark:TRQX:ACME"]}'})
        sent = [await socket.receive_output(60) for _ in range(3)]
        await socket.send_input({"type": "websocket.disconnect", "code": 1000})
        await socket.wait(60)
        return sent

    _, error, close = running.run(subscribe(Person.objects.get()))
    assert ("audit log cannot be written" in error["text"], close["type"]) == (True, "websocket.close")


def test_every_link_in_the_records_leads_somewhere(running, operator):
    running.configure(replace(ACME, symbol="GONE"))
    running.submit(CancelTrade(by(), running.trade(symbol="GONE").trade_id))
    running.submit(CancelOnBehalf(by(), running.order("buy", "b", 10, 99)[0].order.order_id))
    for command in (
        *(Halt(by(), Market.TRQX, symbol) for symbol in ("ACME", "GONE", "NOPE")),
        *(Halt(by(), None), Halt(by(), Market.TRQX, primary="XPAR")),
        *(CancelTrade(by(), 7), Suspend(by(), "A"), Exclude(by(), "B1")),
    ):
        running.submit(command)
    running.configure(replace(ACME, symbol="GONE", listed=False))
    running.project()
    links = [url for _, url in operator.get("/audit/").context["entries"] if url]
    assert [operator.get(url).status_code for url in links] == [200, 200]
    assert ["/instruments/TRQX/GONE/" in operator.get(url).text for url in ("/trades/", links[1])] == [False, False]


def test_an_entrys_nested_values_are_put_in_words(operator):
    after = {"dark_priority": True, "nodes": [{"name": "<b>", "groups": ["FR", "UK"], "account": ""}]}
    record(Actor("demo", "", at("09:00")), "admit firm", "A", before={"dark_priority": False}, after=after)
    said = "· dark priority yes · nodes: (name &lt;b&gt;, groups FR, UK, account none) · dark priority before no"
    assert said in operator.get("/audit/").text
