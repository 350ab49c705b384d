"""The two calls to a platform's gradebook."""

from datetime import datetime
from decimal import Decimal
from typing import Any
from urllib.parse import urlencode

from pylti1p3.assignments_grades import AssignmentsGradesService
from pylti1p3.grade import Grade

from .connector import RESULT_SCOPE, SCORE_SCOPE, connected
from .failures import PlatformError, failure
from .models import Activity

CLOSE_ENOUGH = 0.001  # of the maximum: a platform rounds


def post_score(activity: Activity, sub: str, points: Decimal, comment: str, stamp: datetime) -> None:
    """Raises PlatformError."""
    if not (activity.line_item and SCORE_SCOPE in activity.scopes):
        raise failure("no_column")
    grade = (
        Grade()
        .set_user_id(sub)
        .set_score_given(float(points))
        .set_score_maximum(activity.lab.max_grade)
        .set_comment(comment)
        .set_activity_progress("Completed")
        .set_grading_progress("FullyGraded")  # with any other, Moodle erases the grade
        .set_timestamp(stamp.isoformat(timespec="milliseconds"))
    )
    with connected(activity.course.platform, SCORE_SCOPE) as connector:
        endpoint: Any = {"scope": [SCORE_SCOPE], "lineitem": activity.line_item}
        AssignmentsGradesService(connector, endpoint).put_grade(grade)


def results_address(line_item: str, sub: str) -> str:
    path, _mark, query = line_item.partition("?")
    return f"{path.rstrip('/')}/results?{query}{'&' if query else ''}{urlencode({'user_id': sub})}"


def shows_another(activity: Activity, sub: str, points: Decimal) -> bool:
    """Moodle accepts a score for a grade that a teacher has overridden, and goes on showing theirs."""
    if RESULT_SCOPE not in activity.scopes:
        return False
    address = results_address(activity.line_item, sub)
    try:
        with connected(activity.course.platform, RESULT_SCOPE) as connector:
            accept = "application/vnd.ims.lis.v2.resultcontainer+json"
            results: Any = connector.make_service_request([RESULT_SCOPE], address, accept=accept)["body"]
            shares = [
                result["resultScore"] / result["resultMaximum"]
                for result in results
                if str(result["userId"]) == sub and result["resultMaximum"]
            ]
    except PlatformError:
        return False  # the score was taken, and that is all that we know
    return any(abs(share - float(points) / activity.lab.max_grade) > CLOSE_ENOUGH for share in shares)
