"""The manual's 14 topics. Keys are stored with students' answers: never rename or reuse one."""

from collections.abc import Mapping
from dataclasses import dataclass

from django.utils.translation import gettext_lazy as _

from calculations.formula.words import Words


@dataclass(frozen=True)
class Topic:
    title: Words
    questions: Mapping[str, Words]


def _topic(title: Words, **questions: Words) -> Topic:
    return Topic(title, questions)


TOPICS = (
    _topic(
        _("What a clutch is for"),
        purpose_tasks=_("What does the clutch do when a vehicle moves off, changes gear and stops?"),
        purpose_overload=_("How does a friction clutch protect the transmission from overload?"),
    ),
    _topic(
        _("Requirements and types of clutch"),
        types_requirements=_("What is required of a clutch, and which features of its design provide it?"),
        types_classes=_("By what features are clutches classified? Classify the clutch of your variant."),
        types_two_discs=_("When is a clutch given two driven discs, and what are the drawbacks?"),
    ),
    _topic(
        _("Main dimensions of a clutch"),
        size_outer=_("What limits the outer diameter of a friction lining from below, and what from above?"),
        size_ratio=_("Why are the linings for fast engines made as narrower rings?"),
        size_radius=_("What is the mean friction radius, and how does it affect the clamp force needed?"),
    ),
    _topic(
        _("Main parameters of a clutch"),
        parameters_reserve=_(
            "What does the safety factor of a clutch show? What happens if it is too low, or too high?"
        ),
        parameters_torque=_("On which quantities does the static friction torque of a clutch depend?"),
        parameters_pressure=_("Why is the pressure on the linings limited, and how can it be lowered?"),
    ),
    _topic(
        _("Load indicators of a clutch"),
        load_work=_("What is slip work, where does its energy go, and what makes it greater?"),
        load_heating=_("Why is heating checked on the pressure plate, and how does overheating do harm?"),
        load_gear=_("How does the slip work change if the vehicle moves off in second gear, and why?"),
    ),
    _topic(
        _("Pressure springs"),
        springs_kinds=_("Which kinds of pressure spring are used in clutches, and where are they placed?"),
        springs_wear=_("How does lining wear change the clamp force of coil and of diaphragm springs?"),
    ),
    _topic(
        _("Coil springs"),
        coil_rate=_("How do the wire diameter, coil diameter and number of coils affect a spring's rate?"),
        coil_stress=_("In which state of the clutch is a coil spring stressed most, and by what stress?"),
        coil_index=_("What is the index of a coil spring, and why is it kept within limits?"),
    ),
    _topic(
        _("Diaphragm springs"),
        diaphragm_merits=_("What are the merits and drawbacks of a diaphragm spring against coil springs?"),
        diaphragm_shape=_(
            "How does the ratio of cone height to thickness shape a diaphragm spring's characteristic?"
        ),
        diaphragm_point=_("Where on a diaphragm spring's characteristic is its working point set, and why?"),
    ),
    _topic(
        _("Driving and driven discs"),
        discs_driving=_("How does torque reach the pressure plate, and why is the plate made massive?"),
        discs_driven=_("What does a driven disc consist of, and why must its moment of inertia be small?"),
        discs_damper=_("What is the torsional damper for, and what do its springs and friction rings do?"),
    ),
    _topic(
        _("Release levers"),
        levers_ratio=_("What do the release levers do, and how is their ratio found?"),
        levers_setting=_("Why must the tips of the release levers lie in one plane?"),
    ),
    _topic(
        _("Types of clutch actuation"),
        actuation_types=_("Compare mechanical and hydraulic clutch actuation. Where is each used?"),
        actuation_booster=_("When does clutch actuation need a booster, and which boosters are used?"),
        actuation_bore=_(
            "How is the bore of an air booster found, and what force does it leave to the driver?"
        ),
    ),
    _topic(
        _("Requirements on clutch actuation"),
        pedal_limits=_("Why are both the force on the clutch pedal and its travel limited?"),
        pedal_play=_("What is the pedal's free travel for, and how does lining wear change it?"),
        pedal_curve=_(
            "With a diaphragm spring, why does the pedal lighten towards the floor, and grow heavier with "
            "wear?"
        ),
    ),
    _topic(
        _("Ratios and forces of mechanical actuation"),
        mechanical_ratio=_("How is the overall ratio of mechanical actuation found from its lever arms?"),
        mechanical_force=_("How are the pedal force and the pedal travel found for mechanical actuation?"),
    ),
    _topic(
        _("Ratios and forces of hydraulic actuation"),
        hydraulic_ratio=_("How do the bores of the two cylinders enter the ratio of hydraulic actuation?"),
        hydraulic_force=_("How are the fluid pressure and the pedal force found for hydraulic actuation?"),
        hydraulic_air=_("Why does air in hydraulic actuation keep the clutch from releasing fully?"),
    ),
)
