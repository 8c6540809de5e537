"""The Coq files that are not generated, and what can be told from their text."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from ...model.errors import InputError

FOLDER = Path(__file__).parent
_TOKENS = re.compile(r'\(\*|\*\)|"[^"]*"')
_REQUIRE = re.compile(r"(?:\bFrom\s+(\S+)\s+)?\bRequire\s+(?:(?:Import|Export)\s+)?(.*?)\.\s", re.S)


@dataclass(frozen=True)
class Source:
    path: Path

    @cached_property
    def text(self) -> str:
        return self.path.read_text("utf-8")

    @cached_property
    def code(self) -> str:
        """The text with blanks for its comments. Everything keeps its place."""
        pieces, depth, done = [], 0, 0
        for token in _TOKENS.finditer(self.text):
            if token[0] == "(*":
                depth += 1
                if depth == 1:
                    pieces.append(self.text[done : token.start()])
                    done = token.start()
            elif token[0] == "*)" and depth:
                depth -= 1
                if not depth:
                    pieces.append(re.sub(".", " ", self.text[done : token.end()]))
                    done = token.end()
        return "".join([*pieces, self.text[done:], "\n"])

    @cached_property
    def requires(self) -> list[str]:
        """The libraries that it loads. Ours are named without their prefix."""
        return [
            (f"{prefix}.{name}" if prefix else name).removeprefix("Pack.")
            for prefix, names in _REQUIRE.findall(self.code)
            for name in names.split()
        ]

    def place(self, offset: int) -> str:
        return f"{self.path.name}:{self.text.count(chr(10), 0, offset) + 1}"


def by_name(files: Iterable[Path]) -> dict[str, Source]:
    """All files share one logical path, whatever their folders."""
    sources: dict[str, Source] = {}
    for file in sorted(files):
        if (first := sources.setdefault(file.stem, Source(file))).path != file:
            raise InputError(f"{file}: {first.path} has the same name")
    return sources


def checker() -> dict[str, Source]:
    return by_name((FOLDER / "checker").glob("*.v"))
