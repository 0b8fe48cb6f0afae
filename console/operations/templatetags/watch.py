import uuid

from django import template

register = template.Library()


@register.simple_tag
def request_id() -> uuid.UUID:
    """For an action that is sent straight from a page, with no dialog to make one."""
    return uuid.uuid4()
