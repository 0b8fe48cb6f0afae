"""Short codes, and who has seen what they stand for."""

from datetime import timedelta

import pytest
from django.core.exceptions import ValidationError

from console.actions.models import Request
from engine.messages.commands import Booking, CancelOrder, Party
from engine.messages.vocabulary import PartyKind
from tests.console.acting import act, work
from tests.console.end_of_day.day import LEI, deal, end, read
from tests.engine.desk import DAY
from venue.members.short_codes import read_mappings
from venue.records.models import AuditEntry

PARTIES = "Firm, Client, Decision maker, Executor"
NAMED = Booking(
    client=Party(10, PartyKind.FIRM),
    decision_maker=Party(11, PartyKind.PERSON),
    executor=Party(12, PartyKind.ALGORITHM),
)


def paste(operator, mappings, day=DAY):
    return act(operator, "map-short-codes", firm="B", from_day=day, mappings=mappings)


def test_codes_are_resolved_by_firm_kind_and_day(venue, operator):
    assert "Mapped 3 short codes" in paste(
        operator, f"Short code\tKind\tLong code\n10\tFirm\t{LEI}\n\n11;person;GBAB123456C\n12,person,FR1"
    )
    paste(operator, "11, person, GBZZ999999Z", DAY + timedelta(days=1))
    venue.order("buy", "1", 10, 99, booking=NAMED)
    venue.order("buy", "2", 10, 99, booking=NAMED, user="C1")
    venue.order("buy", "3", 10, 99, booking=Booking(client=Party(1)))
    venue.order("buy", "4", 10, 99, booking=Booking(client=Party(2), executor=NAMED.executor))
    venue.order("buy", "rejected", 2**63 - 1, 99, booking=Booking(client=Party(-5, PartyKind.FIRM)))
    end(venue)
    assert read(operator, "order-records", PARTIES) == [
        f"B {LEI} GBAB123456C UNMAPPED",
        "C UNMAPPED UNMAPPED UNMAPPED",
        "B AGGR NONE CLIENT",
        "B PNAL NONE UNMAPPED",
        "B - NONE CLIENT",
    ]
    unmapped = ["B 12 algorithm 2", "C 10 firm 1", "C 11 person 1", "C 12 algorithm 1"]
    assert read(operator, "unmapped-codes", "Firm, Short code, Kind, Orders") == unmapped

    paste(operator, "12, algorithm, Vwap 7")
    assert "has these mappings" in paste(operator, "12, algorithm, Vwap 7")
    page = operator.get(f"/end-of-day/{DAY}/unmapped-codes/").text
    assert (page.count("Mapped since"), page.count("Still unmapped")) == (1, 3)
    act(operator, "run-day-again", day=DAY)
    work()
    assert read(operator, "order-records", "Executor")[0] == "Vwap 7"
    assert read(operator, "unmapped-codes", "Firm") == ["C"] * 3


def test_an_orders_events_are_listed_in_turn(venue, operator):
    venue.order("sell", "rests", 30, 100)
    venue.order("buy", "takes", 10, 100)
    venue.submit(CancelOrder("A1", "enough", "rests"))
    end(venue)
    assert read(operator, "order-events", "Firm, Event, Client order ID, Left, Trade price, Traded") == [
        "A accepted rests 30 - -",
        "A filled rests 20 100.00 10",
        "A cancelled enough 0 - -",
        "B accepted takes 10 - -",
        "B filled takes 0 100.00 10",
    ]


def test_each_sight_of_a_long_code_is_audited_and_the_log_holds_none(venue, operator, browse, api):
    paste(operator, "11, person, GBAB123456C")
    deal(venue, "A1", "B1", 10, 100, booking=NAMED)
    end(venue)
    auditor = browse("auditor")
    for url in (
        f"/end-of-day/{DAY}/order-records/",
        f"/end-of-day/{DAY}/order-records/?firm=B",
        "/end-of-day/short-codes/",
    ):
        assert "GBAB123456C" in auditor.get(url).text
    read(auditor, "order-records", PARTIES)
    read(auditor, "order-records", PARTIES)
    auditor.get(f"/end-of-day/{DAY}/order-records.xlsx")
    for path in (f"days/{DAY}/reports/order-records", "short-codes?firm=B"):
        assert "GBAB123456C" in api("supervisor").get(f"/api/v1/end-of-day/{path}").text
    looks = AuditEntry.objects.filter(action__endswith="long codes").order_by("pk")
    assert [f"{each.who}: {each.action}, {each.subject}" for each in looks] == [
        "auditor: view long codes, Order records, 2025-07-07",
        "auditor: view long codes, Short codes of every firm",
        *["auditor: download long codes, 20250707_OrderRecords_r1.csv"] * 2,
        "auditor: download long codes, 20250707_OrderRecords_r1.xlsx",
        "supervisor: view long codes, Order records, 2025-07-07",
        "supervisor: view long codes, Short codes of B",
    ]
    assert AuditEntry.objects.get(action="map short codes").after == {"from": "2025-07-07", "new": [11], "changed": []}
    assert "123456" not in str([*AuditEntry.objects.values(), *Request.objects.values("data", "preview", "outcome")])


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("3, person, GB1", "from 4 to 4,294,967,295"),
        ("4294967296, person, GB1", "from 4 to"),
        ("\N{ARABIC-INDIC DIGIT FIVE}, person, GB1", "from 4 to"),
        ("5, robot, GB1", "firm, person or algorithm"),
        ("5, person", "a short code, a kind and a long code"),
        (f"5, firm, {LEI[:-1]}9", "check digits"),
        ("5, person, 12345", "country code"),
        ("5, algorithm, UNMAPPED", "reserved word"),
        (f"5, algorithm, {'x' * 51}", "at most 50"),
        ("4, person, GB2", "another meaning"),
    ],
)
def test_a_bad_line_is_named(line, cause):
    with pytest.raises(ValidationError, match=f"Line 3: .*{cause}"):
        read_mappings(f"4, person, GB1\n\n{line}")


def test_too_many_lines_are_refused():
    lines = [f"{code}, algorithm, a" for code in range(4, 2_005)]
    assert len(read_mappings("\n".join(lines[1:]))) == 2_000
    with pytest.raises(ValidationError, match="This has 2,001"):
        read_mappings("\n".join(lines))
