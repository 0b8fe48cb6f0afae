"""Whether a provider or a named strategy makes sense."""

from engine.london import HOUR
from engine.messages.definitions import NamedStrategy, Provider
from engine.messages.fix44_terms import Strategy


def provider_problem(provider: Provider, firms: set[str]) -> str | None:
    if not provider.id:
        return "A provider needs an ID"
    if provider.firm and provider.firm not in firms:
        return f"Provider {provider.id}: there is no firm {provider.firm}"
    return None if provider.methods else f"Provider {provider.id} must take the flow method, the block method or both"


def strategy_problem(strategy: NamedStrategy, firms: set[str], providers: set[str]) -> str | None:
    unknown = [f"firm {each}" for each in strategy.firms if each not in firms]
    unknown += [f"provider {each}" for each in strategy.providers if each not in providers]
    if not strategy.name:
        return "A strategy needs a name"
    if unknown:
        problem = f"there is no {unknown[0]}"
    elif strategy.base is Strategy.NAMED:
        problem = "it must build on strategy 1, 2 or 3"
    elif not 0 <= strategy.rests_for <= 24 * HOUR:
        problem = "it can rest in the dark book for up to 24 hours"
    elif strategy.most_per_provider is not None and strategy.most_per_provider <= 0:
        problem = "the most for one provider must be above 0"
    else:
        return None
    return f"Strategy {strategy.name}: {problem}"
