"""The `[native]` table of `gateways.toml`."""

from venue.gateways.options import Count, Seconds, Section


class NativeOptions(Section, frozen=True):
    heartbeat_interval: Seconds = 3  # TQ301 4.2.2. The other timers are multiples of it
    max_sessions: Count = 400  # on the real-time channel
    messages_before_logon: Count = 100  # each is rejected, and one more ends the connection
    requests_a_day: Count = 1_000  # Missed Message Requests, for each CompID
    messages_a_request: Count = 2_000
