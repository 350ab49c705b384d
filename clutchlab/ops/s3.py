"""Files in an S3 bucket, with a limit on every call and a check of what comes back."""

import base64
import errno
import hashlib
import mimetypes
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import datetime
from functools import cached_property
from tempfile import SpooledTemporaryFile
from typing import Any

from botocore.config import Config
from botocore.exceptions import BotoCoreError, ClientError
from django.core.files import File
from storages.backends.s3 import S3Storage

from clutchlab.jobs.deadlines import Call, deadline, watched
from clutchlab.jobs.stored import StorageError

from .s3_framing import unframed

SECONDS = 8.0  # for a call with its one retry, and again for each piece of a file
PIECE = 1 << 20
REST = 5.0  # seconds after a failure in which calls fail at once


class CheckedS3Storage(S3Storage):
    """A missing or damaged file is a FileNotFoundError, and any other failure a StorageError."""

    def __init__(self, **options: Any) -> None:
        config = Config(
            connect_timeout=SECONDS / 2,
            read_timeout=SECONDS,
            retries={"mode": "standard", "total_max_attempts": 2},
            # By default boto3 frames an upload with a checksum, which many servers refuse or store.
            request_checksum_calculation="when_required",
            response_checksum_validation="when_required",
        )
        super().__init__(**options, client_config=config)
        self.connecting = threading.Lock()
        self.failure, self.resting_until = "", 0.0

    @cached_property
    def connection(self) -> Any:
        """One for all threads: only its client is used, which is safe to share."""
        with self.connecting:
            connection = super().connection
        # botocore has no public way to its sockets.
        pools = connection.meta.client._endpoint.http_session._pool_classes_by_scheme
        for scheme, pool in pools.items():
            pools[scheme] = type(pool.__name__, (pool,), {"ConnectionCls": watched(pool.ConnectionCls)})
        return connection

    def ask(self, action: str, name: str, **more: Any) -> Any:
        method = getattr(self.connection.meta.client, action)
        return method(Bucket=self.bucket_name, Key=self._normalize_name(name), **more)

    @contextmanager
    def calling(self, name: str, pieces: int = 1) -> Iterator[Call]:
        if time.monotonic() < self.resting_until:
            raise StorageError(self.failure)
        self.connection  # noqa: B018 - loading boto3's tables is no part of the call's time
        try:
            with deadline(SECONDS * pieces, "s3") as call:
                yield call
        except ClientError as error:
            if error.response["Error"].get("Code") in ("404", "NoSuchKey"):
                raise FileNotFoundError(errno.ENOENT, "The bucket has no such file", name) from None
            raise StorageError(f"S3 refused: {error}") from error
        except (BotoCoreError, TimeoutError) as error:
            self.failure, self.resting_until = f"S3 does not answer: {error}", time.monotonic() + REST
            raise StorageError(self.failure) from error

    def _save(self, name: str, content: File) -> str:
        sha256, md5 = hashlib.sha256(), hashlib.md5(usedforsecurity=False)
        with SpooledTemporaryFile(8 * PIECE) as body:
            for piece in content.chunks():
                data = piece.encode() if isinstance(piece, str) else piece
                body.write(data)
                sha256.update(data)
                md5.update(data)
            with self.calling(name, pieces=1 + body.tell() // PIECE):
                body.seek(0)
                self.ask(
                    "put_object",
                    name,
                    Body=body,
                    ContentMD5=base64.b64encode(md5.digest()).decode(),
                    ContentType=mimetypes.guess_type(name)[0] or self.default_content_type,
                    Metadata={"sha256": sha256.hexdigest()},
                )
        try:
            self.fetch(name, sha256.hexdigest()).close()
        except FileNotFoundError as error:
            raise StorageError(f"S3 did not keep {name} as it was sent.") from error
        return name

    def _open(self, name: str, mode: str = "rb") -> File:
        return self.fetch(name)

    def fetch(self, name: str, expected: str = "") -> File:
        """The whole file, so that a reader can't be left waiting halfway through."""
        body, sha256 = SpooledTemporaryFile(8 * PIECE), hashlib.sha256()  # noqa: SIM115 - the caller closes it
        with self.calling(name) as call:
            answer = self.ask("get_object", name)
            for piece in answer["Body"].iter_chunks(PIECE):
                body.write(piece)
                sha256.update(piece)
                if len(piece) == PIECE:
                    call.renew()
        body.seek(0)
        noted = {key.lower(): value for key, value in answer.get("Metadata", {}).items()}
        if not (expected := expected or noted.get("sha256", "")):
            return File(unframed(body), name)
        if sha256.hexdigest() != expected:
            body.close()
            raise FileNotFoundError(errno.ENOENT, "The stored file is damaged", name)
        return File(body, name)

    def head(self, name: str) -> Any:
        with self.calling(name):
            return self.ask("head_object", name)

    def exists(self, name: str) -> bool:
        try:
            return bool(self.head(name))
        except FileNotFoundError:
            return False

    def size(self, name: str) -> int:
        return int(self.head(name)["ContentLength"])

    def get_modified_time(self, name: str) -> datetime:
        return self.head(name)["LastModified"]

    def delete(self, name: str) -> None:
        with suppress(FileNotFoundError), self.calling(name):
            self.ask("delete_object", name)

    def listdir(self, name: str) -> tuple[list[str], list[str]]:
        with self.calling(name, pieces=10):  # a page for each thousand names
            return super().listdir(name)
