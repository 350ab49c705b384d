"""A course project's introduction: the object, the aim and the tasks."""

from django.utils.translation import gettext as _

from calculations.formula.numbers import EXACT
from calculations.formula.text import plain, with_unit
from calculations.methods.solution import Solution
from calculations.methods.wording import default_aim

from .composer import Composer, punctuated, typed_text
from .model import Block, Heading, Listing, Paragraph
from .particulars import Particulars
from .references import basis


def introduction(solution: Solution, particulars: Particulars, composer: Composer) -> list[Block]:
    blocks: list[Block] = [Heading(_("Introduction"), "introduction", new_page=True)]
    if _has_clutch(solution):
        conflict = _(
            "A clutch must carry the engine's peak torque without slipping, yet slip smoothly when the "
            "vehicle moves off. The first calls for a large clamp force; the second wears and heats the "
            "linings, and so limits the pressure on them. Its dimensions are a compromise between the two."
        )
        blocks.append(Paragraph(plain(conflict)))
    blocks += [Paragraph(plain(subject(solution))), *aim(solution, particulars)]
    if not (particulars.task or solution.method.task):
        tasks = punctuated([plain(section.task) for section in solution.sections])
        blocks += [Paragraph(plain(_("To that end, it is required to:")), leads=True), Listing(tasks)]
    return blocks + basis(particulars, composer)


def subject(solution: Solution) -> str:
    values, quantities = solution.values, solution.method.quantities
    if not _has_clutch(solution):
        template = _("The object of the design is the transmission of %(vehicle)s.")
    elif values["z_m"] > 2:
        template = _("The object of the design is a dry two-disc clutch of %(vehicle)s.")
    else:
        template = _("The object of the design is a dry single-disc clutch of %(vehicle)s.")
    vehicle = (
        _("a car of gross mass %(mass)s, whose engine gives %(torque)s")
        if values["vehicle"] == "car"
        else _("a truck of gross mass %(mass)s, whose engine gives %(torque)s")
    )
    mass, torque = (with_unit(values[key], quantities[key].unit, EXACT) for key in ("m_a", "M_emax"))
    return template % {"vehicle": vehicle % {"mass": mass, "torque": torque}}


def aim(solution: Solution, particulars: Particulars) -> list[Block]:
    if _has_clutch(solution) and not (particulars.aim or solution.method.aim):
        usual = _(
            "The aim is to choose the clutch's dimensions, and to show by calculation whether it will work."
        )
        return [Paragraph(plain(usual))]
    return typed_text(_("Aim") + ". " + (particulars.aim or default_aim(solution.sections, solution.method)))


def _has_clutch(solution: Solution) -> bool:
    return any(section.key == "linings" for section in solution.sections)
