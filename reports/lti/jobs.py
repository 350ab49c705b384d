"""What the layers below queue by name."""

from calculations.models import Assignment

from .grades import queue_grades


def grade_changed(*, assignment_id: int) -> None:
    if assignment := Assignment.objects.filter(pk=assignment_id).first():
        queue_grades(assignment.lab.lti_activities.all(), student=assignment.student_id)
