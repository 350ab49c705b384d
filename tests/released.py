"""Lists what a checkout offers to other programs: names, arguments, flags and routes.

`tests/data/released-0.1.json` is this listing of commit 40ac854, and `-0.2.json` of 84a105f. At a release:

    python -m tests.released > tests/data/released-X.json
"""

import ast
import dataclasses
import inspect
import json
import os
from importlib import import_module
from pathlib import Path

import django
from django.core.management import get_commands, load_command_class
from django.urls import URLResolver, get_resolver

PACKAGES = ("clutchlab", "calculations", "reports")


def bound_names(body):
    """What these statements define, as opposed to import."""
    for node in body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            yield node.name, node
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            for target in getattr(node, "targets", None) or [node.target]:
                yield from ((name.id, node) for name in ast.walk(target) if isinstance(name, ast.Name))


def arguments(thing):
    """[name, kind, whether it is required] for each; None for what is not called."""
    if not (inspect.isfunction(inspect.unwrap(thing)) or inspect.ismethod(thing) or inspect.isclass(thing)):
        return None
    try:
        found = inspect.signature(thing).parameters.values()
    except ValueError:
        return None
    rest = (inspect.Parameter.VAR_POSITIONAL, inspect.Parameter.VAR_KEYWORD)
    return [
        [each.name, each.kind.name, each.default is each.empty and each.kind not in rest] for each in found
    ]


def find(module, dotted):
    """Raises ImportError or AttributeError."""
    owner, _dot, member = dotted.partition(".")
    thing = getattr(import_module(module), owner)
    if not member:
        return thing
    is_field = dataclasses.is_dataclass(thing) and member in thing.__dataclass_fields__
    if is_field or member in getattr(thing, "base_fields", ()):
        return None
    return getattr(thing, member)


def names_in(path, module):
    found = {}
    for name, node in bound_names(ast.parse(path.read_text("utf-8")).body):
        members = (
            [member for member, _node in bound_names(node.body)] if isinstance(node, ast.ClassDef) else []
        )
        for dotted in [name, *(f"{name}.{member}" for member in members)]:
            if any(part.startswith("_") for part in dotted.split(".")):
                continue
            try:
                found[dotted] = arguments(find(module, dotted))
            except AttributeError:
                continue  # such as a model's Meta, which Django takes away
    return found


def names():
    found = {}
    for path in sorted(path for package in PACKAGES for path in Path(package).rglob("*.py")):
        module = ".".join(path.with_suffix("").parts).removesuffix(".__init__")
        if "migrations" not in path.parts and module != "clutchlab.wsgi":
            found[module] = names_in(path, module)
    return found


def flags():
    """For each of our commands, its options, and whether each is required."""
    found = {}
    for name, app in get_commands().items():
        if app.startswith(PACKAGES):
            actions = load_command_class(app, name).create_parser("clutchlab", name)._actions
            found[name] = {flag: a.required for a in actions for flag in a.option_strings or [a.dest]}
    return found


def routes(resolver=None, prefix="", path=""):
    found = {}
    for entry in (resolver or get_resolver()).url_patterns:
        if isinstance(entry, URLResolver):
            inner = f"{prefix}{entry.namespace}:" if entry.namespace else prefix
            found |= routes(entry, inner, path + str(entry.pattern))
        else:
            found[f"{prefix}{entry.name}"] = path + str(entry.pattern)
    return found


if __name__ == "__main__":
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "clutchlab.settings")
    django.setup()
    modules = ",\n".join(f"{json.dumps(module)}: {json.dumps(own)}" for module, own in names().items())
    print(f'{{"routes": {json.dumps(routes())},\n"flags": {json.dumps(flags())},\n"names": {{\n{modules}}}}}')
