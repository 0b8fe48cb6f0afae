"""`[fix44_session]` in `gateways.toml`. `[fix_session]` applies too."""

from venue.gateways.fix.session.options import BodyLength, Intervals
from venue.gateways.options import Delay, Section

SECTION = "fix44_session"


class Fix44Options(Section, frozen=True):
    longest_message: BodyLength = 32_768  # a Mass Quote is long
    silent_intervals: Intervals = 1.5  # before a Test Request, and again before a Logout
    clock_tolerance: Delay = 120  # how far a SendingTime may be from the machine's clock. 0: any distance
