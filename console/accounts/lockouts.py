"""Wrong passwords and wrong codes count together towards one lock-out, which django-axes keeps."""

from axes.handlers.proxy import AxesProxyHandler
from axes.models import AccessAttempt
from django.conf import settings
from django.contrib.auth.signals import user_login_failed
from django.db import transaction
from django.db.models import Sum
from django.http import HttpRequest
from django.utils import timezone

from console.accounts import second_factor
from console.accounts.models import Person
from venue import client
from venue.records.audit import Actor


def locked_names() -> set[str]:
    recent = AccessAttempt.objects.filter(attempt_time__gte=timezone.now() - settings.AXES_COOLOFF_TIME)
    tries = recent.values("username").annotate(failures=Sum("failures_since_start"))
    return {each["username"] or "" for each in tries.filter(failures__gte=settings.AXES_FAILURE_LIMIT)}


@transaction.atomic  # so that guesses sent together are counted one by one
def try_code(request: HttpRequest, person: Person, code: str) -> bool:
    credentials, actor = {"username": person.username}, Actor(person.username, "", client.now())
    if AxesProxyHandler.is_allowed(request, credentials) and second_factor.accepts(actor, person, code):
        return True
    user_login_failed.send(__name__, credentials=credentials, request=request)
    return False
