"""One email to one person, and handing it to the mail server."""

import smtplib
from contextlib import suppress
from email.utils import make_msgid, parseaddr
from enum import Enum, auto

from django.conf import settings
from django.core.mail import EmailMessage
from django.template.loader import render_to_string
from django.urls import reverse

from console.public import mail_backends
from console.public.models import SignUp, Subscriber

_MAILS_PER_CONNECTION = 50  # servers limit them


def letter(to: Subscriber | SignUp, subject: str, template: str, body: str = "") -> EmailMessage:
    site = to.site if settings.DEMO else settings.PUBLIC_URL or to.site
    links = {name: site + reverse(name, args=[to.token]) for name in ("confirm", "unsubscribe")}
    text = render_to_string(
        template, {"body": body, "status": site + reverse("status"), "demo": settings.DEMO, **links}
    )
    headers = {
        "List-Unsubscribe": f"<{links['unsubscribe']}>",
        "List-Unsubscribe-Post": "List-Unsubscribe=One-Click",
        "Auto-Submitted": "auto-generated",
        "Message-ID": make_msgid(domain=parseaddr(settings.DEFAULT_FROM_EMAIL)[1].rpartition("@")[2]),
    }
    # A mail program would decode whatever follows "=?", line breaks included.
    one_line = " ".join(subject.split()).replace("=?", "= ?")
    return EmailMessage(f"[Teal{' demo' if settings.DEMO else ''}] {one_line}", text, to=[to.email], headers=headers)


class Handover(Enum):
    SENT = auto()
    REFUSED = auto()  # this mail, for good
    DEFERRED = auto()  # this mail, for now
    UNKNOWN = auto()
    BROKEN = auto()  # the server or the connection, before the mail was taken


class Courier:
    def __init__(self) -> None:
        self.trouble = ""  # the latest, without anyone's address
        self._backend = mail_backends.backend()
        self._carried = 0

    def hand_over(self, message: EmailMessage) -> Handover:
        if self._carried >= _MAILS_PER_CONNECTION:
            self.close()
        self._carried += 1
        try:
            self._backend.open()
        except (OSError, ValueError) as error:
            return self._broken(error)
        try:
            self._backend.send_messages([message])
        except smtplib.SMTPRecipientsRefused as error:
            return self._turned_down(min(code for code, _ in error.recipients.values()))
        except smtplib.SMTPDataError as error:
            return self._turned_down(error.smtp_code)
        except ValueError:  # an address that cannot be written in a header
            return Handover.REFUSED
        except mail_backends.Unanswered:
            self.close()
            return Handover.UNKNOWN
        except OSError as error:
            return self._broken(error)
        return Handover.SENT

    def close(self) -> None:
        self._carried = 0
        with suppress(OSError):
            self._backend.close()

    def _turned_down(self, code: int) -> Handover:
        if code >= 500:
            return Handover.REFUSED
        self.trouble = f"The mail server put a mail off with code {code}."
        self.close()
        return Handover.DEFERRED

    def _broken(self, error: Exception) -> Handover:
        self.trouble = f"Mail cannot be handed over: {error}."
        self.close()
        return Handover.BROKEN
