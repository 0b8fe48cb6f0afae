"""An action's button, and the table in its preview."""

import re
from collections.abc import Sequence
from urllib.parse import urlencode

from django import template
from django.urls import reverse
from django.utils.html import format_html

from console.accounts.rights import rights_of
from console.actions.catalogue import BY_NAME
from console.actions.definition import Table
from console.portal.forms import FirmForm

register = template.Library()

_FIGURE = re.compile(r"[-+\N{MINUS SIGN}]?[0-9,.]*%?|\N{EN DASH}")
_LONGEST_UNWRAPPED = 24


@register.simple_tag(takes_context=True)
def action(
    context: template.Context, name: str, label: str, /, style: str = "", about: str = "", **fields: object
) -> str:
    """A button that opens the action with these fields, for those who may.

    `about` tells a screen reader which row the button belongs to.
    """
    found = BY_NAME[name]
    if found.right not in rights_of(context["request"].user):
        return ""
    if issubclass(found.form, FirmForm) and "viewer" in context:
        fields = {"firm": context["viewer"].firm} | fields
    url = reverse(found.route) + (f"?{urlencode(fields)}" if fields else "")
    unseen = format_html('<span class="unseen"> {}</span>', about) if about else ""
    return format_html(
        '<a class="button {}" href="{}" hx-get="{}" hx-target="#dialog">{}{}</a>', style, url, url, label, unseen
    )


@register.simple_tag
def column_styles(table: Table) -> list[str]:
    headings, rows = table
    return [_style([str(row[column]) for row in rows]) for column in range(len(headings))]


def _style(cells: list[str]) -> str:
    if all(_FIGURE.fullmatch(cell) for cell in cells):
        return "number"
    return "prose" if max(map(len, cells)) > _LONGEST_UNWRAPPED else ""


@register.filter
def styled(cells: Sequence[str], styles: list[str]) -> list[tuple[str, str]]:
    return list(zip(cells, styles, strict=True))
