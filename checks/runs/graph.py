"""Which claims rest on which, whether a run found that out or the ledger recorded it."""

import re
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property

from ...model.errors import InputError
from ..kernel.grades import Grade, overall_grades
from ..kernel.terms import Rejected
from .catalogue import paper_order


class Graph:
    """Claims with their own grades, None if they do not hold, and the claims that they use."""

    def __init__(
        self, grades: Mapping[str, Grade | None], uses: Mapping[str, Sequence[str]]
    ) -> None:
        self.grades, self.uses = grades, uses

    @cached_property
    def overall(self) -> dict[str, Grade | None]:
        try:
            return overall_grades(self.grades, self.uses)
        except Rejected as error:
            raise InputError(str(error)) from None

    @cached_property
    def used_by(self) -> dict[str, list[str]]:
        users: dict[str, list[str]] = {}
        for id, premises in self.uses.items():
            for premise in premises:
                users.setdefault(premise, []).append(id)
        return users

    def below(self, *ids: str) -> list[str]:
        """All that these claims rest on, the nearest first."""
        return list(_reached(ids, self.uses))

    def above(self, *ids: str) -> list[str]:
        """All that rests on these claims, the nearest first."""
        return list(_reached(ids, self.used_by))

    def weakest_links(self, id: str) -> list[str]:
        """The claims whose evidence holds this one's overall grade down, the nearest first."""
        grade = self.overall[id]
        if grade is Grade.CERTIFIED:
            return []
        weakest = [other for other in (id, *self.below(id)) if self.grades[other] == grade]
        # A statement in parts only repeats the grade of a part.
        return [
            other
            for other in weakest
            if not any(
                part.startswith(other + "/") and part in weakest for part in self.uses[other]
            )
        ]

    @cached_property
    def conclusions(self) -> set[str]:
        """Results without a number, such as 4/final-bound, that only build on numbered ones."""
        numbered = [id for id in self.uses if is_headline(id.partition("/")[0])]
        ends = set(self.above(*numbered)) - set(self.below(*numbered))
        return {id for id in ends if re.fullmatch(r"\d+/[^/]+", id)}

    def headlines(self, ids: Iterable[str]) -> list[str]:
        """The ids by which a reader knows these claims: parts give way to their statement.

        Beside numbered statements and other results, auxiliary lemmas are left out.
        """
        chosen = set(ids)
        wholes = {id for id in chosen if id.rpartition("/")[0] not in chosen}
        main = {id for id in wholes if is_headline(id) or id in self.conclusions}
        return sorted(main or wholes, key=paper_order)

    def affected_by(self, id: str) -> list[str]:
        return self.headlines(self.above(id))

    def path(self, id: str, premise: str) -> list[str]:
        """A shortest chain of uses from a claim to one that it rests on."""
        came_from, chain = _reached([id], self.uses), [premise]
        while chain[-1] != id:
            chain.append(came_from[chain[-1]])
        return chain[::-1]


def _reached(start: Iterable[str], edges: Mapping[str, Sequence[str]]) -> dict[str, str]:
    """Breadth first: each id that is reached, with the one that led to it."""
    queue, came_from = list(start), dict[str, str]()
    for id in queue:
        for other in edges.get(id, ()):
            if other not in came_from:
                came_from[other] = id
                queue.append(other)
    return came_from


def is_headline(id: str) -> bool:
    """Whether this is a numbered statement or a new result."""
    return re.fullmatch(r"\d+\.\d+|beyond/[^/]+(/exact)?", id) is not None
