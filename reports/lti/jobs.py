"""What the layers below queue by name."""

from calculations.models import Assignment

from .grades import queue_grades
from .moves import activities_of


def grade_changed(*, assignment_id: int) -> None:
    if assignment := Assignment.objects.filter(pk=assignment_id).first():
        queue_grades(activities_of(assignment), student=assignment.student_id)
