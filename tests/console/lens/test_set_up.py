from engine.london import SECOND
from engine.messages.definitions import NamedStrategy, Provider
from engine.messages.fix44_terms import Method, Strategy
from tests.console.acting import act
from tests.console.connections.asking import text
from tests.console.lens.routing import POOL, done, items, previewed, refused
from tests.console.test_settings import opened
from venue.lens.models import Credentials
from venue.outbox import changes as outbox
from venue.records.models import AuditEntry


def in_engine(running):
    return running.client.ask(lambda state: (list(state.lens.providers.values()), list(state.lens.strategies.values())))


def test_a_provider_its_group_and_a_strategy_reach_the_engine_and_can_be_changed(running, api, operator):
    script = api("operator")
    done(script, "add-provider-group", number=7, name="Banks")
    done(script, "add-provider", **POOL, groups=["7"], firm="B")
    done(script, "add-named-strategy", strategy="SLOW", base="post_then_seek", rests_for="2.5", firms="A, B")
    assert in_engine(running) == (
        [Provider("POOL", True, "B", (7,))],
        [NamedStrategy("SLOW", Strategy.POST_THEN_SEEK, 5 * SECOND // 2, firms=("A", "B"))],
    )
    page = text(operator.get("/lens/"))
    for line in (
        "POOL A pool Service off",
        "7 Banks POOL",
        "SLOW Rest 2.5 s in the dark book, then seek All None A, B",
    ):
        assert line in page

    stale = items(script, "lens/providers")[0]["revision"]
    assert previewed(script, "edit-provider", provider="POOL", methods=["block"], groups=[], firm="")["rows"] == [
        ["Pool of the member", "B", "None"],
        ["Methods", "Flow, Block", "Block"],
        ["Groups", "7 Banks", "None"],
    ]
    assert "Take POOL out of group 7 first" in refused(script, "remove-provider-group", number=7)
    done(script, "edit-provider", provider="POOL", methods=["block"], groups=[])
    assert "Someone else" in refused(script, "edit-provider", provider="POOL", name="Mine", revision=stale)
    done(script, "edit-named-strategy", strategy="SLOW", providers=["POOL"], most_per_provider=50, enabled=False)
    done(script, "disable-provider", provider="POOL")
    assert in_engine(running) == (
        [Provider("POOL", False, "B", (), (Method.BLOCK,))],
        [NamedStrategy("SLOW", Strategy.POST_THEN_SEEK, 5 * SECOND // 2, ("POOL",), 50, ("A", "B"), False)],
    )
    assert [(each["rests_for"], each["firms"]) for each in items(script, "lens/strategies")] == [("2.5", ["A", "B"])]
    done(script, "rename-provider-group", number=7, name="Brokers")
    assert items(script, "lens/groups") == [{"number": 7, "name": "Brokers", "providers": []}]
    done(script, "remove-provider-group", number=7)

    for name, named in (("edit-provider", {"provider": "POOL"}), ("edit-named-strategy", {"strategy": "SLOW"})):
        untouched = {key: value for key, value in opened(operator, name, **named).items() if value is not None}
        assert act(operator, name, **untouched).endswith("is as it was.")
    assert list(AuditEntry.objects.filter(who="operator", why="a test").values_list("action", "subject")) == [
        *(("add provider group", "7"), ("add provider", "POOL"), ("add named strategy", "SLOW")),
        *(("change provider", "POOL"), ("change named strategy", "SLOW"), ("change provider", "POOL")),
        *(("change provider group", "7"), ("remove provider group", "7")),
    ]


def test_what_makes_no_sense_is_refused_in_words_and_changes_nothing(running, api):
    script, other = api("operator"), POOL | {"provider": "NEW", "target_comp_id": "NEW"}
    done(script, "add-provider", **POOL)
    before = outbox.last_serial(), AuditEntry.objects.count()
    for name, fields, said in (
        ("add-provider", other | {"provider": "POOL"}, "already exists"),
        ("add-provider", POOL | {"provider": "NEW"}, "POOL already has this address"),
        ("add-provider", other | {"host": "not a host"}, "Give a host name"),
        ("add-provider", other | {"port": 65_536}, "65535"),
        ("add-provider", other | {"methods": []}, "required"),
        ("add-provider", other | {"groups": ["3"]}, "not one of the available"),
        ("add-provider", other | {"tls": True, "certificate": "junk"}, "as PEM"),
        ("edit-provider", {"provider": "NONE"}, "no such provider"),
        ("enable-provider", {"provider": "POOL"}, "already enabled"),
        ("set-provider-credentials", {"provider": "POOL", "logon_password": "a\x01b"}, "printable ASCII"),
        ("rename-provider-group", {"number": 3, "name": "X"}, "no such provider group"),
        ("add-named-strategy", {"strategy": "S", "rests_for": "1"}, "says how long it rests"),
        ("add-named-strategy", {"strategy": "S", "firms": "Z"}, "no firm Z"),
        ("settle-child", {"child_id": 1, "quantity": 5}, "both a quantity and its price"),
    ):
        assert said in refused(script, name, **fields), (name, fields)
    assert (outbox.last_serial(), AuditEntry.objects.count()) == before


def test_credentials_are_never_shown_and_a_move_warns_that_they_go(running, api, operator):
    script, secret = api("operator"), {"provider": "POOL", "logon_password": "open-sesame"}
    done(script, "add-provider", **POOL)
    shown = [str(previewed(script, "set-provider-credentials", **secret))]
    shown.append(operator.post("/actions/set-provider-credentials/", secret).text)  # drawn again, for its reason
    shown.append(done(script, "set-provider-credentials", **secret))
    assert Credentials.objects.get().password == "open-sesame"
    shown += [operator.get(path).text for path in ("/lens/providers/POOL/", "/audit/")]
    shown.append(script.get("/api/v1/lens/providers/POOL").text)
    assert ("sesame" in "".join(shown), '"has_credentials": true' in shown[-1]) == (False, True)
    for change, warned in (({"port": 10}, True), ({"name": "Renamed"}, False)):
        assert ("are forgotten" in str(previewed(script, "edit-provider", provider="POOL", **change))) == warned


def test_ticking_the_same_boxes_in_another_order_changes_nothing(running, api):
    script = api("operator")
    for name in ("POOL", "OTHER"):
        done(script, "add-provider", **POOL | {"provider": name, "target_comp_id": name})
    done(script, "add-named-strategy", strategy="BOTH", providers=["POOL", "OTHER"])
    assert previewed(script, "edit-named-strategy", strategy="BOTH", providers=["OTHER", "POOL"])["rows"] == []
    assert previewed(script, "edit-provider", provider="POOL", methods=["block", "flow"])["rows"] == []
