"""Changes to TQ-LENS's configuration. Each is all or nothing, and one that changes nothing leaves no trace.

To change a row, fetch it, set its fields and pass it here. What is wrong with it raises `ValidationError`.
"""

from typing import TypeVar

from django.core.exceptions import ValidationError
from django.db import transaction
from django.forms import model_to_dict

from venue.lens.models import Credentials, NamedStrategy, Provider, ProviderGroup
from venue.outbox import changes as outbox
from venue.records.audit import Actor, briefly, record

Row = Provider | ProviderGroup | NamedStrategy
R = TypeVar("R", Provider, ProviderGroup, NamedStrategy)


@transaction.atomic
def add_provider(actor: Actor, provider: Provider) -> None:
    _add(actor, provider)


@transaction.atomic
def change_provider(actor: Actor, provider: Provider) -> None:
    """Credentials do not follow it to another address or out of TLS, which would be a way to read them."""
    stored = _stored(Provider, provider.pk)
    _change(actor, stored, provider)
    if (provider.host, provider.port) != (stored.host, stored.port) or (stored.tls and not provider.tls):
        set_credentials(actor, provider.id, "", "")
        provider.refresh_from_db(fields=["serial"])


@transaction.atomic
def set_credentials(actor: Actor, provider_id: str, username: str, password: str) -> None:
    """With both empty, the Logon has none. Setting the same ones again is recorded too, or it would test a guess."""
    provider = _stored(Provider, provider_id)
    removed, _ = Credentials.objects.filter(provider=provider).delete()
    if username or password:
        credentials = Credentials(provider=provider, username=username, password=password)
        credentials.full_clean()
        credentials.save(force_insert=True)
        record(actor, "set provider credentials", provider.id)
    elif removed:
        record(actor, "remove provider credentials", provider.id)
    else:
        return
    _post(provider)  # the roster knows a change by the serial


@transaction.atomic
def add_group(actor: Actor, group: ProviderGroup) -> None:
    _add(actor, group)


@transaction.atomic
def change_group(actor: Actor, group: ProviderGroup) -> None:
    _change(actor, _stored(ProviderGroup, group.pk), group)


@transaction.atomic
def remove_group(actor: Actor, number: int) -> None:
    group = _stored(ProviderGroup, number)
    if members := [each.id for each in Provider.objects.order_by("id") if group.number in each.groups]:
        raise ValidationError(f"Take {', '.join(members)} out of group {number} first.")
    record(actor, "remove provider group", str(number), before=_describe(group))
    group.delete()


@transaction.atomic
def add_strategy(actor: Actor, strategy: NamedStrategy) -> None:
    _add(actor, strategy)


@transaction.atomic
def change_strategy(actor: Actor, strategy: NamedStrategy) -> None:
    _change(actor, _stored(NamedStrategy, strategy.pk), strategy)


def _stored(kind: type[R], key: str | int) -> R:
    stored = kind.objects.select_for_update().filter(pk=key).first()
    if stored is None:
        raise ValidationError(f"There is no {kind._meta.verbose_name} {key}.")
    return stored


def _add(actor: Actor, row: Row) -> None:
    row.full_clean()
    row.save(force_insert=True)
    record(actor, f"add {row._meta.verbose_name}", str(row.pk), after=_describe(row))
    _post(row)


def _change(actor: Actor, stored: Row, row: Row) -> None:
    if getattr(row, "serial", 0) != getattr(stored, "serial", 0):
        raise ValidationError("Someone has changed this since it was read. Look at it again.", code="outdated")
    row._state.adding = False
    row.full_clean()
    old, new = model_to_dict(stored), model_to_dict(row)
    if changed := [name for name in new if new[name] != old[name]]:
        row.save(force_update=True)
        before, after = ({name: _describe(each)[name] for name in changed} for each in (stored, row))
        record(actor, f"change {row._meta.verbose_name}", str(row.pk), before=before, after=after)
        _post(row)


def _post(row: Row) -> None:
    if not isinstance(row, ProviderGroup):  # the engine knows a group only through its providers
        outbox.post([row.definition()])
        row.serial = outbox.last_serial()
        row.save(update_fields=["serial"])


def _describe(row: Row) -> dict[str, object]:
    return {name: briefly(value) if isinstance(value, list) else value for name, value in model_to_dict(row).items()}
