"""Where the method departs from what its sources print. No result of a shipped variant may appear here."""

from typing import NamedTuple

from django.utils.translation import gettext_lazy as _

from calculations.formula.words import Words


class Erratum(NamedTuple):
    work: str  # a key of WORKS
    place: Words
    printed: Words
    used: Words
    key: str = ""  # the quantity that it bears on
    needs: str = ""  # a quantity that only the methods which mend it have


ERRATA = (
    Erratum(
        "manual",
        _("formula (1.2)"),
        _("An extra factor of 2 beside {z_m}, which halves the clamp force."),
        _("The formula of the manual's own Task 1, without that factor."),
        "P_sum",
    ),
    Erratum(
        "manual",
        _("formula (1.3)"),
        _("The ring's area lacks the divisor 4."),
        _("The true area of the ring."),
        "F_fr",
    ),
    Erratum(
        "manual",
        _("the text of Task 1"),
        _("The pressure “must exceed” its limit."),
        _("The pressure must not exceed its limit."),
        "q",
    ),
    Erratum(
        "manual",
        _("engine speed at the start"),
        _("The speeds for petrol and diesel engines have changed places."),
        _("The speeds as in {jetta} and {slip_paper}."),
        "omega_start",
    ),
    Erratum(
        "manual",
        _("the text of Task 2"),
        _("A density of 7.85·10⁶ kg/mm³."),
        _("A density of 7.85·10⁻⁶ kg/mm³."),
        "rho_plate",
    ),
    Erratum(
        "manual",
        _("formula (1.21)"),
        _("A bending term whose units are not those of a stress; the cone angle taken over {ds_b} − {ds_e}."),
        _("A petal bends as a beam; the angle is taken over {ds_b} − {ds_a}, which gives the stated 10…12°."),
        "ds_sigma_bend",
    ),
    Erratum(
        "manual",
        _("section 1.1 and Task 1"),
        _("A pressure of 0.15…0.30 MPa, and then a limit of 0.18…0.35 MPa."),
        _("A design fails above 0.35 MPa, and aims at 0.15…0.30 MPa."),
        "q",
        needs="v_rim",
    ),
    Erratum(
        "manual",
        _("table A.1"),
        _(
            "Letters for digits in row 24; ten times the possible peak torque in row 35; a peak torque below "
            "the torque at peak power in rows 27–30 and 36; row 40 repeats row 10."
        ),
        _(
            "The letters are read as digits. Row 35 is held back until an administrator corrects or "
            "confirms it. The other rows are used, with a warning."
        ),
    ),
    Erratum(
        "jetta",
        _("the spring's proportions"),
        _("{ds_b}/{ds_h} = 75…100 and {ds_b}/{ds_c} = 1.2…1.5."),
        _("These ranges apply to 2{ds_b}/{ds_h} and {ds_b}/{ds_a}, as in real springs."),
        "ds_a",
    ),
    Erratum(
        "jetta",
        _("formula (2.11)"),
        _("The resistance torque is multiplied by the efficiency."),
        _("It is divided by the efficiency."),
        "M_psi",
    ),
    Erratum(
        "jetta",
        _("rolling resistance"),
        _("A speed in m/s is put into a law that takes km/h."),
        _("The speed in km/h."),
        "f_1",
        needs="u_top",
    ),
    Erratum(
        "jetta",
        _("formula (2.17)"),
        _("The damper is sized on its preload torque."),
        _("It is sized on the clutch's friction torque."),
        "dm_M",
    ),
    Erratum(
        "jetta",
        _("formula (2.23)"),
        _("A shaft diameter that the formula doesn't give."),
        _("The diameter by the formula."),
        "shaft_d",
    ),
    Erratum(
        "jetta",
        _("table 2.1"),
        _("Spring forces found without {ds_kappa}, for a spring with {ds_c} < {ds_a}."),
        _("The full characteristic, with the pivot on the solid ring."),
        "ds_kappa",
    ),
    Erratum(
        "jetta",
        _("its conclusions"),
        _("The clutch is called acceptable at a pressure of 2.4 MPa and a heating of 135 °C."),
        _("Both are many times their limits, and its 22 splines 10 mm wide don't fit round the shaft."),
        "dt_plate",
    ),
    Erratum(
        "zil",
        _("the hub"),
        _("8 splines 70 mm long are stated, but 10 splines 60 mm long are used."),
        _("Its results are reproduced with the sizes that it used."),
        "sp_sigma",
    ),
    Erratum(
        "zil",
        _("its diaphragm spring"),
        _("A stress below 1175 MPa."),
        _("We can't reproduce it: the spring that fits its forces has 1271 MPa in the ring alone."),
        "ds_sigma_ring",
    ),
    Erratum(
        "cone_paper",
        _("formula (6)"),
        _("Every ring bears the whole clamp force."),
        _("The rings share the force. Both torques are shown, and the check uses the shared one."),
        "cone_T_shared",
    ),
)
