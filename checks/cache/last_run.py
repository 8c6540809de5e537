"""The green outcomes of a package's latest runs, for commands that only display them.

They are void once any source file has changed. No gate reads them.
"""

import json
from collections.abc import Iterable, Mapping
from contextlib import suppress
from fractions import Fraction
from functools import cached_property
from pathlib import Path
from typing import Any

from ..claims.deciding import GREEN, Outcome
from ..kernel.grades import Grade
from .sources import folder_digest, tool_digest
from .store import Store

_KEPT = ("id", "status", "uses", "detail", "example", "met", "extremum", "seconds")


class LastRun:
    def __init__(self, folder: Path, overrides: Mapping[str, Fraction]) -> None:
        self._store = Store()
        self._name = f"outcomes {folder} {sorted(overrides.items())}"
        self._sources = folder_digest(folder) + tool_digest()

    def _records(self) -> dict[str, Any]:
        stored = json.loads(self._store.read(self._name) or "{}")
        return dict(stored.get(self._sources, {}))

    @cached_property
    def outcomes(self) -> dict[str, Outcome]:
        return {
            id: Outcome(**record | {"grade": Grade(record["grade"]), "uses": (*record["uses"],)})
            for id, record in self._records().items()
        }

    def keep(self, outcomes: Iterable[Outcome]) -> None:
        """Add these to those of earlier runs of the same sources."""
        records = self._records()
        for outcome in outcomes:
            records.pop(outcome.id, None)
            if outcome.status in GREEN:
                records[outcome.id] = {key: getattr(outcome, key) for key in (*_KEPT, "grade")}
            else:
                self._store.remove(f"views {self._name}")
        with suppress(TypeError, ValueError):  # a scenario may describe an example in any way
            self._store.write(self._name, json.dumps({self._sources: records}).encode())

    def views(self, key: str) -> dict[str, Any]:
        """What was made of the outcomes, and kept under this key."""
        stored = json.loads(self._store.read(f"views {self._name}") or "{}")
        return dict(stored.get(self._sources + key, {}))

    def keep_views(self, key: str, views: Mapping[str, Any]) -> None:
        text = json.dumps({self._sources + key: views}, default=str)
        self._store.write(f"views {self._name}", text.encode())
