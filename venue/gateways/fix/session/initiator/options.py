"""`[fix_initiator]` in `gateways.toml`. `[fix_session]` applies too."""

from venue.gateways.fix.session.options import Intervals
from venue.gateways.options import Seconds, Section

SECTION = "fix_initiator"


class InitiatorOptions(Section, frozen=True):
    connect_wait: Seconds = 10  # for each of the name's lookup and a connection with its TLS handshake
    first_retry: Seconds = 1  # each further one waits twice as long, until a session has been in step
    longest_retry: Seconds = 30
    silent_intervals: Intervals = 1.5  # before a Test Request, and again before a Logout
