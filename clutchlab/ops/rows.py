"""Every row as lines of JSON, the same for SQLite and PostgreSQL.

Tables are read through the models as the applied migrations define them, not today's. So a new
version can back up an old database, and can restore an old backup before migrating it.
"""

import json
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import islice
from typing import Any

from django.core.management.color import no_style
from django.db import connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.db.models import Model

from .schema import Migrations

BATCH = 200


def models_at(migrations: Migrations) -> list[type[Model]]:
    apps = MigrationLoader(None).project_state(sorted(migrations)).apps
    return [m for m in apps.get_models(include_auto_created=True) if m._meta.managed and not m._meta.proxy]


@contextmanager
def snapshot() -> Iterator[None]:
    """One view of all the tables, that holds up no writer."""
    with connection.cursor() as cursor:
        sqlite = connection.vendor == "sqlite"
        cursor.execute("BEGIN DEFERRED" if sqlite else "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY")
        try:
            yield
        finally:
            cursor.execute("ROLLBACK")


def dump(model: type[Model]) -> Iterator[bytes]:
    """The columns' names, then a line for each row."""
    names = [field.attname for field in model._meta.local_concrete_fields]
    yield line(names)
    for row in model._base_manager.order_by("pk").values_list(*names).iterator(BATCH):
        yield line(row)


def line(values: Any) -> bytes:
    return json.dumps(values, ensure_ascii=False, default=str).encode() + b"\n"


@contextmanager
def new_tables(migrations: Migrations) -> Iterator[list[type[Model]]]:
    """Create the tables, empty, for the caller to fill. A failure leaves the database blank again."""
    models = models_at(migrations)
    with connection.constraint_checks_disabled(), transaction.atomic():
        executor = MigrationExecutor(connection)
        order = executor.migration_plan(executor.loader.graph.leaf_nodes(), clean_start=True)
        plan = [step for step in order if (step[0].app_label, step[0].name) in migrations]
        executor.migrate(None, plan)
        if connection.vendor == "postgresql":
            run(["SET CONSTRAINTS ALL DEFERRED"])  # the migrations have made some immediate
        for model in models:
            run([f"DELETE FROM {connection.ops.quote_name(model._meta.db_table)}"])
        yield models
        connection.check_constraints()
        run(connection.ops.sequence_reset_sql(no_style(), models))


def load(model: type[Model], lines: Iterable[bytes]) -> int:
    """Plain INSERTs, as the ORM would stamp each auto_now column with the present."""
    rows = map(json.loads, lines)
    by_name = {field.attname: field for field in model._meta.local_concrete_fields}
    fields = [by_name[name] for name in next(rows)]
    quote = connection.ops.quote_name
    columns = ", ".join(quote(str(field.column)) for field in fields)
    sql = f"INSERT INTO {quote(model._meta.db_table)} ({columns}) VALUES ({', '.join(['%s'] * len(fields))})"
    count = 0
    with connection.cursor() as cursor:
        while batch := list(islice(rows, BATCH)):
            prepared = [
                [f.get_db_prep_save(f.to_python(v), connection) for f, v in zip(fields, row, strict=True)]
                for row in batch
            ]
            cursor.executemany(sql, prepared)
            count += len(batch)
    return count


def run(statements: Iterable[str]) -> None:
    with connection.cursor() as cursor:
        for statement in statements:
            cursor.execute(statement)
