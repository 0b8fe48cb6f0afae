"""Providers, strategies and children in words."""

from console.presentation.figures import duration, listed, some
from engine.messages.earlier_events import ChildStatus
from engine.messages.fix44_terms import Strategy
from venue.lens.models import NamedStrategy, Provider
from venue.records.models import ChildOrder

COURSES: dict[str, str] = {
    Strategy.POST_THEN_SEEK: "Rest in the dark book, then seek",
    Strategy.IOC_THEN_SEEK: "Try the dark book, then seek",
    Strategy.SEEK: "Seek at the providers",
}
SHORT_COURSES: dict[str, str] = {
    Strategy.POST_THEN_SEEK: "Rest, then seek",
    Strategy.IOC_THEN_SEEK: "IOC, then seek",
    Strategy.SEEK: "Seek",
}
STATUSES: dict[str, str] = {ChildStatus.SENT: "Out", ChildStatus.IN_DOUBT: "In doubt", ChildStatus.DONE: "Done"}


def provider_choices() -> list[tuple[str, str]]:
    return list(Provider.objects.order_by("id").values_list("id", "id"))


def child_state(child: ChildOrder) -> tuple[str, str]:
    """Its words, and their tone."""
    if child.status != ChildStatus.DONE:
        return STATUSES[child.status], "error" if child.status == ChildStatus.IN_DOUBT else "running"
    if child.settled_by:
        return "Settled", "stopped"
    if not child.filled:
        return "Unfilled", "none"
    return "Filled" if child.filled == child.quantity else "Part filled", "open"


def provider_terms(provider: Provider) -> list[str]:
    if not provider.enabled:
        return ["It is disabled, so it is sent no new child orders."]
    way = "over TLS" if provider.tls else "without encryption"
    sentences = [
        f"While TQ-LENS is on, the venue calls {provider.host} port {provider.port} {way}.",
        f"It is sent members' {listed(provider.methods)} orders, and is never told whose they are.",
    ]
    if provider.firm_id:
        sentences.append(f"{provider.firm_id}'s orders skip it if they exclude self, and otherwise self-cross there.")
    return sentences


def course(strategy: NamedStrategy) -> str:
    if strategy.rests_for:
        return f"Rest {duration(strategy.rests_for)} in the dark book, then seek"
    return COURSES[strategy.base]


def strategy_terms(strategy: NamedStrategy) -> list[str]:
    cap = f", at most {strategy.most_per_provider:,} to each in a sweep" if strategy.most_per_provider else ""
    users = f"{some(strategy.firms) or 'Any firm'} may name it, with TQLStrategy 4."
    return [
        f"{course(strategy)}. It goes to {some(strategy.providers) or 'every provider'}{cap}.",
        users if strategy.enabled else "It is disabled, so new orders that name it are rejected.",
    ]
