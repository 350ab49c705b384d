"""Every route, gathered from `apps/`, which has a file for each namespace.

Beside ROUTES, such a file may have `things(known, request)`, which makes the rows that its routes name.
"""

from importlib import import_module
from pathlib import Path

APPS = sorted(path.stem for path in (Path(__file__).parent / "apps").glob("*.py"))
MODULES = {app: import_module(f"tests.routes.apps.{app}") for app in APPS}
ROUTES = {name: found for module in MODULES.values() for name, found in module.ROUTES.items()}


def cases(app):
    return [(name, case) for name, found in MODULES[app].ROUTES.items() for case in found]


def add_things(world, app, request):
    if hasattr(MODULES[app], "things"):
        world.things |= MODULES[app].things(world.things, request)
