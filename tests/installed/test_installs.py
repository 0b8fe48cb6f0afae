"""Teal installed outside the checkout. `make test-installed` runs these; they build it twice."""

import re
import subprocess
import sys
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.browser.chromium import launched, sign_in
from tests.engine import flows
from tests.engine.properties import digest
from tests.installed.building import CHECKOUT, copy_tests, install, is_compiled, source_repository
from tests.processes import Server, Session, environment, teal

pytestmark = pytest.mark.installed


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    return source_repository(tmp_path_factory.mktemp("source"))


@pytest.fixture(scope="module")
def from_wheel(repository, tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    subprocess.run([sys.executable, "-m", "pip", "wheel", "-q", "--no-deps", "-w", folder, repository], check=True)
    return install(folder, next(folder.glob("*.whl")), "hypothesis", "liquibook", "pytest")


@pytest.fixture(scope="module")
def from_git_without_a_compiler(repository, tmp_path_factory):
    return install(tmp_path_factory.mktemp("git"), f"git+{repository.as_uri()}", CC="false")


@pytest.mark.parametrize(("installation", "compiled"), [("from_wheel", True), ("from_git_without_a_compiler", False)])
def test_the_demo_works_with_its_pages_and_static_files(request, installation, compiled, tmp_path):
    programs = request.getfixturevalue(installation)
    assert is_compiled(programs) == compiled
    with Server(tmp_path / "data", "demo", command=programs / "teal") as server, launched() as browser:
        static = [path for path in (CHECKOUT / "static").rglob("*") if path.is_file()]
        for path in static:
            assert Session(server.url).get(f"/{path.relative_to(CHECKOUT)}") == path.read_text()
        page = browser.new_page()
        sign_in(page, server, "operator", "/instruments/TRQX/HRNl/")
        expect(page.locator("#ladder table")).to_be_visible(timeout=30_000)
        page.get_by_role("link", name="Halt HRNl").click()
        page.get_by_label("Reason").fill("installed")
        page.get_by_role("button", name="Halt trading").click()
        expect(page.locator("#instrument-status")).to_have_text("Halted", timeout=30_000)
        assert server.stop() == 0
    # The checkout's plain engine replays what the installed one wrote.
    verified = teal("verify", "--data", server.data)
    assert re.search(r"Replay: +[\d,]{5,} commands", verified.stdout), verified.stderr


def test_the_wheel_holds_every_template_and_no_test(from_wheel):
    (packages,) = from_wheel.parent.glob("lib/*/site-packages")
    templates = [
        {path.relative_to(top) for path in top.glob("templates/**/*.html")} for top in (CHECKOUT, packages / "console")
    ]
    assert Path("templates/console.html") in templates[0] == templates[1]
    assert not (packages / "tests").exists()


def test_the_compiled_engine_gives_the_same_bytes_and_passes_the_engines_tests(from_wheel, tmp_path):
    copy_tests(tmp_path)
    outside = {"cwd": tmp_path, "env": environment(), "text": True}
    for module, plain in ((flows, flows.digest()), (digest, digest.of_all_books())):
        assert subprocess.check_output([from_wheel / "python", "-m", module.__name__], **outside).strip() == plain
    tested = subprocess.run(
        [from_wheel / "python", "-m", "pytest", "-q", "tests/engine"], capture_output=True, **outside
    )
    assert tested.returncode == 0, tested.stdout
