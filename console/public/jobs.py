"""Sending mail, in the worker."""

import random
from contextlib import closing

from django.db import transaction

from console.public import subscriptions
from console.public.letters import Courier, Handover, letter
from console.public.mailings import MAILING_JOB, still_to_mail
from console.public.models import Delivery, Mailing, SignUp, Subscriber
from venue.jobs.running import Run, handles

_MOST_BREAKS_IN_A_ROW = 3  # after which it is the server, and not an address
_NOT_TAKEN = (Handover.DEFERRED, Handover.BROKEN)
_STATES = {Handover.SENT: Delivery.State.SENT, Handover.REFUSED: Delivery.State.REFUSED}


class Unsent(Exception):
    """The job is tried again, for what the server has not taken."""


@handles(subscriptions.CONFIRMATION_JOB)
def send_confirmation(run: Run) -> None:
    sign_up = subscriptions.claim_for_mailing(run.arguments["sign_up"])
    if sign_up is None:
        return
    with closing(Courier()) as courier:
        if courier.hand_over(letter(sign_up, "Confirm your subscription", "public/mail/confirm.txt")) in _NOT_TAKEN:
            SignUp.objects.filter(pk=sign_up.pk).update(mailed=False)
            raise Unsent(courier.trouble)


@handles(MAILING_JOB)
def send_mailing(run: Run) -> None:
    mailing = Mailing.objects.get(pk=run.arguments["mailing"])
    waiting, breaks = list(still_to_mail(mailing)), 0
    if run.job.attempt > 1:  # in case it was a run of addresses after all
        random.shuffle(waiting)
    with closing(Courier()) as courier:
        for done, subscriber in enumerate(waiting):
            run.progress(100 * done // len(waiting), f"{done:,} of {len(waiting):,}")
            breaks = breaks + 1 if _deliver(courier, mailing, subscriber) is Handover.BROKEN else 0
            if breaks >= _MOST_BREAKS_IN_A_ROW:
                break
    if still_to_mail(mailing).exists():
        raise Unsent(courier.trouble)


def _deliver(courier: Courier, mailing: Mailing, subscriber: Subscriber) -> Handover | None:
    message = letter(subscriber, mailing.subject, "public/mail/post.txt", mailing.body)
    with transaction.atomic():
        if not Subscriber.objects.filter(pk=subscriber.pk).exists():
            return None
        delivery, mine = Delivery.objects.get_or_create(mailing=mailing, subscriber=subscriber.pk)
    if not mine:
        return None
    handover = courier.hand_over(message)
    if handover in _NOT_TAKEN:
        delivery.delete()
    elif handover in _STATES:
        Delivery.objects.filter(pk=delivery.pk).update(state=_STATES[handover])
    return handover
