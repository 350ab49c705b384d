"""What a request for a file gets: the file, or a page that says how far along it is."""

import io
import logging
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import IO, Any

from django.core.files.storage import default_storage
from django.http import FileResponse, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import render

from clutchlab.jobs.worker import is_stalled
from reports.document.model import Document
from reports.models import StoredFile
from reports.queueing import services
from reports.queueing.services import State

from . import formats

logger = logging.getLogger(__name__)
# HTML and Word are made in the request, but one at a time, which leaves the other threads to pages.
rendering = threading.Lock()
PATIENCE = 0.5  # seconds
waiting = threading.Semaphore(2)
LONGEST_WAIT = 3  # seconds


def wait_if_begun(file: StoredFile) -> bool:
    """A PDF that a worker has in hand comes sooner than a progress page would notice. True if ready."""
    task = services.live_task(file)
    if task and task.started_at and waiting.acquire(blocking=False):
        try:
            until = time.monotonic() + LONGEST_WAIT
            while file.state == State.WAITING and time.monotonic() < until:
                time.sleep(0.05)
                file.refresh_from_db()
        finally:
            waiting.release()
    return file.state == State.READY


@dataclass
class Download:
    request: HttpRequest
    stem: str
    format: str
    back_url: str

    @property
    def name(self) -> str:
        return f"{self.stem}.{self.format}"

    @property
    def watched(self) -> bool:
        """Whether a progress page is asking. It gets a page, so that the browser doesn't go on waiting."""
        return "wait" in self.request.GET

    def address(self, *, wait: bool) -> str:
        query = [f"{name}=1" for name in ("worked", "full") if self.request.GET.get(name) == "1"]
        if wait:
            query.append("wait=1")
        return self.request.path + ("?" + "&".join(query) if query else "")

    def page(self, state: str, status: int, **context: Any) -> HttpResponse:
        context |= {"download": self, "state": state, "file_url": self.address(wait=False)}
        return render(self.request, "delivery/progress.html", context, status=status)

    def waiting_page(self, seconds: int, **context: Any) -> HttpResponse:
        response = self.page("waiting", 202, **context)
        response["Refresh"] = f"{seconds}; url={self.address(wait=True)}"
        response["Retry-After"] = seconds
        return response

    def ready_page(self) -> HttpResponse:
        response = self.page("ready", 200)
        response["Refresh"] = f"0; url={self.address(wait=False)}"
        return response

    def attachment(self, content: IO[bytes]) -> FileResponse:
        content_type = formats.CONTENT_TYPES[self.format]
        return FileResponse(content, as_attachment=True, filename=self.name, content_type=content_type)

    def made_now(self, document: Callable[[], Document]) -> HttpResponseBase:
        if self.watched and not rendering.locked():
            return self.ready_page()
        if self.watched or not rendering.acquire(timeout=PATIENCE):
            return self.waiting_page(2)
        try:
            return self.attachment(io.BytesIO(formats.render(document(), self.format)))
        finally:
            rendering.release()

    def stored(self, file: StoredFile) -> HttpResponseBase | None:
        """None if the storage has lost the file, so that it must be made again."""
        try:
            if self.watched:
                return self.ready_page() if default_storage.exists(file.path) else None
            return self.attachment(default_storage.open(file.path))
        except FileNotFoundError:
            return None
        except OSError as error:
            logger.error("The storage did not give %s: %s", file.path, error)
            return self.page("failed", 503)

    def progress(self, file: StoredFile, **context: Any) -> HttpResponse:
        if self.watched and not file.lab_id and file.state == State.WAITING and wait_if_begun(file):
            return self.ready_page()
        task = services.live_task(file) if file.state == State.WAITING else None
        if task is None:
            services.mark_abandoned(pk=file.pk)
            file.refresh_from_db()
            if file.state == State.FAILED:
                return self.page("failed", 503)
        ahead = services.tasks_ahead(task) if task and not file.lab_id else 0
        # The longer the queue, the less often it is asked about.
        seconds = 2 if file.lab_id else min(1 + ahead // 2, 15)
        return self.waiting_page(seconds, ahead=ahead, stalled=is_stalled(), **context)
