"""Requires the ledger's digests to be the same under each supported Python that this machine has.

    python .ci/digests.py

The claims load with the standard library alone, so the other interpreters need no packages.
"""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path
from types import ModuleType

ROOT = Path(__file__).resolve().parent.parent
VERSIONS = ("3.11", "3.12", "3.13")


def digests() -> dict[str, list[list[str]]]:
    sys.modules["selfishpack"] = package = ModuleType("selfishpack")
    package.__path__ = [str(ROOT)]
    from selfishpack.checks.limits import allow_long_numbers
    from selfishpack.checks.runs.catalogue import Sources, load
    from selfishpack.checks.runs.ledger import statement_of

    allow_long_numbers()
    catalogue = load(Sources("selfishpack.theorems"))
    return {
        id: [
            [key, text] for key, text in statement_of(claim, catalogue) if key in ("digest", "code")
        ]
        for id, claim in catalogue.claims.items()
    }


def interpreter(version: str) -> str | None:
    """On the path, or among pyenv's. A shim that pyenv has not switched on fails to start."""
    pyenv = Path(os.environ.get("PYENV_ROOT") or Path.home() / ".pyenv")
    for found in [
        shutil.which(f"python{version}"),
        *pyenv.glob(f"versions/{version}.*/bin/python"),
    ]:
        if found and not subprocess.run([found, "-c", ""], capture_output=True).returncode:
            return str(found)
    return None


def main() -> int:
    own, differing = digests(), 0
    for version in VERSIONS:
        if sys.version.startswith(version + "."):
            continue
        if (python := interpreter(version)) is None:
            print(f"Python {version}: not found, so not compared")
            continue
        theirs = json.loads(subprocess.check_output([python, __file__, "--print"]))
        ids = sorted(id for id in {*own, *theirs} if own.get(id) != theirs.get(id))
        print(f"Python {version}: {len(ids)} of {len(own)} claims differ", *ids)
        differing += len(ids)
    return int(differing > 0)


if __name__ == "__main__":
    if sys.argv[1:] == ["--print"]:
        print(json.dumps(digests()))
    else:
        sys.exit(main())
