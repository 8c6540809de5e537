"""A `proving` block: the variables that it fixes, and then the fact that it has shown."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager
from inspect import signature
from typing import Any

from ..language.terms import TermError
from .automation import Stuck
from .facts import Fact


class Block(Fact):
    """Unpacks into the block's variables. Once the block has ended, it is the block's fact."""

    def __init__(
        self, steps: AbstractContextManager[tuple[Any, ...]], result: Callable[[], Fact]
    ) -> None:
        self._steps, self._result = steps, result
        self._variables: tuple[Any, ...] = ()
        self._shown: Fact | None = None

    def __enter__(self) -> "Block":
        self._variables = self._steps.__enter__()
        return self

    def __exit__(self, *error: Any) -> None:
        self._steps.__exit__(*error)
        if error[0] is None:
            self._shown = self._result()

    def __getattribute__(self, name: str) -> Any:
        if name not in ("formula", "assumptions", "lines"):
            return super().__getattribute__(name)
        if self._shown is None:
            raise Stuck("a block is a fact only after its `with` statement has ended")
        return getattr(self._shown, name)

    def __iter__(self) -> Iterator[Any]:
        return iter(self._variables)

    def __getitem__(self, position: Any) -> Any:
        return self._variables[position]

    def __len__(self) -> int:
        return len(self._variables)

    def __bool__(self) -> bool:
        return True


def applied_in(block: Block, given: Any) -> Any:
    """A function of the block's first variables, at these; anything else as it is."""
    if not callable(given):
        return given
    wanted = len(signature(given).parameters)
    if wanted > len(block):
        raise TermError(f"a function takes {wanted} variables, and the formula fixes {len(block)}")
    return given(*block[:wanted])
