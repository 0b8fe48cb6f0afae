"""Every screen passes axe in both themes and fits its window. A new route fails here until the walk reaches it."""

import subprocess
import sys
from contextlib import closing
from email import message_from_bytes, policy
from pathlib import Path

import pytest
from django.conf import settings
from django.template.loader import render_to_string
from django.urls import reverse
from playwright.sync_api import expect

from console.accounts.rights import Right
from console.actions.catalogue import BY_NAME
from tests.browser.acting import submit
from tests.browser.furnishing import furnish
from tests.browser.walk import DESK, NOT_SCREENS, Walk
from tests.console.accounts.people import code
from tests.console.test_permissions import routes
from tests.mail_server import link
from tests.processes import Server, environment, wait_for

ROUTES = {route.name for route in routes() if not route.name.endswith("-preview")}


@pytest.fixture(scope="module")
def demo(tmp_path_factory):
    """On its second day, so that it has reports."""
    data = tmp_path_factory.mktemp("accessibility") / "data"
    subprocess.run([sys.executable, "-m", "tests.two_days", data], check=True, env=environment(), timeout=120)
    with Server(data, "demo", "--still") as server:
        yield server


@pytest.fixture
def visitor(chromium):
    with closing(chromium.new_context(viewport=DESK)) as context:
        yield context.new_page()


def the_portal(walk, open_page):
    gannet = ("", "ticket/?symbol=HRNl", "ticket/", "search/?q=HR", "people/member_trader/", "connections/SIM-GANNET/")
    page = open_page("member_admin")
    walk.crawl(page, *(f"/portal/GANNET/{rest}" for rest in gannet), "/account/", phone=True)
    walk.visit(page, "/portal/GANNET/ticket/?symbol=HRNl&book=btf", phone=True)
    for comp_id in ("GANNET-COPY", "GANNET-FIX44"):
        walk.crawl(page, f"/portal/GANNET/connections/{comp_id}/", phone=True, skipping=ROUTES)
    walk.visit(page, "/portal/GANNET/sessions/messages/", phone=True)
    page.locator(".log summary").first.click()
    walk.check(page, phone=True)
    walk.visit(page, "/halts/", 403, phone=True)
    walk.visit(page, "/portal/OSPREY/", 404, phone=True)
    page.close()

    # These see other buttons and rows on the same pages. A trader's long lists are the administrator's.
    for role in ("member_trader", "buy_side"):
        with closing(open_page(role)) as page:
            for path in page.locator(".screens a").evaluate_all("links => links.map((link) => link.pathname)"):
                if path not in ("/portal/GANNET/orders/", "/portal/GANNET/trades/"):
                    walk.visit(page, path, phone=True)


def the_desk(walk, open_page):
    page = open_page("supervisor")
    walk.crawl(
        page,
        *("/", "/search/?q=HR", "/portal/GANNET/", "/instruments/TRQX/HRNl/", "/instruments/TRQX/GRUa/"),
        *("/users/operator/", "/users/feed/", "/reputation/users/SIM-GANNET-BLK/", "/reputation/users/OSPREY-FUND/"),
        skipping=walk.seen,
    )
    walk.visit(page, "/orders/1/", 404)
    page.get_by_role("button", name="Simulated market").click()
    walk.check(page)
    page.close()


def the_other_actions(walk, open_page):
    """Dialogs that no page offers as things stand, and each layout as the page that it is without scripts."""
    staff, member = open_page("supervisor", "/account/"), open_page("member_admin", "/account/")
    pages = {right: member if right in (Right.SET_UP, Right.TRADE) else staff for right in Right}
    for action in BY_NAME.values():
        if action.route not in walk.seen:
            walk.open_dialog(pages[action.right], reverse(action.route), phone=pages[action.right] is member)
    for action in {each.template: each for each in BY_NAME.values() if each.route in walk.dialogs}.values():
        walk.visit(pages[action.right], walk.dialogs[action.route], phone=pages[action.right] is member)


