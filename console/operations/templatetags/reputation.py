"""Ways of writing that only the reputation screens need."""

from django import template

from console.presentation import figures
from engine.london import MILLISECOND

register = template.Library()


@register.filter
def response_time(span: int | None) -> str:
    if span is None:
        return figures.NOTHING
    return "<1 ms" if span < MILLISECOND else figures.duration(span)


@register.filter
def sparkline(levels: list[int]) -> str:
    """The points of a line in a square of 100. Every one has the same scale, so that rows can be compared."""
    return " ".join(f"{100 * index / (len(levels) - 1):.0f},{100 - level}" for index, level in enumerate(levels))
