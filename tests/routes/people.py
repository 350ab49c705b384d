"""Who may use each route. `student` owns the work; `teacher` and `colleague` teach the group."""

from typing import NamedTuple

PEOPLE = ("anonymous", "student", "classmate", "teacher", "colleague", "outsider", "admin")
ANYONE = set(PEOPLE)
SIGNED_IN = ANYONE - {"anonymous"}
ADMIN = {"admin"}
OWNER = {"student"}
STUDENTS = {"student", "classmate"}
OWN_TEACHERS = {"teacher", "colleague"}
TEACHERS = OWN_TEACHERS | {"outsider"}
READERS = OWNER | OWN_TEACHERS
STAFF = TEACHERS | ADMIN
TABLES_OWNER = {"teacher"} | ADMIN
FORMATS = ("pdf", "docx")  # one made by the worker, one in the request


class Case(NamedTuple):
    allowed: set[str]
    args: str = ""  # keys of World.things
    query: str = ""


def each(app, names, *found):
    return {f"{app}:{name}": found for name in names.split()}
