import pytest

from console.operations.reference.chores import prepare_the_day
from console.operations.reference.wording import BY_SLUG
from engine.london import HOUR, local
from engine.messages.vocabulary import Market
from tests import samples
from tests.console.acting import act, decide, work
from tests.console.reference.desk import HERON, HERP, KITE, apply, instruments, listing, morning, upload
from tests.engine.desk import p
from tests.venue.members.test_changes import admit
from venue.jobs.models import Job
from venue.records.audit import Actor
from venue.refdata import calendar_changes, versions
from venue.refdata.changes import held_instruments, load_instruments
from venue.refdata.datasets import Dataset
from venue.refdata.models import Version
from venue.uploads import retention
from venue.uploads.models import Publication, Upload

TRQX = Dataset("instruments", "TRQX")


def differences(operator, download):
    name = download["Content-Disposition"].split('"')[1]
    page = upload(operator, download.content, name=name, market="TQEX" if "tqex" in name.lower() else "TRQX")
    assert page.context["state"] == "valid", (name, list(page.context["page"]))
    return page.context["total"]


def published(api):
    return [name for each in api.get("/api/v1/reference/published").json()["items"][:1] for name in each["files"]]


def test_every_version_is_rebuilt_as_it_was_and_the_demo_keeps_the_newest(running, monkeypatch):
    monkeypatch.setattr(versions, "_LONGEST_CHAIN", 3)
    monkeypatch.setattr(retention, "VERSIONS_KEPT", 2)
    states = [held_instruments("TRQX")]
    for step in range(7):
        rows = [HERON | {"lis": str(step + 1), "segment": "FR" * (step % 2)}, *[KITE] * (step % 3 > 0)]
        load_instruments(Actor("ops", "", 0), Market.TRQX, rows, may_delist=True)
        states.insert(0, held_instruments("TRQX"))
    assert [versions.entries_of(each) for each in versions.history(TRQX)] == states
    retention.trim()
    assert [versions.entries_of(each) for each in versions.history(TRQX)] == states[:4]


def test_any_two_versions_are_compared_and_one_is_rolled_back_to(running, operator, supervisor, api):
    first = versions.history(TRQX).get().pk
    apply(operator, supervisor, instruments(HERON | {"reference_price": "90"}))
    act(operator, "set-instrument-limits", **HERP, static_collar=9)
    last = versions.history(TRQX).first().pk
    diff = api("auditor").get(f"/api/v1/reference/versions/{last}/changes", {"against": first}).json()["items"]
    assert [(each["key"], each["fate"]) for each in diff] == [("KITp", "removed"), ("HERp", "changed")]
    assert diff[1]["fields"] == ["reference_price", "static_collar"]
    assert differences(operator, operator.get(f"/reference/versions/{first}/download/")) == 2
    act(operator, "roll-back", version=first, when="now", keep_prices=True)
    decide(supervisor)
    assert held_instruments("TRQX") == {"HERp": HERON | {"reference_price": "90"}, "KITp": KITE}
    assert listing(running, "KITp").listed


def test_a_calendar_edited_elsewhere_gets_a_version_in_its_editors_name(running):
    prepare_the_day()
    now = running.clock.now()
    calendar_changes.set_holiday(Actor("olga", "a strike", now), "XPAR", local(now).date())
    prepare_the_day()
    version = Version.objects.filter(kind="calendars").latest("pk")
    assert (version.who, version.why, version.tally) == ("olga", "a strike", (1, 0, 0))


