"""`{% action "halt" "Halt" style="danger" symbol=symbol %}`: a button that opens an action, for those who may."""

from urllib.parse import urlencode

from django import template
from django.urls import reverse
from django.utils.html import format_html

from console.accounts.rights import rights_of
from console.actions.catalogue import BY_NAME

register = template.Library()


@register.simple_tag(takes_context=True)
def action(
    context: template.Context, name: str, label: str, /, style: str = "", about: str = "", **fields: object
) -> str:
    """`about` tells a screen reader which row the button belongs to."""
    found = BY_NAME[name]
    if found.right not in rights_of(context["request"].user):
        return ""
    url = reverse(found.route) + (f"?{urlencode(fields)}" if fields else "")
    unseen = format_html('<span class="unseen"> {}</span>', about) if about else ""
    return format_html(
        '<a class="button {}" href="{}" hx-get="{}" hx-target="#dialog">{}{}</a>', style, url, url, label, unseen
    )
