"""Arguments for upper bounds on the SPO-PoA, as data. The module `search` finds them."""

from .argument import (
    Argument,
    Case,
    Kind,
    Move,
    Repacking,
    Roomy,
    SmallItem,
    Split,
    Within,
    as_json,
    read_argument,
)

__all__ = [
    "Argument",
    "Case",
    "Kind",
    "Move",
    "Repacking",
    "Roomy",
    "SmallItem",
    "Split",
    "Within",
    "as_json",
    "read_argument",
]
