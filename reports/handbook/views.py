from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import get_language
from django.views.decorators.http import require_safe

from clutchlab.accounts.access import sign_in_required

from .page import page_body


@sign_in_required
@require_safe
def method(request: HttpRequest) -> HttpResponse:
    return render(request, "handbook/method.html", {"body": page_body(get_language())})
