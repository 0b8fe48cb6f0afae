"""So that a page needs only to include `portal/connections/readiness.html`."""

from django import template

from console.portal.connections.readiness import missing_steps

register = template.Library()
register.simple_tag(missing_steps)
