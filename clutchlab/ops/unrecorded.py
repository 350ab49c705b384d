"""Mends a database in which 0.1 or 0.2 was killed between a migration's tables and the row that records it.

Django commits the two apart. The tables themselves are whole, so only the row is wanting.
"""

import logging

from django.db import connection
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder
from django.db.migrations.state import ProjectState

from . import schema

_logger = logging.getLogger(__name__)
# A table, with the name of one of its columns, indexes or constraints.
_Parts = set[tuple[str, str]]


def record_finished_migrations() -> None:
    if schema.is_blank():
        return
    graph, applied = MigrationLoader(None).graph, schema.applied()
    waiting = sorted(graph.nodes.keys() - applied)
    next_up = [key for key in waiting if all(parent.key in applied for parent in graph.node_map[key].parents)]
    if not next_up:
        return
    state = graph.make_state(sorted(applied))
    before, present = _parts_of(state), _parts_present()
    for key in next_up:
        after = _parts_of(graph.nodes[key].mutate_state(state))
        added, removed = after - before, before - after
        if (added or removed) and added <= present and not removed & present:
            MigrationRecorder(connection).record_applied(*key)
            _logger.warning("An interrupted upgrade had applied %s.%s; it is recorded as done.", *key)


def _parts_of(state: ProjectState) -> _Parts:
    """By Django's rules for naming, since building the models for each migration would take a second."""
    parts = set()
    for (app, model_name), model in state.models.items():
        table = model.options.get("db_table", f"{app}_{model_name}")
        for name, field in model.fields.items():
            if not field.is_relation:
                parts.add((table, name))
            elif not field.many_to_many:
                parts.add((table, f"{name}_id"))
            elif not getattr(field.remote_field, "through", None):
                parts.add((f"{table}_{name}", "id"))
        parts |= {(table, each.name) for each in model.options["indexes"] + model.options["constraints"]}
    return parts


def _parts_present() -> _Parts:
    parts = set()
    with connection.cursor() as cursor:
        for table in connection.introspection.table_names(cursor):
            names = [column.name for column in connection.introspection.get_table_description(cursor, table)]
            names += connection.introspection.get_constraints(cursor, table)
            parts |= {(table, name) for name in names}
    return parts
