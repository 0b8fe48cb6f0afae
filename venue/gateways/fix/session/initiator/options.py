"""`[fix_initiator]` in `gateways.toml`. `[fix_session]` applies too."""

from venue.gateways.fix.session.options import BodyLength, Intervals
from venue.gateways.options import Count, Seconds, Section

SECTION = "fix_initiator"


class InitiatorOptions(Section, frozen=True):
    connect_wait: Seconds = 10  # for each of the name's lookup and a connection with its TLS handshake
    first_retry: Seconds = 1  # each further one waits twice as long, until a session has been in step
    longest_retry: Seconds = 30
    silent_intervals: Intervals = 1.5  # before a Test Request, and again before a Logout
    longest_message: BodyLength = 60_000  # a longer one ends the session, and would again at each resend
    # Beyond the answers to the venue's own messages: how many may come at once, and how many a second after that.
    spare_messages: Count = 1_000
    messages_a_second: Count = 10
    spare_faults: Count = 100
    faults_a_second: Count = 1