def test_every_export_uploads_again_with_no_difference(running, operator, supervisor):
    admit("Z")
    load_instruments(Actor("ops", "", running.clock.now()), Market.TQEX, [KITE], may_delist=False)
    odd = HERON | {"name": '=É; "SA"', "min_spread": "0", "rpw_allowed": "N", "other": {"Desk": "1,5"}}
    days = "MIC,Date,Kind,Opens,Lit Closes,Dark Closes\nXPAR,,,09:00,16:00,16:10\nXPAR,2099-06-01,holiday,,,"
    for content in (instruments(odd, KITE), "Symbol,MIV\nHERp,9\nKITp,9", "User,Symbol\nZ1,HERp", days):
        assert "That is version" in apply(operator, supervisor, content)
    for slug in BY_SLUG:
        assert differences(operator, operator.get(f"/reference/data/{slug}/download/")) == 0, slug
        assert operator.get(f"/reference/data/{slug}/").context["lines"], slug
    assert len(operator.get("/reference/data/trqx-instruments/", {"q": "kite xpar"}).context["lines"]) == 1


def test_the_days_files_carry_the_opening_prices_and_upload_again_with_no_difference(running, operator, api):
    running.trade(symbol="HERp", price=104)
    morning(running)
    day, auditor = f"{local(running.clock.now()):%Y%m%d}", api("auditor")
    names = [f"{day}_TRQX_{name}.csv" for name in ("Instrument", "PriceTick", "BlockDiscoveryMinValues")]
    assert published(auditor) == names
    files = [auditor.get(f"/api/v1/reference/published/{name}") for name in names]
    assert (";104;" in files[0].text, listing(running).references.static) == (True, p(104))
    assert [differences(operator, file) for file in files] == [0, 0, 0]

    Job.objects.filter(kind="publish-files").update(state="queued", attempt=0)
    work()
    assert [operator.get(f"/reference/published/{name}").content for name in names] == [each.content for each in files]


def test_files_follow_a_change_before_the_open_but_not_after_it_unless_asked(running, operator):
    def instrument_file():
        prepare_the_day()
        work()
        publication = Publication.objects.get(day=local(running.clock.now()).date())
        assert len(list(publication.folder.parent.iterdir())) == 1
        return operator.get(f"/reference/published/{next(iter(publication.files))}").text

    morning(running)
    act(operator, "set-instrument-limits", **HERP, static_collar="11.5")
    assert "11.5" in instrument_file()
    running.skip_to(running.clock.now() + HOUR)
    act(operator, "set-instrument-limits", **HERP, static_collar="12.5")
    assert "11.5" in instrument_file()
    act(operator, "publish-files", market="TRQX")
    assert "12.5" in instrument_file()


def test_the_demo_keeps_only_its_newest_uploads(operator, settings, monkeypatch):
    settings.DEMO = True
    monkeypatch.setattr(retention, "UPLOADS_KEPT", 1)
    for _ in range(3):
        upload(operator, instruments(HERON))
    assert sorted((settings.FILES_FOLDER / "uploads").iterdir()) == [each.folder for each in Upload.objects.all()]
    assert Upload.objects.count() == 2


def test_the_real_file_is_applied_and_published_and_uploads_again_with_no_difference(
    running, operator, supervisor, api
):
    real = samples.need(samples.INSTRUMENTS).read_bytes()
    assert "4,346 added, 0 changed, 2 removed" in apply(operator, supervisor, real)
    morning(running)
    files = [operator.get(f"/reference/published/{name}") for name in published(api("auditor"))]
    assert [differences(operator, file) for file in files] == [0, 0, 0]
    assert files[0].content == operator.get("/reference/data/trqx-instruments/download/").content


@pytest.mark.parametrize("odd", ["%00", "9" * 30, "%F0%9F%90%A6"])
def test_odd_addresses_are_not_found(operator, odd):
    for path in (f"uploads/{odd}/", f"versions/{odd}/", f"published/{odd}", f"instruments/TRQX/{odd}/"):
        assert operator.get(f"/reference/{path}").status_code == 404, path
    for name in ("edit-instrument", "add-instrument", "apply-upload", "corporate-action"):
        assert operator.get(f"/actions/{name}/?market=TRQX&symbol={odd}&upload={odd}").status_code == 200
