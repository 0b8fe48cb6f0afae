"""A TQ-LENS parent's children, for the desk's page of the order."""

from django import template

from console.operations.finding.paging import newest
from console.operations.lens.orders import child_rows, parents
from engine.messages.vocabulary import Book
from venue.records.models import ChildOrder, Order

register = template.Library()

_LATEST = 10


@register.inclusion_tag("lens/parents_children.html", takes_context=True)
def lens_children(context: template.Context, order: Order) -> dict[str, object]:
    if order.book != Book.LENS:
        return {}
    children, _ = newest(ChildOrder.objects.filter(parent_id=order.id), _LATEST)
    return {"request": context["request"], "parent": parents([order])[0], "children": child_rows(children)}
