"""One cell of a ladder as its author writes it, and what the author must show of it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from ....checks import And, Int, Range, Term, TermError, Value, term, total

level, rung = Int("level"), Int("rung")


@dataclass(frozen=True, eq=False)
class Bins:
    """So many bins in each block, and how many items of each kind they hold.

    A bin of the equilibrium may also hold items from the rung `above` its own.
    """

    copies: Value
    items: Mapping[str, Value]
    above: Mapping[str, Value] = field(default_factory=dict)

    @property
    def count(self) -> Term:
        return total([*self.items.values(), *self.above.values()])


@dataclass(frozen=True, eq=False, kw_only=True)
class Level:
    """The items of one level and one rung, their equilibrium, and their places in OPT.

    An optimal bin that reaches the level has `room` left. It takes the items of `going_on` and
    stays open, or those of one of `ending`. `ratio` is the number of bins of the equilibrium, at
    this level and the later ones, for each such bin. `each_item` says what is known of an item's
    size and of its bin's count and load. Only `sizes` and `room` may depend on the rung.
    """

    sizes: Mapping[str, Value]
    equilibrium: Sequence[Bins]
    going_on: Bins
    ending: Sequence[Bins] = ()
    room: Value
    ratio: Value
    each_item: Callable[[Term, Term, Term], Term]

    @property
    def fillings(self) -> list[Bins]:
        return [self.going_on, *self.ending]

    @property
    def arriving(self) -> Term:
        return total(bins.copies for bins in self.fillings)

    def load(self, items: Mapping[str, Value]) -> Term:
        return total(term(self.sizes[kind]) * number for kind, number in items.items())


@dataclass(frozen=True, eq=False)
class Cell:
    """A level at `rung`, with its neighbours: the rung above it, and the next level."""

    levels: Range
    here: Level
    higher: Level
    after: Level

    def __post_init__(self) -> None:
        here = self.here
        if not here.sizes or not here.equilibrium:
            raise TermError("a level needs a kind of item, and a type of bin in the equilibrium")
        if any(bins.above for bins in here.fillings):
            raise TermError("only a bin of the equilibrium can hold items from the rung above")
        for bins in [*here.equilibrium, *here.fillings]:
            for kind in {*bins.items, *bins.above} - {*here.sizes}:
                raise TermError(f"{kind!r} has no size; the kinds are {', '.join(here.sizes)}")
        for number in self.numbers:
            if number.node.sort != "i":
                raise TermError(f"copies and counts must be integer terms, not {number!r:.200}")
        for value in [*self.numbers, term(here.ratio), here.each_item(level, level, level)]:
            if rung.node.data in value.node.symbols:
                raise TermError(f"only sizes and rooms may depend on the rung, not {value!r:.200}")

    @property
    def numbers(self) -> list[Term]:
        return [
            term(number)
            for bins in [*self.here.equilibrium, *self.here.fillings]
            for number in (bins.copies, *bins.items.values(), *bins.above.values())
        ]

    def load(self, bins: Bins) -> Term:
        own = self.here.load(bins.items)
        return own + self.higher.load(bins.above) if bins.above else own

    def known(self, bins: Bins) -> list[Term]:
        sizes = [self.here.sizes[kind] for kind in bins.items]
        sizes += [self.higher.sizes[kind] for kind in bins.above]
        return [self.here.each_item(term(size), bins.count, self.load(bins)) for size in sizes]

    def fits(self, rungs: Value | None) -> Term:
        """If `rungs` is given, the equilibrium has no bins from that rung on."""
        here, left = self.here, term(self.after.room)
        sizes = [(term(size) > 0) & (term(size) <= 1) for size in here.sizes.values()]
        types = And(*[And(self.load(bins) <= 1, *self.known(bins)) for bins in here.equilibrium])
        return And(
            *sizes,
            types if rungs is None else (rung < rungs).implies(types),
            self.load(here.going_on) + left <= here.room,
            *[self.load(bins) <= here.room for bins in here.ending],
            left >= 0,
        )

    @property
    def counts(self) -> Term:
        here = self.here

        def held(kind: str, types: Sequence[Bins]) -> Term:
            return total(
                term(items[kind]) * bins.copies
                for bins in types
                for items in (bins.items, bins.above)
                if kind in items
            )

        going_on = term(here.going_on.copies)
        bins = total(bins.copies for bins in here.equilibrium)
        return And(
            *{number.node: number >= 0 for number in self.numbers}.values(),
            *[bins.count >= 1 for bins in here.equilibrium],
            going_on >= 1,
            *[held(kind, here.equilibrium) <= held(kind, here.fillings) for kind in here.sizes],
            here.ratio * here.arriving <= bins + going_on * self.after.ratio,
        )
