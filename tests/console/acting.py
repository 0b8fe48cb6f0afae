"""Doing things as the pages' forms and the API's callers do."""

import re
import uuid

from django.contrib.messages import get_messages

from console.actions.models import Request
from venue.jobs import running as jobs
from venue.jobs.models import Job


def said(response):
    """The notice that the next page shows."""
    return [str(message) for message in get_messages(response.wsgi_request)][-1]


def form_for(client, name, /, **fields):
    """The fields as a browser would send them, having been shown the preview."""
    seen = re.search(r'name="seen" value="(\w*)"', client.post(f"/actions/{name}/preview/", fields).text)
    return {"reason": "a test", "request_id": uuid.uuid4(), "seen": seen[1] if seen else ""} | fields


def act(client, name, /, **fields):
    response = client.post(f"/actions/{name}/", form_for(client, name, **fields))
    assert response.status_code == 302, re.findall(r'(?:field-error|notice)"[^>]*>([^<]*)', response.text)
    return said(response)


def decide(client, decision="approve", note=""):
    """On the newest request that needed someone's word."""
    number = Request.objects.filter(lapses_at__isnull=False).latest("pk").pk
    return said(client.post(f"/approvals/{number}/", {"decision": decision, "note": note}))


def work():
    """Does here and now what the worker would."""
    while job := Job.objects.filter(state=Job.State.QUEUED, attempt=0).order_by("pk").first():
        jobs.run(job.pk)
