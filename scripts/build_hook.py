"""Puts into a wheel what a checkout keeps outside the package, and the compiled translations."""

import runpy
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class AssetsHook(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":
            return
        root = Path(self.root)
        catalogues = runpy.run_path(str(root / "clutchlab" / "catalogues.py"))
        catalogues["compile_catalogues"]()
        included = build_data["force_include"]
        included[str(catalogues["COMPILED"])] = "clutchlab/locale/uk/LC_MESSAGES/django.mo"
        for folder in ("templates", "static", "fixtures"):
            included[str(root / folder)] = f"clutchlab/assets/{folder}"
