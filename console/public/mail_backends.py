"""Django mail backends: a mail server, or files that never leave the machine."""

import smtplib
import time
import uuid
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.mail import EmailMessage, get_connection
from django.core.mail.backends import base, smtp

from venue.host.files import replacing

MOST_FILES = 1_000


def kept_in_files() -> bool:
    return bool(settings.DEMO or not settings.EMAIL_HOST)


def mail_folder() -> Path:
    return Path(settings.DATA_FOLDER, "mail")


def backend() -> base.BaseEmailBackend:
    chosen: base.BaseEmailBackend = Files() if kept_in_files() else get_connection()
    return chosen


class Files(base.BaseEmailBackend):
    """One file a mail, and only the newest are kept."""

    def send_messages(self, email_messages: Sequence[EmailMessage]) -> int:
        mail_folder().mkdir(mode=0o700, exist_ok=True)
        for message in email_messages:
            with replacing(mail_folder() / f"{time.time_ns()}-{uuid.uuid4().hex[:8]}.eml") as file:
                file.write(message.message().as_bytes())
        return len(email_messages)

    def close(self) -> None:
        for path in sorted(mail_folder().glob("*.eml"))[:-MOST_FILES]:
            path.unlink(missing_ok=True)


class Unanswered(Exception):
    """The server went away once it had been given the mail, so it may or may not deliver it."""


class _Plain(smtplib.SMTP):
    def data(self, msg: Any) -> tuple[int, bytes]:
        try:
            return super().data(msg)
        except smtplib.SMTPServerDisconnected as error:
            raise Unanswered from error


class _OverTls(_Plain, smtplib.SMTP_SSL):
    pass


class Smtp(smtp.EmailBackend):
    """Tells a connection lost before a mail was handed over from one lost after."""

    @property
    def connection_class(self) -> type[smtplib.SMTP]:
        return _OverTls if self.use_ssl else _Plain
