"""The demo's clock and its reset. A real venue has none of these."""

from enum import StrEnum
from typing import Literal

from django.http import HttpRequest
from ninja import Router, Schema, Status

from console.accounts.rights import Right
from console.api.amounts import Time
from console.api.auth import in_the_demo
from console.api.problems import answers
from console.demo.controls import buttons
from venue import client

router = Router(tags=["demo"])

DemoButton = StrEnum("DemoButton", {name: name for name in buttons.BUTTONS})  # type: ignore[misc]


class DemoClock(Schema):
    now: Time
    paused: bool
    speed: int
    jumping_to: Literal["close", "open"] | None


class DemoPress(Schema):
    button: DemoButton


class DemoReset(Schema):
    erase_everything: Literal[True]


@router.get("/demo/clock", auth=in_the_demo(Right.SEE_FLOW), response=answers(DemoClock))
def demo_clock(request: HttpRequest) -> dict[str, object]:
    return {"now": client.now(), **buttons.remote().setting._asdict()}


@router.post("/demo/clock", auth=in_the_demo(Right.CONTROL), response=answers(DemoClock))
def press_demo_button(request: HttpRequest, body: DemoPress) -> dict[str, object]:
    """A jump is over when `jumping_to` is null again."""
    buttons.press(request.user.get_username(), body.button)
    return demo_clock(request)


@router.post("/demo/reset", auth=in_the_demo(Right.CONTROL), response=answers(None, 202))
def reset_demo(request: HttpRequest, body: DemoReset) -> Status[None]:
    """The server stops, and is back in a few seconds as a new demo with the same address and tokens."""
    buttons.reset(request.user.get_username())
    return Status(202, None)