def a_secret_shown_once(walk, page):
    page.get_by_role("link", name="Make a token").click()
    page.get_by_label("What it is for").fill("Morning report")
    page.locator("#dialog [name=seen]").wait_for(state="attached")
    page.get_by_role("button", name="Make token").click()
    expect(page.get_by_label("Copy this now")).to_be_visible()
    walk.check(page, phone=True)


def the_status_page(walk, page, demo):
    def mailed(kind):
        mails = [message_from_bytes(each.read_bytes(), policy=policy.default) for each in demo.data.glob("mail/*.eml")]
        return next((link(mail, kind)[1] for mail in mails if f"/status/{kind}/" in mail.get_content()), None)

    walk.crawl(page, "/status/", "/sign-in/", "/status/subscribe/", phone=True, skipping=ROUTES)
    submit(page, "Subscribe", email="ann@firm.example")
    walk.check(page, phone=True)
    confirmation = wait_for(lambda: mailed("confirm"))
    walk.visit(page, confirmation, phone=True)
    submit(page, "Confirm")
    walk.check(page, phone=True)
    walk.visit(page, confirmation.replace("confirm", "unsubscribe"), phone=True)


def the_second_factor(walk, page, demo):
    password = demo.password("auditor")
    page.goto(demo.url + "/account/two-factor/")
    submit(page, "Sign in", username="auditor", password="wrong")
    walk.check(page, phone=True)
    submit(page, "Sign in", username="auditor", password=password)
    submit(page, "Turn on", password=password, code=code(page.locator("#key").inner_text()))
    expect(page.locator(".recovery-codes li")).to_have_count(10)
    walk.check(page, phone=True)
    walk.visit(page, "/account/two-factor/", phone=True)
    page.context.clear_cookies()
    page.goto(demo.url + "/sign-in/")
    submit(page, "Sign in", username="auditor", password=password)
    walk.visit(page, "/sign-in/code/", phone=True)


def the_errors(walk, page):
    """Drawn here, since a sound venue does not give them."""
    templates = Path(settings.TEMPLATES[0]["DIRS"][0])
    names = [each.name for each in templates.glob("[45]*.html")]
    for name in (*names, "stale_form.html", "accounts/locked_out.html", "demo/refused.html"):
        drawn = render_to_string(name, {"cause": "The journal is full.", "sentence": "It is closed already."})
        page.route(
            f"**/{name}", lambda route, _, body=drawn: route.fulfill(status=500, body=body, content_type="text/html")
        )
        walk.visit(page, f"/{name}", 500, phone=True)


def test_every_screen_passes_axe_in_both_themes_and_fits_its_window(open_page, visitor, demo):
    walk = Walk(demo.url)
    with closing(open_page("supervisor", "/halts/")) as page:
        furnish(page, demo)
    the_portal(walk, open_page)
    the_desk(walk, open_page)
    the_other_actions(walk, open_page)
    a_secret_shown_once(walk, open_page("member_trader", "/account/"))
    the_status_page(walk, visitor, demo)
    the_second_factor(walk, visitor, demo)
    the_errors(walk, visitor)
    assert not walk.faults, "\n".join(walk.faults)
    assert walk.seen ^ NOT_SCREENS == ROUTES


@pytest.mark.parametrize(
    ("markup", "faults"),
    [
        ("<p>Sound</p>", []),
        ("<input>", ["(dark): label", "(light): label"]),
        ('<p style="color: silver">Pale</p>', ["(light): color-contrast"]),
        ('<p style="color: black">Dim</p>', ["(dark): color-contrast"]),
        ('<p style="width: 400px; position: absolute; left: 0">Wide</p>', ["400 px wide in a window of 390"]),
    ],
)
def test_the_check_can_fail(visitor, demo, markup, faults):
    walk = Walk(demo.url)
    visitor.goto(demo.url + "/sign-in/")
    visitor.locator("h1").evaluate("(heading, markup) => heading.insertAdjacentHTML('afterend', markup)", markup)
    walk.check(visitor, phone=True)
    assert len(walk.faults) == len(faults), walk.faults
    assert all(part in fault for part, fault in zip(faults, walk.faults, strict=True)), walk.faults
