import runpy
from datetime import timedelta
from email import message_from_bytes, policy

import pytest
from django.db.models import F
from django.test import Client
from django.utils import timezone

from console.public import mail_backends, subscriptions
from console.public.models import Mailing, SignUp, Subscriber, new_token
from console.site import mail_settings
from tests.console.acting import act, work
from tests.mail_server import MailServer, link
from tests.processes import Server, Session, teal, wait_for
from venue.errors import VenueError
from venue.jobs import running as jobs
from venue.jobs.models import Job

SITE = "https://status.venue.example"
NOTICE = {"title": "Upgrade", "text": "Tonight."}


@pytest.fixture
def smtp(running, settings):
    with MailServer() as server:
        settings.EMAIL_BACKEND = "console.public.mail_backends.Smtp"
        settings.EMAIL_HOST, settings.EMAIL_PORT, settings.EMAIL_USE_TLS = "127.0.0.1", server.port, False
        settings.EMAIL_USE_SSL, settings.EMAIL_HOST_USER, settings.PUBLIC_URL = False, "", SITE
        yield server


def address(name):
    return f"{name}@firm.example"


def subscribe(*names):
    for name in names:
        Subscriber.objects.create(email=address(name), token=new_token(), site="http://testserver")


def ask(name, source="127.0.0.1"):
    return Client().post("/status/subscribe/", {"email": address(name)}, REMOTE_ADDR=source)


def try_again():
    Job.objects.update(due_at=timezone.now())
    for job in Job.objects.filter(state=Job.State.QUEUED):
        jobs.run(job.pk)


def outcome(api):
    latest = api("auditor").get("/api/v1/mailings").json()["items"][0]
    return [latest[name] for name in ("state", "recipients", "sent", "refused", "unknown")]


def test_only_a_post_confirms_or_unsubscribes(smtp, operator):
    visitor = Client(enforce_csrf_checks=True)
    assert visitor.post("/status/subscribe/", {"email": address("ann")}).status_code == 403
    ask("Ann")
    work()
    site, confirm = link(smtp.taken[0][1], "confirm")
    assert (site, visitor.get(confirm).status_code, Subscriber.objects.count()) == (SITE, 200, 0)
    assert "Nobody is emailed" in act(operator, "post-notice", **NOTICE)
    assert ["You are subscribed" in visitor.post(confirm).text for _ in range(2)] == [True, True]
    assert operator.post("/actions/post-notice/preview/", NOTICE).context["preview"].effects[-1] == (
        "It is emailed to 1 subscriber."
    )
    act(operator, "post-notice", **NOTICE)
    act(operator, "post-notice", quiet="on", **NOTICE)
    work()
    assert smtp.recipients() == [address("ann")] * 2
    [leave] = {link(message, "unsubscribe")[1] for _, message in smtp.taken}
    assert smtp.taken[1][1]["List-Unsubscribe"].strip() == f"<{SITE}{leave}>"
    assert (visitor.get(leave).status_code, Subscriber.objects.count()) == (200, 1)
    act(operator, "post-notice", **NOTICE)
    visitor.post(leave, {"List-Unsubscribe": "One-Click"})
    work()
    assert (len(smtp.taken), visitor.post(confirm).status_code, Subscriber.objects.count()) == (2, 404, 0)


def test_the_answer_does_not_say_who_is_subscribed(smtp):
    subscribe("ann")
    known, unknown = ask("ann"), ask("bob")
    assert (known.status_code, known.text.replace("ann@", "bob@")) == (unknown.status_code, unknown.text)
    work()
    assert smtp.recipients() == [address("bob")]


def test_an_address_gets_few_links_and_they_expire(smtp):
    for _ in range(5):
        ask("ann"), ask("ann")
        work()
        SignUp.objects.update(at=F("at") - timedelta(hours=2))
    assert len(smtp.taken) == 3
    SignUp.objects.update(at=F("at") - timedelta(hours=48))
    assert Client().post(link(smtp.taken[-1][1], "confirm")[1]).status_code == 404
    ask("bob")
    assert SignUp.objects.count() == 1


def test_subscribing_is_limited_by_source_in_all_and_in_number(smtp, monkeypatch):
    monkeypatch.setattr(subscriptions, "HOURLY_IN_ALL", 11)
    assert [ask(f"a{n}", f"2001:db8::{n + 1}").status_code for n in range(11)] == [200] * 10 + [429]
    assert [ask("b", source).status_code for source in ("192.0.2.1", "192.0.2.2")] == [200, 429]
    work()
    monkeypatch.setattr(subscriptions, "MOST_SUBSCRIBERS", 1)
    assert [Client().post(link(message, "confirm")[1]).status_code for _, message in smtp.taken[:2]] == [200, 409]
    SignUp.objects.all().delete()
    assert "is full" in ask("c").text


def test_only_a_plain_address_is_taken(running):
    for email in (
        "a@b.example\r\nBcc: c@d.example",
        '"a,b"@c.example',
        "=?utf-8?q?a?=@b.example",
        "a@localhost",
        "a\0@b.cc",
    ):
        assert Client().post("/status/subscribe/", {"email": email}).status_code == 400
    assert not SignUp.objects.exists()


def test_text_stays_text_in_a_mail(smtp, operator):
    subscribe("ann")
    title = "Zürich =?utf-8?q?=0ABcc:_x@y.example?= " + "é" * 70
    act(operator, "post-notice", title=title, text="A & <B>\nBcc: x@y.example\n" + "long " * 300)
    work()
    [(recipients, message)] = smtp.taken
    assert (recipients, message["To"], message["Bcc"]) == ([address("ann")], address("ann"), None)
    assert message["Subject"].strip() == "[Teal] Notice: " + title.replace("=?", "= ?")
    assert message.get_content().splitlines()[:2] == ["A & <B>", "Bcc: x@y.example"]


