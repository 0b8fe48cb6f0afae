"""The audit log's entries for views of dark interest, and its links."""

import uuid
from datetime import date

from asgiref.sync import async_to_sync
from asgiref.testing import ApplicationCommunicator
from django.db import OperationalError
from msgspec.structs import replace

from console.accounts.models import Person
from console.actions.models import Request
from console.live import looks
from console.live.consumer import LiveConsumer
from console.live.hub import Hub
from console.presentation.views import DARK
from engine import london
from engine.messages.commands import CancelOnBehalf, CancelTrade, Exclude, Halt, Suspend
from engine.messages.vocabulary import Market
from tests.console.acting import act, decide
from tests.engine.desk import ACME, at, by
from venue.members.models import Firm, Node, TradingUser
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

    async def subscribe(scope):
        socket = ApplicationCommunicator(LiveConsumer(Hub(running.sequencer)), scope)
        await socket.send_input({"type": "websocket.connect"})
        await socket.send_input({"type": "websocket.receive", "text": '{"subscribe": ["dark:TRQX:ACME"]}'})
        sent = [await socket.receive_output(60) for _ in range(3)]
        await socket.send_input({"type": "websocket.disconnect", "code": 1000})
        await socket.wait(60)
        return sent

    scope = {"type": "websocket", "user": Person.objects.get(), "session": operator.session}
    _, error, close = running.run(subscribe(scope))
    assert ("audit log cannot be written" in error["text"], close["type"]) == (True, "websocket.close")


def test_every_link_in_the_records_leads_somewhere(running, operator):
    firm = Firm.objects.create(id="A", name="A", market="TRQX")
    TradingUser.objects.create(id="B1", firm=firm, node=Node.objects.create(firm=firm))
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
    links = [url for _, url, *_ in operator.get("/audit/").context["entries"] if url]
    assert [url.split("/")[1] for url in links] == ["members", "members", "instruments", "orders", "trades"]
    assert [operator.get(url).status_code for url in links[2:]] == [200] * 3
    assert ["/instruments/TRQX/GONE/" in operator.get(url).text for url in ("/trades/", links[-1])] == [False, False]


def test_an_entry_shows_each_value_before_and_after(operator):
    before = {"limits": {"max_value": 5, "restricted": []}, "name": "Acme", "gone": 0}
    after = {"name": "Acme", "limits": {"max_value": None, "restricted": []}, "nodes": [{"name": "<b>", "on": True}]}
    record(Actor("demo", "", at("09:00")), "change firm", "A", before=before, after=after)
    page = operator.get("/audit/")
    assert page.context["entries"][0][-1] == [
        ("limits: max value", "5", "none"),
        ("gone", "0", None),
        ("name", None, "Acme"),
        ("limits: restricted", None, "none"),
        ("nodes 1", None, "(name <b>, on yes)"),
    ]
    assert "5</del> → <ins>none</ins>" in page.text
    assert "(name &lt;b&gt;" in page.text


def subjects(client, **query):
    return [entry.subject for entry, *_ in client.get("/audit/", query).context["entries"]]


def test_a_request_its_approval_and_its_effect_are_found_together(running, operator, supervisor):
    trade = running.trade()
    running.project()
    act(operator, "cancel-trade", trade_id=trade.trade_id)
    decide(supervisor)
    request_id = Request.objects.get().request_id
    record(Actor("x", "", at("09:01"), f"{request_id}-2"), "part of it", "")
    record(Actor("x", "", at("09:01"), f"{request_id}2"), "another request", "")
    for text in (request_id, f"{request_id}-2", str(uuid.UUID(request_id))):
        entries = operator.get("/search/", {"q": text}, follow=True).context["entries"]
        assert [(entry.action, shown) for entry, _, shown, _ in entries] == [
            (action, request_id) for action in ("part of it", "cancel trade", "approve request", "ask for approval")
        ]


def test_the_log_is_paged_in_order_of_time_whatever_the_order_of_writing(operator, api):
    for number in range(60):
        record(Actor("x", "", at("10:00") if number % 2 else at("11:00")), "note", str(number))
    expected = [str(number) for start in (58, 59) for number in range(start, -1, -2)]
    older = operator.get("/audit/", {"who": "x"}).context["older"]
    assert subjects(operator, who="x") + subjects(operator, who="x", before=older) == expected
    rest = api("auditor").get("/api/v1/audit", {"action": "note", "cursor": older}).json()
    assert ([each["subject"] for each in rest["items"]], rest["next"]) == (expected[50:], None)


def test_common_text_is_found_in_the_newest_entries_first(operator):
    then = london.utc(at("08:00"))
    AuditEntry.objects.bulk_create(AuditEntry(at=then, subject=f"note {number}") for number in range(600))
    assert subjects(operator, q="NOTE")[:2] == ["note 599", "note 598"]


def test_filters(operator):
    AuditEntry.objects.all().delete()  # the sign-in
    record(Actor("ann", "A 100% Fat finger", at("00:30")), "halt", "first")  # the day before, in UTC
    record(Actor("bob", "", at("00:30", date(2025, 7, 8))), "resume", "second")
    for query in ({"day": "2025-07-07"}, {"q": "fat"}, {"q": "%"}, {"q": "FIRS"}, {"who": "ann"}, {"action": "halt"}):
        assert subjects(operator, **query) == ["first"]
    for query in ({"day": "9999-12-31"}, {"q": "\0"}, {"before": 2**63}, {"before": 99}, {"who": "nobody"}):
        assert subjects(operator, **query) == []
    assert '<option value="bob">' in operator.get("/audit/").text
