"""Subscribing and unsubscribing. What a visitor is told never depends on whether an address is subscribed."""

from datetime import timedelta
from ipaddress import IPv6Address, ip_address, ip_network

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.crypto import salted_hmac

from console.public.models import SignUp, Subscriber
from venue.jobs.models import Job
from venue.jobs.queue import enqueue

CONFIRMATION_JOB = "confirm subscription"
MOST_SUBSCRIBERS = 10_000
HOURLY_PER_SOURCE = 10
HOURLY_IN_ALL = 300
MAILS_PER_ADDRESS = 3  # in a link's lifetime
LINK_LASTS = timedelta(hours=48)
_BETWEEN_MAILS = timedelta(minutes=10)


class NotNow(Exception):
    """A limit has been reached. The message is for the visitor."""


def ask_to_subscribe(email: str, network_address: str, site: str) -> None:
    source = _source(network_address)
    _check_limits(source)  # first without the write lock, so that a flood does not hold up the operators
    with transaction.atomic():
        _check_limits(source)
        expired = timezone.now() - LINK_LASTS
        SignUp.objects.filter(at__lt=expired).delete()
        Job.objects.filter(kind=CONFIRMATION_JOB, changed_at__lt=expired).delete()
        sign_up = SignUp.objects.create(email=email, source=source, site=site, at=timezone.now())
        enqueue(CONFIRMATION_JOB, str(sign_up.pk), sign_up=sign_up.pk)


def _source(network_address: str) -> str:
    """One visitor has a whole IPv6 /64."""
    try:
        address = ip_address(network_address)
        if isinstance(address, IPv6Address) and address.ipv4_mapped is None:
            network_address = str(ip_network((address, 64), strict=False))
    except ValueError:
        pass
    return salted_hmac("sign-up source", network_address, algorithm="sha256").hexdigest()


def _check_limits(source: str) -> None:
    recent = SignUp.objects.filter(at__gt=timezone.now() - timedelta(hours=1))
    if recent.filter(source=source).count() >= HOURLY_PER_SOURCE or recent.count() >= HOURLY_IN_ALL:
        raise NotNow("There have been too many requests to subscribe. Try again in an hour.")
    _check_room()


def _check_room() -> None:
    if Subscriber.objects.count() >= MOST_SUBSCRIBERS:
        raise NotNow("The list of subscribers is full. The status page has everything that the emails do.")


def _live() -> QuerySet[SignUp]:
    return SignUp.objects.filter(cancelled=False, at__gte=timezone.now() - LINK_LASTS)


@transaction.atomic
def claim_for_mailing(number: int) -> SignUp | None:
    """None if the address needs no mail, or has had enough of them."""
    sign_up = _live().filter(pk=number).first()
    if sign_up is None or Subscriber.objects.filter(email=sign_up.email).exists():
        return None
    mailed = SignUp.objects.filter(email=sign_up.email, mailed=True)
    if mailed.count() >= MAILS_PER_ADDRESS or mailed.filter(at__gt=sign_up.at - _BETWEEN_MAILS).exists():
        return None
    SignUp.objects.filter(pk=number).update(mailed=True)
    return sign_up


def holder_of(token: str) -> Subscriber | SignUp | None:
    return Subscriber.objects.filter(token=token).first() or _live().filter(token=token).first()


@transaction.atomic
def confirm(token: str) -> None:
    sign_up = _live().filter(token=token).first()
    if sign_up is not None and not Subscriber.objects.filter(email=sign_up.email).exists():
        _check_room()
        Subscriber.objects.create(email=sign_up.email, token=token, site=sign_up.site)


@transaction.atomic
def unsubscribe(email: str) -> None:
    """Also spoils the links that could subscribe the address again."""
    Subscriber.objects.filter(email=email).delete()
    SignUp.objects.filter(email=email).update(cancelled=True)