def test_bad_addresses_do_not_stop_the_rest_and_a_retry_sends_only_what_was_not_taken(smtp, operator, api):
    subscribe("gone", "full", "drops", "unanswered", "fine")
    smtp.at_recipient = {address("gone"): "550 no", address("full"): "452 later", address("drops"): "hang up"}
    smtp.after_data = {address("unanswered"): "hang up"}
    act(operator, "post-notice", **NOTICE)
    subscribe("late")
    work()
    assert outcome(api) == ["queued", 5, 1, 1, 1]
    smtp.at_recipient, smtp.after_data = {}, {}
    try_again()
    assert outcome(api) == ["done", 5, 3, 1, 1]
    assert sorted(smtp.recipients()) == [address(name) for name in ("drops", "fine", "full", "unanswered")]


def test_a_mailing_that_has_failed_says_why_and_can_be_finished(smtp, operator, api):
    subscribe("ann", "bob")
    smtp.at_recipient = {address("bob"): "451 later"}
    act(operator, "post-notice", **NOTICE)
    number = Mailing.objects.get().pk
    assert "Only a mailing that has failed" in act(operator, "retry-mailing", mailing=number)
    for _ in range(jobs.MOST_ATTEMPTS):
        try_again()
    assert outcome(api) == ["failed", 2, 1, 0, 0]
    page = operator.get("/incidents/").text
    assert ("put a mail off with code 451" in page, "firm.example" in page) == (True, False)
    smtp.at_recipient = {}
    assert act(operator, "retry-mailing", mailing=number) == "It is being sent to 1 subscriber."
    work()
    assert smtp.recipients() == [address("ann"), address("bob")]


def test_nothing_is_sent_in_the_clear_when_tls_is_wanted(smtp, operator, api, settings):
    settings.EMAIL_USE_TLS = True
    subscribe("ann", "bob")
    act(operator, "post-notice", **NOTICE)
    work()
    assert (smtp.taken, outcome(api)) == ([], ["queued", 2, 0, 0, 0])
    assert "STARTTLS" in operator.get("/incidents/").text


def test_a_confirmation_that_was_put_off_is_sent_later(smtp):
    smtp.at_recipient = {address("ann"): "451 later"}
    ask("ann")
    work()
    smtp.at_recipient = {}
    try_again()
    assert smtp.recipients() == [address("ann")]


@pytest.mark.parametrize(("name", "value"), [("DEMO", True), ("EMAIL_HOST", "")])
def test_the_demo_and_a_venue_with_no_server_keep_mail_in_files(smtp, operator, settings, monkeypatch, name, value):
    setattr(settings, name, value)
    monkeypatch.setattr(mail_backends, "MOST_FILES", 2)
    subscribe("ann", "bob", "cat")
    assert "does not leave this machine" in act(operator, "post-notice", **NOTICE)
    work()
    files = sorted((settings.DATA_FOLDER / "mail").iterdir())
    assert [message_from_bytes(each.read_bytes(), policy=policy.default)["To"] for each in files] == [
        address("bob"),
        address("cat"),
    ]
    assert (smtp.taken, files[0].stat().st_mode & 0o777) == ([], 0o600)
    assert "No email leaves this machine" in operator.get("/incidents/").text


def use_server(monkeypatch, port, **changes):
    variables = {"MAIL_HOST": "127.0.0.1", "MAIL_PORT": str(port), "MAIL_SECURITY": "none", "PUBLIC_URL": SITE + "/"}
    for name, value in (variables | {"MAIL_FROM": "Teal <status@venue.example>"} | changes).items():
        monkeypatch.setenv(f"TEAL_{name}", value)


@pytest.mark.parametrize(
    ("name", "value"), [("PUBLIC_URL", ""), ("MAIL_FROM", ""), ("MAIL_PORT", "70000"), ("MAIL_SECURITY", "ssl")]
)
def test_a_half_made_set_up_names_its_variable(monkeypatch, name, value):
    use_server(monkeypatch, 1, **{name: value})
    with pytest.raises(VenueError, match=f"TEAL_{name} must be"):
        runpy.run_path(mail_settings.__file__)


@pytest.mark.slow
def test_the_real_worker_killed_in_mid_mailing_mails_nobody_twice(tmp_path, monkeypatch):
    names, password = ("ann", "bob", "cat"), "a long enough password"
    with MailServer() as smtp:
        use_server(monkeypatch, smtp.port)
        with Server(tmp_path / "data", "serve") as server:
            teal("user", "add", "olga", "--role", "operator", "--data", server.data, stdin=password).check_returncode()
            visitor = Session(server.url)
            visitor.get("/status/subscribe/")
            for count, name in enumerate(names, 1):
                visitor.post("/status/subscribe/", email=address(name))
                wait_for(lambda count=count: len(smtp.taken) == count)
                site, confirm = link(smtp.taken[-1][1], "confirm")
                assert (site, "You are subscribed" in visitor.post(confirm)) == (SITE, True)
            smtp.taken, smtp.after_data = [], {address("bob"): "say nothing"}
            operator = server.sign_in("olga", password)
            operator.post("/actions/post-notice/", request_id="1" * 32, **NOTICE)
            wait_for(lambda: len(smtp.taken) == 2)
            for worker in server.workers():
                worker.kill()
            wait_for(lambda: ">Done<" in operator.get("/incidents/"))
    assert smtp.recipients() == [address(name) for name in names]
    assert {message["From"] for _, message in smtp.taken} == {"Teal <status@venue.example>"}
