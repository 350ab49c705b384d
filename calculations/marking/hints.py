"""A slip in words. A hint holds no number, and doesn't say which way the answer is off."""

from collections.abc import Sequence

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculations.methods.known import NEWEST
from calculations.methods.method import Method

from .slips import Slip

SLIPS = {
    "power_of_ten": _("Units or a power of ten"),
    "factor": _("A factor left out"),
    "diameter": _("Diameter for radius"),
    "radius": _("Radius for diameter"),
    "rpm": _("rpm for rad/s"),
    "square": _("A forgotten square"),
    "power": _("A wrong power"),
    "root": _("A forgotten root"),
    "term": _("A term left out"),
    "rounding": _("Wrong rounding"),
    "angle": _("Degrees and radians"),
    "logarithm": _("The wrong logarithm"),
    "sign": _("A wrong sign"),
    "inverted": _("An inverted fraction"),
}
_HINTS = {
    "power_of_ten": _("It seems to be off by a power of ten: check the units, such as mm for m."),
    "factor": _("A factor seems to be left out%(about)s."),
    "diameter": _("A diameter seems to be taken for a radius%(about)s."),
    "radius": _("A radius seems to be taken for a diameter%(about)s."),
    "rpm": _("Revolutions a minute (rpm) and rad/s seem to be mixed up."),
    "square": _("A square seems to be forgotten%(about)s."),
    "power": _("A power seems to be forgotten or wrong%(about)s."),
    "root": _("The root seems to be forgotten, or of the wrong degree."),
    "term": _("A term seems to be left out%(about)s."),
    "rounding": _("Check the rounding: the brackets in the formula say which way it goes."),
    "angle": _("Degrees and radians seem to be mixed up: check the calculator’s mode."),
    "logarithm": _("The natural and the decimal logarithm seem to be mixed up."),
    "sign": _("A plus and a minus seem to be mixed up."),
    "inverted": _("A fraction seems to be upside down."),
}
_MOST_NAMES = 3


def hint_for(slips: Sequence[Slip], method: Method = NEWEST) -> str:
    if not slips:
        return gettext("No usual slip explains this number. Check what you put in, and work it out again.")
    first, *others = (str(_HINTS[slip.kind]) % {"about": _named(slip.about, method)} for slip in slips)
    return " ".join([first, *(gettext("Or else: %(hint)s") % {"hint": o[0].lower() + o[1:]} for o in others)])


def _named(keys: Sequence[str], method: Method) -> str:
    names = [str(method.quantities[key].name) for key in keys if key in method.quantities]
    return f" ({', '.join(names)})" if 0 < len(names) <= _MOST_NAMES else ""
