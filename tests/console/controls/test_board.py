from engine.messages.commands import Halt, Resume
from tests.console.acting import act
from tests.engine.desk import at, by

LIST = {"market": "TRQX", "symbol": "ACME BOLT COGl"}


def board(client):
    lines = client.get("/halts/").context["lines"]
    return [(line["symbols"], line["halt"].resumes_at, line["halt"].notice) for line in lines]


def test_a_resumption_is_scheduled_changed_in_part_and_fires_after_a_restart(market, operator, preview):
    act(operator, "halt", **LIST)
    assert "which is in 1 h 5 min" in preview("schedule-resumption", **LIST, due="2025-07-07T10:05").effects[0]
    said = act(operator, "schedule-resumption", **LIST, due="2025-07-07T10:05", notice="<b>Soon")
    assert said == "ACME, BOLT and COGl on TRQX will resume at 10:05:00 on Mon 7 Jul, London time."
    assert "&lt;b&gt;Soon" in operator.get("/halts/").text
    assert act(operator, "call-off-resumption", symbol="COGl") == "The resumption is called off for COGl on TRQX."
    market.stop()
    market.start()
    assert board(operator) == [(["ACME", "BOLT"], at("10:05"), "<b>Soon"), (["COGl"], None, "")]
    market.skip_to(at("10:06"))
    assert board(operator) == [(["COGl"], None, "")]


def test_a_time_that_will_not_do_is_explained(running, operator, preview):
    act(operator, "halt", symbol="ACME")
    for due, problem in (
        ("2025-07-07T08:59", "must be in the future, and it is now 09:00:00"),
        ("2025-09-07T08:59", "at most 30 days ahead"),
        ("2025-10-26T01:30", "ambiguous"),
        ("0001-01-01T00:00", "greater than"),
    ):
        assert problem in preview("schedule-resumption", symbol="ACME", due=due)


def test_a_link_to_a_list_that_has_since_been_resumed_says_so(market, operator):
    act(operator, "halt", **LIST)
    (line,) = operator.get("/halts/").context["lines"]
    act(operator, "resume", **LIST)
    assert "Those halts have changed" in operator.get(dict(line["buttons"])["Resume"]).text


def test_the_history_is_paged_and_filtered_and_leaves_out_refusals(market, operator):
    commands = [kind(by("a drill"), None) for _ in range(15) for kind in (Halt, Resume)]
    market.client.submit_all([*commands, Resume(by(), None)])
    act(operator, "halt", symbol="COGl")

    def count(**query):
        return len(operator.get("/halts/", query).context["entries"])

    assert (count(), count(page=2)) == (25, 6)
    assert (count(q="cog"), count(who="operator"), count(action="resume"), count(q="drill", page=2)) == (1, 1, 15, 5)
    assert [count(day=day) for day in ("2025-07-07", "2025-07-08", "9999-12-31")] == [25, 0, 0]


def test_the_api_gives_the_halts_and_their_history(market, api):
    client = api("operator")
    for number, (name, fields) in enumerate((("halt", {}), ("schedule-resumption", {"due": "2025-07-07T09:30:00Z"}))):
        body = {"primary": "XPAR", "reason": "outage", "request_id": f"{number:032}"} | fields
        assert client.post(f"/api/v1/actions/{name}", body, "application/json").status_code == 200
    (halt,) = client.get("/api/v1/halts").json()["items"]
    expected = {"market": None, "primary": "XPAR", "instruments": 3, "resumes_at": "2025-07-07T09:30:00Z"}
    assert halt.items() >= expected.items()
    (entry,) = client.get("/api/v1/halts/history?action=halt").json()["items"]
    assert (entry["subject"], entry["before"]) == ("XPAR instruments on both markets", {"halted_books": []})
    assert client.get("/api/v1/halts/history?day=soon").status_code == 400
