"""The form that a lab's reports have now."""

from typing import Any

from calculations.models import Lab, ReportForm
from reports.document.form import Form
from reports.models import Frames, HouseForm


def form_of(house: HouseForm, kind: str) -> Form:
    is_project = kind == ReportForm.PROJECT
    framed = house.frames == Frames.ALWAYS or (house.frames == Frames.PROJECTS and is_project)
    return Form.from_json({**house.settings, "kind": "project" if is_project else "lab", "frames": framed})


def form_for(lab: Lab) -> Form:
    return form_of(HouseForm.current(), lab.form)


def additions_for(lab: Lab) -> dict[str, Any]:
    """Keywords for `Particulars`."""
    return {"form": form_for(lab), "brief": lab.form == ReportForm.BRIEF}
