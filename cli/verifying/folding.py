"""Which definitions of a long statement a reader sees first."""

import re
from collections.abc import Sequence


def name_of(definition: str) -> str:
    return re.split(r"\(| :=", definition)[0]


def nearest_first(definitions: Sequence[str], formulas: Sequence[str]) -> list[str]:
    """Those that the formulas name, then those that these name, and so on; short before long."""
    left, ordered, texts = sorted(definitions, key=len), [], list(formulas)
    while left:
        named = set(re.findall(r"[\w′*∞]+", " ".join(texts)))
        texts = [each for each in left if name_of(each) in named] or left
        ordered += texts
        left = [each for each in left if each not in texts]
    return ordered
