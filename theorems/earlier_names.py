"""Keeps importable the modules that an earlier manual named, under the names that it gave."""

import importlib
import sys
from collections.abc import Sequence
from importlib.machinery import ModuleSpec
from types import ModuleType

MOVED = {
    "anarchy_lower_bound": "paper.s4_anarchy.lower_bound",
    "strong_lower_bounds": "paper.s5_strong_equilibria.lower_bounds",
    "pareto_lower_bound": "paper.s6_pareto.lower_bound",
}


class EarlierNames:
    """An import hook. Loading a file again under a second name would state its claims twice."""

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        folder, dot, rest = name.removeprefix(f"{__package__}.").partition(".")
        if not name.startswith(f"{__package__}.") or folder not in MOVED:
            return None
        today = f"{__package__}.{MOVED[folder]}{dot}{rest}"
        return ModuleSpec(name, self, loader_state=today)  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        assert module.__spec__ is not None
        sys.modules[module.__name__] = importlib.import_module(module.__spec__.loader_state)
