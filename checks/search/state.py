"""Which shards are known to hold no game, so that an interrupted search can resume."""

from typing import Any

from ...model import InputError
from .question import Question, Shape

FORMAT = "selfishpack-search-state"
FORMAT_VERSION = 1
"""This must change whenever shards change their meaning, or an old verdict cannot be trusted."""


def _key(bins: int, optimum: int, shape: Shape) -> str:
    return f"{bins}/{optimum}:{'+'.join(map(str, shape))}"


class State:
    """Item by item, a shard does not depend on `max_items`, so a search can also be extended."""

    def __init__(self, question: Question) -> None:
        self.settings = {
            "equilibrium": question.equilibrium,
            "weights": question.weights,
            "max_size": str(question.max_size),
            "max_per_bin": question.max_per_bin,
            "item_types": question.item_types,
            "max_items": question.max_items if question.item_types else None,
        }
        self._empty: dict[str, None] = {}

    def __len__(self) -> int:
        return len(self._empty)

    def is_empty(self, bins: int, optimum: int, shape: Shape) -> bool:
        return _key(bins, optimum, shape) in self._empty

    def mark_empty(self, bins: int, optimum: int, shape: Shape) -> None:
        self._empty[_key(bins, optimum, shape)] = None

    def to_json(self) -> dict[str, Any]:
        head = {"format": FORMAT, "format_version": FORMAT_VERSION, "settings": self.settings}
        return {**head, "empty_shards": list(self._empty)}

    def restore(self, document: object) -> None:
        if not isinstance(document, dict) or document.get("format") != FORMAT:
            raise InputError("this is not the state of a search")
        if document.get("format_version") != FORMAT_VERSION:
            raise InputError(f"its format version is not {FORMAT_VERSION}, the one that is read")
        settings, shards = document.get("settings"), document.get("empty_shards")
        is_whole = isinstance(shards, list) and all(isinstance(key, str) for key in shards)
        if not is_whole or not isinstance(settings, dict):
            raise InputError('it is damaged: "settings" or "empty_shards" is missing or malformed')
        for name, value in self.settings.items():
            if name not in settings or settings[name] != value:
                raise InputError(f"it belongs to another search: {name} differs")
        self._empty.update(dict.fromkeys(document["empty_shards"]))
