"""An occurrence of something that operators should see, on its way to an alert."""

from collections import defaultdict
from collections.abc import Iterable

from msgspec import Struct
from msgspec.structs import replace

from venue.alerts.models import Kind

REPEATS_KEPT = 50  # in an alert's history; its count has them all

Key = tuple[Kind, str]


class Links(Struct, frozen=True, gc=False):
    market: str = ""
    symbol: str = ""
    firm: str = ""
    user: str = ""
    trade_id: int | None = None
    order_id: int | None = None


class Finding(Struct, frozen=True, gc=False):
    kind: Kind
    subject: str
    at: int
    text: str
    links: Links = Links()
    count: int = 1  # 0 says that the trouble is over
    since: int | None = None  # the first of them, if it counts several


def over(kind: Kind, subject: str, at: int, text: str) -> Finding:
    return Finding(kind, subject, at, text, count=0)


def by_alert(findings: Iterable[Finding]) -> dict[Key, list[Finding]]:
    grouped = defaultdict(list)
    for finding in findings:
        grouped[finding.kind, finding.subject].append(finding)
    return grouped


def thinned(findings: Iterable[Finding]) -> list[Finding]:
    """Of a flood, each alert's latest, after a first that stands for the rest. Counts are kept."""
    kept: list[Finding] = []
    for same in by_alert(findings).values():
        if earlier := [each for each in same[:-REPEATS_KEPT] if each.count]:
            kept.append(replace(earlier[0], count=sum(each.count for each in earlier)))
        kept += same[-REPEATS_KEPT:]
    return kept
