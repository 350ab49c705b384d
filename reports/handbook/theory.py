"""A short theory of clutches."""

from dataclasses import dataclass

from django.utils.translation import gettext_lazy as _

from calculations.formula.words import Words


@dataclass(frozen=True)
class Part:
    anchor: str
    title: Words
    paragraphs: tuple[Words, ...]
    terms: tuple[tuple[Words, Words], ...] = ()
    scheme: bool = False  # the scheme of a clutch follows the paragraphs


PURPOSE = Part(
    "purpose",
    _("What a clutch is for"),
    (
        _(
            "A piston engine gives no useful torque below its idling speed, while a vehicle starts from "
            "rest. The clutch bridges that gap: it slips, passing torque, until the speeds of its two "
            "sides are equal. It also parts the engine from the gearbox for a gear change or a stop, and "
            "by slipping under a sudden load it limits the torque that the transmission must bear."
        ),
        _(
            "The usual clutch is dry and normally engaged. Springs clamp a driven disc, faced with friction "
            "linings, between the flywheel and a pressure plate, and the disc's hub turns the gearbox input "
            "shaft through splines. The pedal moves the release bearing, whose levers draw the plate back "
            "and free the disc."
        ),
        _(
            "The torque that a clutch can carry is the product of the clamp force, the friction "
            "coefficient, the mean friction radius and the number of friction pairs. A designer makes it "
            "greater than the engine's peak torque by a safety factor, and then checks that the linings, "
            "springs and splines bear the resulting forces and the heat of slipping."
        ),
    ),
    scheme=True,
)

TYPES = Part(
    "types",
    _("Types of clutch"),
    (_("Clutches are classified by several independent features."),),
    (
        (
            _("How torque is passed"),
            _(
                "By friction, by a fluid, or by a magnetic field. Friction clutches prevail with manual "
                "gearboxes: they are light, and lose no power once engaged."
            ),
        ),
        (
            _("Friction surfaces"),
            _(
                "Discs, cones or drums, running dry or in oil. A cone's wedge action gives more torque for "
                "the same axial force, but makes a clean release harder."
            ),
        ),
        (
            _("Number of driven discs"),
            _(
                "One, two or many. A second disc doubles the friction pairs where a larger diameter would "
                "not fit, at the cost of length, inertia and poorer cooling."
            ),
        ),
        (
            _("Source of the clamp force"),
            _(
                "Coil springs round the rim, a central spring, a diaphragm spring, or centrifugal weights. "
                "Coil springs weaken steadily as the linings wear; a diaphragm spring holds its force, and "
                "its petals serve as the release levers."
            ),
        ),
        (
            _("Actuation"),
            _(
                "Mechanical, by rods or a cable, or hydraulic; with or without a spring, vacuum or air "
                "booster; worked by the driver or automatically."
            ),
        ),
    ),
)

REQUIREMENTS = Part(
    "requirements",
    _("Requirements on a clutch"),
    (_("The requirements pull against one another, so every design is a compromise."),),
    (
        (
            _("Reliable torque transfer"),
            _("An engaged clutch must not slip, even with worn linings and tired springs."),
        ),
        (
            _("Smooth engagement"),
            _(
                "Torque must build up gradually, with no jerk or stall. But the longer the slip, the more "
                "heat and wear."
            ),
        ),
        (
            _("Clean release"),
            _("A released clutch must not drag, or gears engage with a clash and synchronisers wear."),
        ),
        (
            _("Light driven parts"),
            _("The less their moment of inertia, the quicker and softer a gear change."),
        ),
        (
            _("Heat removal"),
            _(
                "Slip work becomes heat, which the flywheel and pressure plate must absorb and shed. Hot "
                "linings lose friction and wear fast."
            ),
        ),
        (
            _("Protection of the transmission"),
            _(
                "The clutch must slip under a shock load, which bounds the safety factor from above, and "
                "its damper must calm torsional vibration."
            ),
        ),
        (
            _("Easy control"),
            _("The pedal's force and travel must be moderate, and adjustment simple or automatic."),
        ),
        (
            _("Strength and balance"),
            _("Parts must stand the highest engine speed, and the assembly must run without vibration."),
        ),
    ),
)

THEORY = (PURPOSE, TYPES, REQUIREMENTS)
