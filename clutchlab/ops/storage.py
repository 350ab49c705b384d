"""Storage for users' files and for the product's static ones."""

from pathlib import Path
from typing import Any

from django.core.files import File
from django.core.files.storage import FileSystemStorage
from whitenoise.compress import Compressor
from whitenoise.storage import CompressedManifestStaticFilesStorage

from clutchlab.jobs.stored import stored_names as stored_names

from .folder import whole_file


class DurableStorage(FileSystemStorage):
    """Saves as S3 does: under the very name given, and either whole and on the disk or not at all."""

    def get_available_name(self, name: str, max_length: int | None = None) -> str:
        return name

    def _save(self, name: str, content: File) -> str:
        target = Path(self.path(name))
        target.parent.mkdir(parents=True, exist_ok=True)
        with whole_file(target) as file:
            file.writelines(content.chunks())
        return name


class StaticStorage(CompressedManifestStaticFilesStorage):
    """Hashed, compressed names once `serve` has collected the files, and plain names until then."""

    # Only url() in styles is rewritten: the libraries ship without the source maps that they name.
    patterns = (("*.css", (r"""(?P<matched>url\(['"]{0,1}\s*(?P<url>.*?)["']{0,1}\))""",)),)

    keep_only_hashed_files = True  # plain names are served from their sources

    def create_compressor(self, **options: Any) -> Compressor:
        # Brotli would save a sixth more, and add ten seconds to the first start.
        return Compressor(use_brotli=False, **options)

    def stored_name(self, name: str) -> str:
        return str(self.hashed_files.get(self.hash_key(name), name))
