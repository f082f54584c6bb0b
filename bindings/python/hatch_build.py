"""Builds the solver into the package."""

import shutil
import subprocess
from pathlib import Path

from hatchling.builders.config import BuilderConfig
from hatchling.builders.hooks.plugin.interface import BuildHookInterface

SOLVER = "src/maxp/solver"


class SolverHook(BuildHookInterface[BuilderConfig]):
    def initialize(self, version: str, build_data: dict[str, list[str]]) -> None:
        root = Path(self.root)
        # Git ignores the folder, and so would the build.
        build_data["artifacts"].append(SOLVER)
        is_from_sdist = (root / "PKG-INFO").exists()
        if is_from_sdist:
            return
        node = shutil.which("node")
        if node is None:
            raise RuntimeError(
                "Building maxp needs Node.js 20 or later, with npm. Install it with `conda install -c "
                "conda-forge nodejs`, with `apt install nodejs npm` (Debian 13 or later), or from "
                "https://nodejs.org."
            )
        shutil.rmtree(root / SOLVER, ignore_errors=True)
        subprocess.run([node, root.parents[1] / "tools/build/build-bridge.mjs", root / SOLVER], check=True)
