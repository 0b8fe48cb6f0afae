"""Inserts or updates many rows at once.

`bulk_create` would do it, but spends several times as long in Python, on the core that matching needs.
"""

from collections.abc import Sequence

from django.db import connection
from django.db.models import DateField, JSONField, Model

from venue.records.rows import Row

_ROWS_PER_STATEMENT = 250


def upsert(model: type[Model], rows: Sequence[Row], key_fields: Sequence[str]) -> None:
    """Every row has the same fields, in the same order."""
    names = list(rows[0])
    quote = connection.ops.quote_name
    changing = ", ".join(f"{quote(name)} = excluded.{quote(name)}" for name in names if name not in key_fields)
    insert = f"INSERT INTO {quote(model._meta.db_table)} ({', '.join(map(quote, names))}) VALUES "
    on_conflict = f" ON CONFLICT ({', '.join(map(quote, key_fields))}) DO UPDATE SET {changing}"
    one_row = f"({', '.join(['%s'] * len(names))})"
    with connection.cursor() as cursor:
        for start in range(0, len(rows), _ROWS_PER_STATEMENT):
            chunk = rows[start : start + _ROWS_PER_STATEMENT]
            values = [value for row in chunk for value in row.values()]
            for index, name in enumerate(names):
                field = model._meta.get_field(name)
                column = slice(index, None, len(names))
                if isinstance(field, DateField):  # the commands of a batch share their time, so few are different
                    prepared = {value: field.get_db_prep_save(value, cursor.db) for value in set(values[column])}
                    values[column] = [prepared[value] for value in values[column]]
                elif isinstance(field, JSONField):
                    values[column] = [field.get_db_prep_save(value, cursor.db) for value in values[column]]
            cursor.execute(insert + ", ".join([one_row] * len(chunk)) + on_conflict, values)
