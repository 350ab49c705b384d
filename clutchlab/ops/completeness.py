"""What a backup needs beside rows and files, and what it says about anything that it lacks."""

import hashlib
import json
import os
from collections.abc import Collection, Iterable, Iterator

from django.apps import apps
from django.conf import settings
from django.db.models import CharField, FileField, Model
from django.utils.translation import gettext as _

from clutchlab import paths
from clutchlab.settings.environment import Environment, read_settings_file

from .folder import whole_file

OURS = ("clutchlab", "calculations", "reports")
MADE_AGAIN = ("submissions/", "drafts/", "zips/")
# A new machine has its own database and folder, and the key comes back as a file.
OF_THE_PLACE = ("CLUTCHLAB_DATA_DIR", "CLUTCHLAB_SECRET_KEY", "DATABASE_URL")
SERVED_WITH = "served-with.json"


def given_settings() -> dict[str, str]:
    values = Environment(settings.DATA_DIR / "settings.env").values
    return {name: value for name, value in values.items() if name.startswith("CLUTCHLAB_") and value.strip()}


def secret_key() -> str:
    """Empty where the key in the settings is a throwaway one."""
    return str(settings.SECRET_KEY) if settings.SECRET_KEY_IS_SET else paths.stored_secret_key()


def settings_file() -> bytes:
    """settings.env, with what the environment adds to it."""
    file = settings.DATA_DIR / "settings.env"
    text = file.read_text("utf-8-sig") if file.is_file() else ""
    added = [name for name in given_settings() if name in os.environ and name not in OF_THE_PLACE]
    if added:
        lines = (f'{name}="{" ".join(os.environ[name].splitlines())}"\n' for name in added)
        text += "\n# From the environment:\n" + "".join(lines)
    return text.encode()


def _digest(key: str) -> str:
    return hashlib.sha256(key.encode()).hexdigest()


def note_served_settings() -> None:
    """A nightly backup may not see the service's environment, and must know that it doesn't."""
    note = {"names": sorted(given_settings()), "key": _digest(secret_key())}
    with whole_file(settings.DATA_DIR / SERVED_WITH) as file:
        file.write(json.dumps(note).encode())


def unseen_settings() -> list[str]:
    file = settings.DATA_DIR / SERVED_WITH
    served = json.loads(file.read_bytes()) if file.is_file() else {"names": [], "key": _digest(secret_key())}
    unseen = set(served["names"]) - set(given_settings()) - set(OF_THE_PLACE)
    if not secret_key() or served["key"] != _digest(secret_key()):
        unseen.add("CLUTCHLAB_SECRET_KEY")
    return sorted(unseen)


def named_files(models: Iterable[type[Model]]) -> Iterator[str]:
    """Those in a FileField, or in a column of ours whose name ends in "path"."""
    for model in models:
        if not apps.get_app_config(model._meta.app_label).name.startswith(OURS):
            continue
        for field in model._meta.local_concrete_fields:
            if isinstance(field, FileField) or (isinstance(field, CharField) and field.name.endswith("path")):
                names = model._base_manager.values_list(field.name, flat=True)
                yield from (name for name in names if name and not name.startswith("/"))


def lacks(unseen: Collection[str], lost_files: Collection[str]) -> Iterator[str]:
    if "CLUTCHLAB_SECRET_KEY" in unseen:
        yield _(
            "The backup lacks the site’s secret key. Without CLUTCHLAB_SECRET_KEY as it was, everyone must "
            "sign in again, unused sign-in codes stop working, and sign-in providers’ secrets must be "
            "entered again. Passwords and work are not affected."
        )
    if names := sorted(set(unseen) - {"CLUTCHLAB_SECRET_KEY"}):
        message = _("The backup lacks these settings, which only the running site was given: %(names)s.")
        yield message % {"names": ", ".join(names)}
    for name in sorted(lost_files):
        if name.startswith("submissions/"):
            yield _("The backup lacks %(name)s. It will be made again when asked for.") % {"name": name}
        elif not name.startswith(MADE_AGAIN):
            yield _("The backup lacks %(name)s, which was not in the storage.") % {"name": name}


def not_in_force() -> Iterator[str]:
    """After a restore: what has come back, but is not yet used."""
    if settings.SECRET_KEY_IS_SET and paths.stored_secret_key() not in ("", settings.SECRET_KEY):
        yield _("CLUTCHLAB_SECRET_KEY differs from the restored key. Unset it to use the restored one.")
    file = settings.DATA_DIR / "settings.env.restored"
    if names := sorted(set(read_settings_file(file)) - set(given_settings()) - set(OF_THE_PLACE)):
        message = _(
            "These settings are not in force until you copy them from %(path)s to settings.env: %(names)s."
        )
        yield message % {"path": file, "names": ", ".join(names)}
