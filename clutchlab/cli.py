"""The `clutchlab` command, which is also `python manage.py`."""

import io
import os
import sys

from clutchlab import __version__, paths

USAGE = """\
usage: clutchlab COMMAND [options]

Without a database:
  solve             solve a variant, and print its results and checks
  report            write a variant's report as PDF, HTML or Word
  mark              mark a file of answers
  drawings          write a variant's drawings as PDF, or as DXF in a ZIP

The installation:
  serve             start the site and its worker (--demo adds sample people and labs)
  worker            start one more worker
  admin             give an administrator a one-time sign-in code
  import_variants   load a variant table
  import_roster     load a group's list of students
  backup            write every row and file to one archive
  restore           bring an archive back into an empty data folder
  upgrade           back up, then bring the database up to this version
  adopt             give this database the files that belong to another

"clutchlab COMMAND --help" lists a command's options; "clutchlab help --commands" adds Django's commands.
Data folder: {data_dir}
"""
# These create nothing: neither the data folder nor a database.
STATELESS = {"solve", "report", "mark", "drawings", "help", "check", "diffsettings"}
# These see to the database themselves, or have no use for it. The rest are given one that is ready.
SELF_RELIANT = {
    *("serve", "backup", "restore", "upgrade", "adopt", "dbshell", "collectstatic", "findstatic"),
    *("migrate", "makemigrations", "showmigrations", "sqlmigrate", "squashmigrations"),
}


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")  # Windows pipes are not UTF-8
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "clutchlab.settings")
    try:
        run(sys.argv[1:])
        sys.stdout.flush()
    except KeyboardInterrupt:
        sys.exit(130)
    except BrokenPipeError:  # as in `clutchlab solve | head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(141)
    except Exception as error:
        if "--traceback" in sys.argv or not is_foreseen(error):
            raise
        sys.exit(f"clutchlab: {str(error).strip()}")


def is_foreseen(error: Exception) -> bool:
    """A fault of the input, the settings or the machine. A fault of the program keeps its traceback."""
    from django.core.management import CommandError
    from django.db import DatabaseError

    from_s3 = type(error).__module__.startswith(("botocore.", "boto3."))
    return from_s3 or isinstance(error, CommandError | paths.SettingError | DatabaseError | OSError)


def run(arguments: list[str]) -> None:
    if arguments in ([], ["help"], ["--help"], ["-h"]):
        print(USAGE.format(data_dir=paths.data_dir()), end="")
        return
    if arguments in (["version"], ["--version"]):
        print(f"clutchlab {__version__}")
        return

    import django
    from django.core.management import execute_from_command_line, get_commands

    name, *options = arguments
    only_looks = any(o == "-h" or (o.startswith(("--h", "--dr")) and is_look(o)) for o in options)
    django.setup()
    if name in get_commands() and name not in STATELESS and not only_looks:
        prepare(name, options)
    execute_from_command_line(["clutchlab", *arguments])


def is_look(option: str) -> bool:
    """argparse takes any unambiguous start of an option for the whole."""
    return "--help".startswith(option) or "--dry-run".startswith(option)


def prepare(name: str, options: list[str]) -> None:
    from clutchlab.ops import database, folder, ownership, terminal

    with terminal.language():
        if name not in ("backup", "restore"):
            folder.prepare_folder()
        if name == "migrate" and not {"--check", "--plan"} & set(options):
            ownership.require_ours()
            database.back_up_if_outdated(terminal.warn)
        elif name not in SELF_RELIANT:
            database.require_ready()
