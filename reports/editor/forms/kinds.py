"""Which slots each kind of item has."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from calculations.editions.language.printer import is_procedure
from calculations.editions.language.scope import Scope
from calculations.editions.making.tidying import may_drop_step
from calculations.formula.tree import wrap
from calculations.methods.inputs import Choice, Constant, Datum, Option
from calculations.methods.items import Check, Law, Prose, Section, Sizes, Step
from calculations.methods.method import Method
from calculations.methods.parts import Question, Record
from reports.editor.describing import in_words

from .formula_slot import Formula
from .slots import Flag, Number, Pick, Rows, Slot, Text

CLASSES: dict[str, type] = {
    "step": Step,
    "choice": Choice,
    "constant": Constant,
    "check": Check,
    "column": Datum,
    "section": Section,
    "question": Question,
    "record": Record,
}


@dataclass
class Subject:
    """`original` is the item without this edition's entry for it, so None for one that it adds."""

    kind: type
    original: Any
    current: Any
    scope: Scope
    method: Method

    def formula(self, name: str, label: str, *attributes: str, **options: Any) -> Formula:
        def trees(part: Any) -> list[Any]:
            found = [getattr(part, attribute, None) for attribute in attributes]
            return [wrap(getattr(each, "bound", each)) for each in found if each is not None]

        original, current = trees(self.original), trees(self.current)
        ends = len(attributes)
        return Formula(
            name, label, scope=self.scope, original=original, current=current, ends=ends, **options
        )

    def text(self, name: str, label: str, attribute: str = "", **options: Any) -> Text:
        return Text(name, label, original=str(getattr(self.original, attribute or name, "")), **options)

    def explanation(self, attribute: str, help_text: str) -> Text:
        original = in_words(getattr(self.original, attribute, ""), self.method)
        return Text("explanation", _("Explanation"), help_text, original, is_shown=False, rows=2)


def slots_of(subject: Subject) -> tuple[list[Slot], list[Slot]]:
    """Those of its substance, and those of its wording."""
    return list(_substance(subject)), list(_wording(subject))


def _substance(subject: Subject) -> Iterator[Slot]:
    kind, old = subject.kind, subject.original
    unit = str(getattr(old.quantity if kind is Law else old, "unit", ""))
    in_unit = _("In %(unit)s.") % {"unit": unit} if unit else ""
    if kind in (Step, Law) and not (old and is_procedure(old.formula)):
        yield subject.formula("formula", _("Formula"), "formula", help=in_unit)
    elif kind is Choice:
        yield subject.formula("range", _("Range"), "low", "high", help=in_unit, may_go_by_class=True)
        about = _("The automatic design stays as near to it as the checks allow. You may leave it empty.")
        yield subject.formula(
            "default", _("Default"), "usual", help=about, may_go_by_class=True, when_empty=None
        )
    elif kind is Constant or (kind is Datum and old and old.default is not None):
        options = {"when_empty": None} if old and old.default is None else {}
        about = _("Used where the variant table gives none.") if kind is Datum else ""
        yield subject.formula(
            "value", _("Value"), "default", help=f"{in_unit} {about}", may_go_by_class=True, **options
        )
    elif kind is Datum and not old:
        about = _("Used where the variant table gives none. Leave it empty if every variant must give one.")
        yield subject.formula("default", _("Default"), "default", help=about, when_empty=None)
        yield Number("sample", _("Sample value"), _("For the numbers that this editor shows."))
    elif kind is Option and old.default:
        yield Pick("value", _("Value"), options=[("", _("As in the original")), *old.labels.items()])
    elif kind is Check:
        yield from _limits(subject)
    elif kind is Sizes:
        about = _("One size a line: %(keys)s. You may paste them from a spreadsheet.")
        yield Rows("rows", _("Sizes"), about % {"keys": " × ".join(old.choices)}, old.rows)
    elif kind in (Question, Record):
        yield subject.text("text", _("Text"), rows=3, is_needed=not old)
    elif kind is Prose:
        about = _("Your own words are printed as they are, with no values put in.")
        yield Text("text", _("Text"), about, in_words(old.text, subject.method), rows=5)
    elif kind is Method:
        about = _("Left empty, it follows from the lab’s sections. A lab may still have its own.")
        yield subject.text("aim", _("Aim"), rows=3, help=about)
        yield subject.text("task", pgettext("edition", "Task"), rows=8, help=about)


def _limits(subject: Subject) -> Iterator[Slot]:
    old = subject.original
    if not old:
        yield subject.formula("formula", _("What is checked"), "value", help=_("A key, or a formula."))
    sides = {"low": _("Lower limit"), "high": _("Upper limit")}
    sides |= {"highest": _("Second upper limit")} if old and old.highest else {}
    gravities = [("fail", _("A failure: the design must be changed")), ("warn", _("A remark"))]
    for side, label in sides.items():
        limit = getattr(old, side, None)
        about = _("A number, a key or a formula. Leave it empty for no limit.")
        yield subject.formula(side, label, side, help=about, when_empty=False if limit else None)
        yield Pick(
            f"{side}_is", _("Past it"), options=gravities, original=limit.status.value if limit else "fail"
        )


def _wording(subject: Subject) -> Iterator[Slot]:
    kind, old = subject.kind, subject.original
    name = pgettext("edition", "Name")
    if kind in (Step, Choice, Constant, Datum):
        about = _("What follows an underscore is a subscript: R_m.")
        yield subject.text("symbol", _("Symbol"), help=about, is_needed=not old)
    if kind in (Step, Choice, Constant, Datum, Option):
        yield subject.text("name", name, is_needed=not old)
    elif kind is Check:
        yield subject.text("name", name, "title", help=_("It completes “We check …”."), is_needed=not old)
    elif kind is Section:
        yield subject.text("name", name, "title", is_needed=not old)
        yield subject.text("task", _("Line of the task"))
    if not old and kind in (Step, Choice, Constant, Datum, Check):
        yield Text("unit", _("Unit"), _("As in mm, MPa or m/s. Nothing is converted for you."))

    if kind in (Step, Law):
        about = _("The sentence before the formula. Left empty, a new or changed formula gets its name.")
        yield subject.explanation("lead", about)
    elif kind is Choice:
        yield subject.explanation("note", _("A few words beside the range, such as where it comes from."))
    elif kind is Check:
        yield subject.explanation("", _("What it means to go past a limit. You may leave it empty."))
    elif kind is Section and not old:
        yield subject.explanation("", _("The section’s opening paragraph. You may leave it empty."))

    if kind is Step and (not old or old.by_hand):
        about = _("Otherwise a student who calculates is shown its value.")
        yield Flag("asked", _("Ask students to calculate it"), about, original=not (old and old.given))
    if kind is Step and not old:
        yield Flag("result", _("Show it in the table of results"))
    if kind is Choice and not old:
        yield Number("step", _("Step between values"), _("For the automatic design. You may leave it empty."))
    if kind in (Choice, Datum) and not old:
        yield Flag("whole", _("Whole numbers only"))
    if _may_be_dropped(old):
        yield Flag("dropped", _("Leave it out of this edition"))


def _may_be_dropped(part: Any) -> bool:
    if isinstance(part, Step):
        return may_drop_step(part.key)
    return isinstance(part, Prose | Question | Record) or (isinstance(part, Check) and not part.gate)
