import pytest
from django.core.exceptions import ValidationError

from engine.london import SECOND
from engine.messages import definitions
from engine.messages.fix44_terms import Method, Strategy
from venue.lens import changes
from venue.lens.confinement import confine_to
from venue.lens.models import Credentials, NamedStrategy, Provider, ProviderGroup
from venue.members.models import Firm
from venue.outbox import changes as outbox
from venue.records.audit import Actor
from venue.records.models import AuditEntry

OPS = Actor("ops", "a test", 0)

pytestmark = pytest.mark.django_db  # no venue runs here, so nothing is ever dialled


def provider(id="P1", **fields):
    usual = {"name": "A pool", "host": "127.0.0.1", "port": 9001, "sender_comp_id": "TEAL", "target_comp_id": id}
    return Provider(id=id, **usual | fields)


def edit(**fields):
    row = Provider.objects.get()
    for name, value in fields.items():
        setattr(row, name, value)
    changes.change_provider(OPS, row)


def posted():
    return [definition for change in outbox.waiting(0) for definition in change.definitions]


def audited():
    return list(AuditEntry.objects.order_by("pk").values_list("action", "subject", "firm", "before", "after"))


def test_each_change_is_audited_for_staff_alone_and_reaches_the_outbox():
    Firm.objects.create(id="A", name="A", market="TRQX")
    changes.add_group(OPS, ProviderGroup(number=7, name="Banks"))
    changes.add_provider(OPS, provider(firm_id="A", groups=[7], methods=["block"]))
    terms = {"base": "post_then_seek", "rests_for": SECOND, "providers": ["P1"], "firms": ["A"]}
    changes.add_strategy(OPS, NamedStrategy(name="SLOW", most_per_provider=500, **terms))
    edit(enabled=False)
    edit(enabled=False)

    assert posted() == [
        definitions.Provider("P1", True, "A", (7,), (Method.BLOCK,)),
        definitions.NamedStrategy("SLOW", Strategy.POST_THEN_SEEK, SECOND, ("P1",), 500, ("A",)),
        definitions.Provider("P1", False, "A", (7,), (Method.BLOCK,)),
    ]
    assert [entry[:3] for entry in audited()] == [
        ("add provider group", "7", ""),
        ("add provider", "P1", ""),
        ("add named strategy", "SLOW", ""),
        ("change provider", "P1", ""),
    ]
    assert audited()[-1][3:] == ({"enabled": True}, {"enabled": False})


def test_a_bad_row_is_refused_under_its_field_and_changes_nothing():
    changes.add_provider(OPS, provider())
    before = posted(), audited()
    providers = [
        ("id", {"id": "P1", "port": 2}),
        ("id", {"id": "lens:P", "target_comp_id": "P"}),
        ("port", {"port": 65_536}),
        ("port", {"port": None}),
        ("sender_comp_id", {"sender_comp_id": "A\x0135=D"}),
        ("target_comp_id", {"target_comp_id": "P1"}),
        ("methods", {"methods": []}),
        ("methods", {"methods": ["flow", "flow"]}),
        ("methods", {"methods": [["flow"]]}),
        ("groups", {"groups": [3]}),
        ("groups", {"groups": None}),
        ("firm", {"firm_id": "NOBODY"}),
        ("certificate", {"tls": True, "certificate": "not PEM"}),
    ]
    strategies = [
        ("base", {"base": "named"}),
        ("rests_for", {"base": "post_then_seek"}),
        ("rests_for", {"rests_for": SECOND}),
        ("providers", {"providers": ["P9"]}),
        ("firms", {"firms": ["NOBODY"]}),
        ("most_per_provider", {"most_per_provider": 0}),
    ]
    tries = [(changes.add_provider, field, provider(**{"id": "P2"} | fields)) for field, fields in providers]
    tries += [(changes.add_strategy, field, NamedStrategy(name="S", **fields)) for field, fields in strategies]
    for add, field, row in tries:
        with pytest.raises(ValidationError) as refusal:
            add(OPS, row)
        assert list(refusal.value.message_dict) == [field]
    assert (posted(), audited()) == before


def test_an_address_where_no_provider_can_be_is_refused_however_it_is_written():
    refused = {
        "link-local": ["169.254.7.7"],
        "multicast": ["224.0.0.1", "239.1.2.3"],
        "unspecified": ["0.0.0.0", "0.1.2.3"],
        "reserved": ["255.255.255.255"],
        "Give a host name": ["", "0", "2851997447", "0xa9fe0707", "169.254.1799", "::", "::ffff:169.254.7.7", "a b"],
    }
    for words, hosts in refused.items():
        for host in hosts:
            with pytest.raises(ValidationError, match=words):
                provider(host=host).full_clean()
    for host in ("192.0.2.7", "10.0.0.1", "fix.pool.example", "localhost"):
        provider(host=host).full_clean()


def test_the_demo_allows_only_its_simulated_providers_addresses(settings):
    settings.DEMO = True
    confine_to([("127.0.0.1", 9001)])
    changes.add_provider(OPS, provider())
    for fields in ({"port": 9002}, {"host": "localhost"}, {"host": "192.0.2.7"}, {"port": 9002, "enabled": False}):
        with pytest.raises(ValidationError, match="only to its own simulated providers"):
            edit(**fields)
    confine_to([])
    edit(enabled=False)
    with pytest.raises(ValidationError, match="only to its own simulated providers"):
        edit(enabled=True)


@pytest.mark.parametrize("move", [{"host": "192.0.2.7"}, {"port": 9002}, {"tls": False}])
def test_credentials_are_in_no_audit_entry_or_outbox_row_and_do_not_follow_a_move(move):
    changes.add_provider(OPS, provider(tls=True))
    changes.set_credentials(OPS, "P1", "a-user", "a-secret")
    with pytest.raises(ValidationError, match="printable") as refusal:
        changes.set_credentials(OPS, "P1", "a-user", "a-secret\x01")
    edit(name="Renamed")
    assert Credentials.objects.get().password == "a-secret"

    edit(**move)
    assert not Provider.objects.get().has_credentials
    assert audited()[-1][0] == "remove provider credentials"
    told = str((audited(), posted(), refusal.value))
    assert "a-user" not in told
    assert "a-secret" not in told


def test_a_stale_copy_is_refused_and_a_group_in_use_stays():
    changes.add_group(OPS, ProviderGroup(number=7, name="Banks"))
    changes.add_provider(OPS, provider(groups=[7]))
    stale = Provider.objects.get()
    with pytest.raises(ValidationError, match="Take P1 out of group 7 first"):
        changes.remove_group(OPS, 7)
    edit(groups=[])
    with pytest.raises(ValidationError, match="since it was read"):
        changes.change_provider(OPS, stale)
    changes.remove_group(OPS, 7)
    assert not ProviderGroup.objects.exists()
