"""The machine's own Chromium, with its background traffic off."""

import os
import shutil
from contextlib import contextmanager

from playwright.sync_api import sync_playwright

_QUIET = ["--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"]
# Before its scripts have run, an action's button leads to its page and not its dialog. Playwright waits for this.
_NO_CLICKS_UNTIL_READY = """{
  const sheet = new CSSStyleSheet();
  sheet.replaceSync("[hx-get] { pointer-events: none }");
  document.adoptedStyleSheets = [sheet];
  addEventListener("DOMContentLoaded", () => setTimeout(() => (document.adoptedStyleSheets = [])));
}"""


@contextmanager
def launched():
    """With none on the PATH, Playwright's own, which `make test-browser` installs where there is no apt."""
    names = (os.environ.get("TEAL_CHROMIUM", "chromium"), "chromium-browser", "google-chrome")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=next(filter(None, map(shutil.which, names)), None), args=_QUIET
        )


def sign_in(page, server, role, path="/"):
    page.add_init_script(_NO_CLICKS_UNTIL_READY)
    page.goto(server.url + path)
    page.get_by_label("Username").fill(role)
    page.get_by_label("Password").fill(server.password(role))
    page.get_by_role("button", name="Sign in").click()
    page.locator("#feed[data-state=live]").wait_for()
