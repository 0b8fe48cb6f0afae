import msgspec
from django.apps import apps
from django.db import DatabaseError, connection

from engine.messages.settings import Settings

_SETTINGS = msgspec.json.Decoder(Settings)


def current_settings() -> Settings:
    """The defaults where there is no venue to ask: without Django, or before the database has been migrated."""
    if not apps.ready:
        return Settings()
    from venue.parameters.models import StoredSettings

    try:
        encoded = StoredSettings.objects.values_list("encoded", flat=True).first()
    except DatabaseError:
        if StoredSettings._meta.db_table in connection.introspection.table_names():
            raise
        return Settings()
    return Settings() if encoded is None else _SETTINGS.decode(encoded)
