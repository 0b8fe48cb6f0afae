import re
import sqlite3
from contextlib import closing
from datetime import date, timedelta
from email import message_from_bytes, policy

from playwright.sync_api import expect

from tests.browser.acting import confirm
from tests.mail_server import link
from tests.processes import wait_for
from venue.refdata.calendars import is_ordinary_day


def fill(page, opener, fields, shows, within=None):
    (within or page).get_by_role("link", name=opener).first.click()
    for label, text in fields.items():
        page.locator("#dialog").get_by_label(re.compile(f"^{label}")).fill(text)
    expect(page.locator("#preview")).to_contain_text(shows)


def test_every_group_of_settings_and_the_currencies(open_page):
    page = open_page("operator", "/settings/")
    for group, label, text, shown in [
        ("Trading hours", "End of day", "17:45", "17:45"),
        ("Primary quote", "Maximum spread", "12.5", "12.5%"),
        ("Orders and block trades", "Drop copy grace", "45", "45 s"),
        ("Dark book", "Call wait", "750", "750 ms"),
        ("Periodic auctions", "Auction wait", "65", "65 ms"),
        ("Block Discovery", "Minimum indication", "20", "20%"),
        ("Reputation", "Tier memory", "61", "61 days"),
        ("SEK", "Units per euro", "11.25", "11.25"),
    ]:
        fill(page, f"Edit {group}", {label: text}, shown)
        confirm(page, "Save", f"{label} is {shown}")
        expect(page.get_by_role("row").filter(has_text=group if group == "SEK" else label).last).to_contain_text(shown)
    limits = {"Units per euro": "5", "Minimum iceberg": "50000", "Largest lit": "1000000", "Largest dark": "2000000"}
    fill(page, "Add a currency", {"Currency": "RON", **limits}, "2,000,000")
    confirm(page, "Save", "RON limits")
    expect(page.locator("#currencies")).to_contain_text("RON Added")


def test_every_change_to_a_calendar(open_page):
    page = open_page("operator", "/calendars/")
    page.get_by_role("link", name="XLON", exact=True).click()
    page.get_by_role("navigation", name="Years").get_by_role("link").last.click()
    june = (date(int(page.url[-4:]), 6, 1) + timedelta(days=count) for count in range(60))
    days = [day.isoformat() for day in june if day.weekday() < 5 and is_ordinary_day(day)]
    for opener, fields, answer in [
        ("Add a holiday", {"Day": days[0], "Name": "State funeral"}, "closed (State funeral)"),
        ("Add a half day", {"Day": days[1], "Primary market closes": "12:00"}, "08:00 to 12:00:01, dark to 12:15"),
        ("Set a day's hours", {"Day": days[2], "Open": "10:00"}, "10:00 to 16:30:01"),
        ("Make ordinary", {}, "an ordinary day"),
        ("Back to standard", {}, "closed (New Year"),
        ("Set its own hours", {"Dark close": "16:50"}, "its own hours, 08:00 to 16:30:01, dark to 16:50"),
        ("Use the venue's hours", {}, "the venue's hours, 08:00"),
    ]:
        fill(page, opener, fields, answer)
        confirm(page, "Save", answer)
    expect(page.get_by_role("row").filter(has_text="An operator")).to_have_count(3)


def mails(demo, count):
    files = wait_for(lambda: len(found := sorted((demo.data / "mail").glob("*.eml"))) == count and found)
    return [message_from_bytes(each.read_bytes(), policy=policy.default) for each in files]


def test_a_visitor_on_a_phone_follows_an_incident_and_a_notice(open_page, chromium, demo):
    with closing(chromium.new_context(viewport={"width": 360, "height": 700})) as context:
        phone = context.new_page()
        phone.clock.install()
        phone.goto(demo.url + "/status/")
        phone.get_by_role("link", name="Get emails").click()
        phone.get_by_label("Email address").fill("ann@firm.example")
        phone.get_by_role("button", name="Subscribe").click()
        phone.goto("".join(link(mails(demo, 1)[0], "confirm")))
        phone.get_by_role("button", name="Confirm").click()
        expect(phone.get_by_role("heading")).to_have_text("You are subscribed")
        phone.goto(demo.url + "/status/")

        def comes_to_show(part, text):
            phone.clock.fast_forward(10_000)
            expect(phone.locator(part)).to_contain_text(text)

        page = open_page("operator", "/incidents/")
        fill(page, "Open an incident", {"Title": "Slow gateway", "Public text": "W" * 80}, "emailed to 1 subscriber")
        confirm(page, "Publish", "Investigating: Slow gateway", reason="")
        comes_to_show("#incidents", "Next update by")
        assert phone.evaluate("document.documentElement.scrollWidth") <= 360
        fill(page, "Post an update", {"Public text": "A switch failed.", "Next update": "15"}, "A switch failed.")
        confirm(page, "Publish", "Investigating: Slow gateway", reason="")
        expect(page.locator("#posts")).to_contain_text("A switch failed.")
        fill(page, "Resolve", {"Public text": "Mended."}, "Mended.")
        confirm(page, "Publish", "Resolved: Slow gateway", reason="")
        comes_to_show("#history", "Slow gateway")
        fill(page, "Post a notice", {"Title": "Upgrade", "Public text": "Tonight."}, "Tonight.")
        confirm(page, "Publish", "Notice: Upgrade", reason="")
        comes_to_show("#notices", "Tonight.")
        fill(page, "Withdraw", {}, "leaves the status page")
        confirm(page, "Withdraw", "Withdrawn: Upgrade")
        page.mouse.move(0, 0)
        expect(page.locator("#mail").get_by_text("Done")).to_have_count(5)

        # The demo has no mail server to fail, so the last mailing is put back as if it had.
        with closing(sqlite3.connect(demo.data / "venue.sqlite3", timeout=30)) as database, database:
            mailing, job = database.execute("SELECT max(id), job_id FROM public_mailing").fetchone()
            database.execute("DELETE FROM public_delivery WHERE mailing_id = ?", [mailing])
            database.execute("UPDATE jobs_job SET state = 'failed' WHERE id = ?", [job])
        page.reload()
        fill(page, "Try again", {}, "1 subscriber not yet reached")
        confirm(page, "Send", "being sent to 1 subscriber")
        last = mails(demo, 7)[-1]
        assert last["Subject"] == "[Teal demo] Withdrawn: Upgrade"

        context.set_offline(True)
        phone.clock.fast_forward(10_000)
        expect(phone.locator("#unreachable")).to_be_visible()
        context.set_offline(False)
        phone.clock.fast_forward(10_000)
        expect(phone.locator("#unreachable")).to_be_hidden()

        phone.goto("".join(link(last, "unsubscribe")))
        phone.get_by_role("button", name="Unsubscribe").click()
        expect(phone.get_by_role("heading")).to_have_text("You are unsubscribed")
