import pytest
from playwright.sync_api import expect

from tests.browser.chromium import launched, sign_in
from tests.processes import Server

expect.set_options(timeout=30_000)


@pytest.fixture(scope="module")
def demo(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("browser") / "data", "demo") as server:
        yield server


# Not for the session: while Playwright runs, Django's ORM refuses to work in this thread.
@pytest.fixture(scope="module")
def chromium():
    with launched() as browser:
        yield browser


@pytest.fixture
def open_page(chromium, demo):
    """Opens a browser of its own for a role. A script error, or a request to another host, fails the test."""
    contexts, faults = [], []

    def open_page(role, path="/", prepare=None):
        contexts.append(chromium.new_context(viewport={"width": 1280, "height": 800}))
        page = contexts[-1].new_page()
        page.on("pageerror", faults.append)
        page.on("request", lambda request: request.url.startswith(demo.url) or faults.append(request.url))
        if prepare:
            prepare(page)
        sign_in(page, demo, role, path)
        page.mouse.move(0, 0)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert faults == []
