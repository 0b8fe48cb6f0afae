"""`[fix_session]` in `gateways.toml`, for every FIX gateway."""

from datetime import time
from typing import Annotated

from msgspec import Meta

from venue.gateways.options import Count, Delay, Seconds, Section

SECTION = "fix_session"

BodyLength = Annotated[int, Meta(ge=512, le=60_000)]
Intervals = Annotated[float, Meta(ge=1, le=100)]


class SessionOptions(Section, frozen=True):
    longest_message: BodyLength = 8_192
    logon_wait: Seconds = 15
    logout_wait: Delay = 2  # for the member to answer a Logout, or to close after one
    flood_wait: Delay = 5  # TQ202 3.5
    silent_intervals: Count = 3  # before a Test Request, and again before a Logout (TQ202 4.2.2)
    password_warning_days: Annotated[int, Meta(ge=0)] = 5
    logons_from: time = time.min  # London time, on the venue's clock
    logons_until: time = time.max
    chunk: Count = 500  # messages of a resend or a backlog in one batch
