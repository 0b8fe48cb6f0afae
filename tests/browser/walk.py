"""Follows links from page to page, and checks one page of each route and the dialog of each action."""

from urllib.parse import urlsplit

from django.urls import resolve

from tests.browser.axe import violations

DESK, PHONE = {"width": 1280, "height": 800}, {"width": 390, "height": 800}

NOT_SCREENS = {
    # Files and figures.
    *("healthz", "metrics", "instrument-history", "no-such-api-route", "day-file", "day-workbook"),
    "dictionary-file",
    *("reference-upload-errors", "reference-published-file", "reference-data-file", "reference-version-file"),
    *("portal-market-making-file", "portal-short-codes-file", "portal-unmapped-codes-file"),
    *("portal-orders-csv", "portal-trades-csv", "portal-report-csv", "portal-report-workbook"),
    # Parts, which are checked in the page that shows them.
    *("portal-sep-example", "portal-priority-example", "portal-block-requests", "tour-guide"),
    # Buttons.
    *("sign-out", "decide", "reference-upload-file", "portal-take-upload"),
    *("tour-play", "tour-stop", "tour-close-guide", "demo-press", "demo-sign-in"),
}

_LINKS = """() => [...document.querySelectorAll("a[href]")]
  .filter((link) => link.origin === location.origin && !link.pathname.startsWith("/api/"))
  .map((link) => link.pathname + link.search)"""
# The bar of screens hides its scroll bar, so on a desk whatever overflows it is lost.
_OVERFLOW = """(parts) => [...document.querySelectorAll(parts)]
  .filter((part) => part.scrollWidth > part.clientWidth)
  .map((part) => `${part.localName} is ${part.scrollWidth} px wide in a window of ${innerWidth}`)"""
_OPEN_DIALOG = """(url) => htmx.ajax("GET", url, { source: "#dialog", target: "#dialog" })"""


def route_of(url):
    return resolve(urlsplit(url).path).url_name


class Walk:
    def __init__(self, site):
        self.site = site
        self.seen, self.faults = set(), []
        self.dialogs = {}  # by route, the address that opened it

    def check(self, page, phone=False, within="html"):
        """The page as it stands."""
        self.faults += violations(page, within) + self._overflow(page, "html, .screens, dialog[open]")
        if phone:
            page.set_viewport_size(PHONE)
            self.faults += self._overflow(page, "html, dialog[open]")
            page.set_viewport_size(DESK)

    def visit(self, page, path, status=200, phone=False):
        answer = page.goto(self.site + path)
        assert answer.status == status, path
        if page.locator("#feed").count():
            page.locator("#feed[data-state=live]").wait_for()
        self.check(page, phone)
        if status == 200:
            self.seen.add(route_of(page.url))

    def open_dialog(self, page, path, phone=False):
        """Counts only if it shows its form, and not why it cannot."""
        page.evaluate(_OPEN_DIALOG, path)
        page.locator("#dialog[open]").wait_for()
        before = len(self.faults)
        self.check(page, phone, within="#dialog")
        self.faults[before:] = [f"{path} over {fault}" for fault in self.faults[before:]]
        if page.locator("#dialog [name=request_id]").count():
            self.seen.add(route_of(path))
            self.dialogs[route_of(path)] = path
        page.keyboard.press("Escape")

    def crawl(self, page, *starts, phone=False, skipping=()):
        """Each start, and then the first link to each other route. An action's dialog is opened once in a walk."""
        queue, met = list(starts), {*NOT_SCREENS, *skipping, *map(route_of, starts)}
        for path in queue:
            self.visit(page, path, phone=phone)
            for link in page.evaluate(_LINKS):
                route = route_of(link)
                if route.startswith("do-"):
                    if route not in self.seen:
                        self.open_dialog(page, link, phone)
                elif route not in met:
                    met.add(route)
                    queue.append(link)

    def _overflow(self, page, parts):
        return [f"{page.url}: {fault}" for fault in page.evaluate(_OVERFLOW, parts)]
