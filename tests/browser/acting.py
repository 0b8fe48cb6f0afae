"""Dialogs and forms, as a person goes through them."""

from playwright.sync_api import expect


def confirm(page, button, answer, reason="a test"):
    """Waits for the preview, gives the reason, confirms, and expects this in the notice that follows."""
    dialog = page.locator("#dialog")
    dialog.locator("[name=seen]").wait_for(state="attached")
    if reason:
        dialog.get_by_label("Reason").fill(reason)
    dialog.get_by_role("button", name=button).click()
    expect(page.locator("#toasts")).to_contain_text(answer)


def submit(page, button, **fields):
    for name, text in fields.items():
        page.locator(f"[name={name}]").fill(text)
    with page.expect_navigation():
        page.get_by_role("button", name=button).click()


def approve_as_stand_in(page, server, answer):
    page.goto(server.url + "/approvals/")
    page.get_by_role("button", name="Approve as the demo's supervisor").click()
    expect(page.locator("#toasts")).to_contain_text(answer)
