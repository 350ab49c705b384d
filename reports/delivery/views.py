from django.http import Http404, HttpRequest, HttpResponse


def submission(request: HttpRequest, pk: int, format: str = "") -> HttpResponse:
    raise Http404


draft = lab_zip = submission
