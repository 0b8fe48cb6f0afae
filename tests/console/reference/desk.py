"""HERp and KITp, at 100 with a tick of 0.01, and the steps that an upload goes through."""

import io
import uuid
from datetime import time, timedelta

from django.core.files.uploadedfile import SimpleUploadedFile

from console.operations.reference.chores import prepare_the_day
from engine import london
from engine.messages.vocabulary import Market
from tests.console.acting import act, decide, work
from tests.venue.refdata.files import row
from venue.refdata.export import write_file
from venue.uploads.models import Upload

HERON = row(name="HERON SA")
KITE = row(symbol="KITp", isin="US0378331005", name="KITE SA")
HERP = {"market": "TRQX", "symbol": "HERp"}


def instruments(*rows):
    text = io.StringIO(newline="")
    write_file("instruments", rows, text)
    return text.getvalue()


def form(content, name="file.csv", **fields):
    file = SimpleUploadedFile(name, content if isinstance(content, bytes) else content.encode())
    return {"file": file, "request_id": uuid.uuid4()} | fields


def upload(client, content, **fields):
    """Gives its page, once it is validated."""
    url = client.post("/reference/uploads/", form(content, **fields)).url
    work()
    return client.get(url)


def apply(operator, supervisor, content, when="now"):
    upload(operator, content)
    assert "waiting" in act(operator, "apply-upload", upload=Upload.objects.latest("pk").pk, when=when)
    return decide(supervisor)


def listing(running, symbol="HERp"):
    return running.client.ask(lambda state: state.markets[Market.TRQX][symbol])


def tomorrow(running, clock):
    day = london.local(running.clock.now()).date() + timedelta(days=1)
    return london.timestamp(day, time.fromisoformat(clock))


def morning(running):
    running.skip_to(tomorrow(running, "07:30"))
    prepare_the_day()
    running.client.await_configuration()
    work()
