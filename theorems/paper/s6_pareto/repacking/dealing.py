"""Objects 0, …, N − 1 can be dealt into groups of given sizes, if there are enough of them."""

from collections.abc import Callable
from fractions import Fraction

from .....checks import (
    And,
    Count,
    Example,
    ExistsMap,
    ForAll,
    Function,
    If,
    Int,
    Min,
    Proof,
    Range,
    Sum,
    Term,
    Value,
    claim,
    substituted,
)
from ....library.counting import sums

Map = Callable[[Term], Term]

N, G, r = Int("N"), Int("G"), Int("r")
objects, groups = Range(0, N), Range(0, G)
marked, eligible = Function("P", int, returns=bool), Function("eligible", int, int, returns=bool)
group, want = Function("group", int, returns=int), Function("want", int, returns=int)
colour, hue = Function("colour", int, returns=int), Function("hue", int, returns=int)
worth = Function("v", int, returns=Fraction)


def _among_first(members: Callable[[Term], Term], many: Value) -> Callable[[Term], Term]:
    return lambda u: members(u) & (Count(Range(0, u), members) < many)


def _taken(end: Value) -> Term:
    return Count(Range(0, end), _among_first(marked, r)) == Min(r, Count(Range(0, end), marked))


first_few = claim(
    "repacking/first-few",
    "Of the marked objects, r have fewer than r marked ones before them, or else all have.",
    given=[N >= 0, r >= 0],
    then=_taken(N),
)


@first_few.proof
def _(p: Proof) -> None:
    p.induct(_taken, 0, N)


grouping = claim(
    "repacking/sum-by-groups",
    "A sum over the objects in groups can be taken group by group.",
    given=[G >= 0],
    then=Sum(groups, lambda q: Sum(objects, worth, where=lambda u: group(u) == q))
    == Sum(objects, worth, where=lambda u: groups.has(group(u))),
)


@grouping.proof
def _(p: Proof) -> None:
    def share(q: Term, u: Term) -> Term:
        return If(group(u) == q, worth(u), 0)

    def row(u: Term) -> Term:
        return Sum(groups, lambda q: share(q, u))

    p.note(sums.exchange(sums.over(groups), h=N, e=share))
    once = ForAll(objects, lambda u: row(u) == If(groups.has(group(u)), worth(u), 0))
    p.termwise(once, [], points=lambda u: [group(u)])
    p.termwise(Sum(objects, row) == Sum(objects, worth, lambda u: groups.has(group(u))), [once])


def _has_sizes(g: Map, end: Value) -> Term:
    return ForAll(Range(0, end), lambda q: Count(objects, lambda u: g(u) == q) == want(q))


by_group_sizes = claim(
    "repacking/sum-by-group-sizes",
    "If each object counts as its group does, each group counts as often as it has members.",
    given=[G >= 0, _has_sizes(group, G)],
    then=Sum(objects, lambda u: worth(group(u)), where=lambda u: groups.has(group(u)))
    == Sum(groups, lambda q: want(q) * worth(q)),
    examples=[Example({N: 3, G: 2, group: [1, 0, 1], want: [1, 2], worth: [5, 7]})],
)


@by_group_sizes.proof
def _(p: Proof) -> None:
    def of_group(q: Term) -> Term:
        return Sum(objects, lambda u: worth(group(u)), where=lambda u: group(u) == q)

    with p.proving(ForAll(groups, lambda q: of_group(q) == want(q) * worth(q))) as (q,):
        p.termwise(of_group(q) == worth(q) * Count(objects, lambda u: group(u) == q), [])
    p.termwise(Sum(groups, of_group) == Sum(groups, lambda q: want(q) * worth(q)), [p.last])
    p.note(grouping({worth: lambda u: worth(group(u))}))


def rivals_want(q: Term) -> Term:
    return Sum(groups, want, where=lambda e: (e <= q) & (colour(e) == colour(q)))


def _only_eligible(g: Map, end: Value) -> Term:
    return ForAll(objects, lambda u: (g(u) < end) & eligible(g(u), u), where=lambda u: g(u) != G)


def _dealt(end: Value) -> Term:
    return ExistsMap(N, G + 1, lambda g: _has_sizes(g, end) & _only_eligible(g, end))


enough = ForAll(
    groups,
    lambda q: (want(q) >= 0) & (rivals_want(q) <= Count(objects, lambda u: eligible(q, u))),
)
coloured = ForAll(
    groups, lambda q: ForAll(objects, lambda u: hue(u) == colour(q), where=lambda u: eligible(q, u))
)
dealt = _dealt(G)

dealing = claim(
    "repacking/dealing",
    """Groups take eligible objects in turn, and only groups of one colour compete. If each has
    enough eligible objects for itself and its earlier rivals, each gets as many as it wants. The
    other objects go to group G.""",
    given=[N >= 0, G >= 0, enough, coloured],
    then=dealt,
    examples=[
        Example({N: 2, G: 2, want: [1, 1], colour: [], hue: []})
        | {eligible: {(0, 1): True, (1, 0): True, (1, 1): True}}
    ],
)


@dealing.proof
def _(p: Proof) -> None:
    with p.inducting(_dealt, 0, G) as (end,):
        with p.proving((end == 0).implies(p.goal)):
            p.exhibit(p.goal, lambda u: G, [])
        with p.proving((end >= 1).implies(p.goal)):
            _deal_one_more(p, end)


def _deal_one_more(p: Proof, end: Term) -> None:
    last = end + -1
    g: Map = p.obtain(_dealt(last), [])
    sizes, proper = p.have(_has_sizes(g, last), []), p.have(_only_eligible(g, last), [])

    def is_rival(e: Term) -> Term:
        return If((e < last) & (colour(e) == colour(last)), 1, 0)

    def is_free(u: Term) -> Term:
        return eligible(last, u) & (g(u) == G)

    def extended(u: Term) -> Term:
        return If(_among_first(is_free, want(last))(u), last, g(u))

    free, taken = Count(objects, is_free), Count(objects, _among_first(is_free, want(last)))
    with p.proving((want(last) >= 0) & (want(last) <= free), []):
        gone = Sum(objects, lambda u: is_rival(g(u)), where=lambda u: Range(0, last).has(g(u)))
        p.note(by_group_sizes({G: last, group: g, worth: is_rival}), p.fact(enough).at(last))
        p.termwise(Count(objects, lambda u: eligible(last, u)) <= free + gone, [coloured])
        p.note(longer_range({r: last, worth: lambda q: want(q) * is_rival(q)}))
        whole = Sum(groups, lambda q: want(q) * is_rival(q), where=lambda q: q < last)
        p.termwise(rivals_want(last) == whole + want(last), [], points=[last])
    taking = p.have(taken == want(last), [p.last, first_few({marked: is_free, r: want(last)})])
    with (right_sizes := p.proving(_has_sizes(extended, end), [taking, sizes])) as (q,):
        now = Count(objects, lambda u: extended(u) == q)
        p.termwise((q < last).implies(now == Count(objects, lambda u: g(u) == q)), [])
        p.termwise((q == last).implies(now == taken), [proper])
    p.exhibit(p.goal, extended, [right_sizes, p.have(_only_eligible(extended, end), [proper])])


longer_range = claim(
    "repacking/longer-range",
    "A sum does not change if zeros are added at its end.",
    given=[0 <= r, r <= G],
    then=Sum(Range(0, r), worth) == Sum(groups, worth, where=lambda q: q < r),
)


@longer_range.proof
def _(p: Proof) -> None:
    def cut(end: Value) -> Term:
        return Sum(Range(0, end), worth, where=lambda q: q < r)

    p.induct(lambda k: cut(k) == cut(r), r, G)
    p.termwise(Sum(Range(0, r), worth) == cut(r), [])


def shared_out(many: Value, members: Callable[[Term], Term], parts: Value, sizes: Map) -> Term:
    """The members, among so many objects, can be put into parts of these sizes."""
    return ExistsMap(many, parts + 1, lambda g: shares_out(g, many, members, parts, sizes))


def shares_out(
    g: Map, many: Value, members: Callable[[Term], Term], parts: Value, sizes: Map
) -> Term:
    return And(
        ForAll(Range(0, parts), lambda q: Count(Range(0, many), lambda u: g(u) == q) == sizes(q)),
        ForAll(Range(0, many), lambda u: Range(0, parts).has(g(u)).iff(members(u))),
    )


_adds_up = Sum(groups, want) == Count(objects, marked)

nothing_left = claim(
    "repacking/nothing-left",
    "Groups of marked objects whose sizes add up to the number of marked ones hold them all.",
    given=[
        G >= 0,
        _adds_up,
        _has_sizes(group, G),
        ForAll(objects, marked, where=lambda u: groups.has(group(u))),
    ],
    then=ForAll(objects, lambda u: groups.has(group(u)), where=marked),
    examples=[Example({N: 2, G: 1, want: [1], group: [1, 0], marked: [False, True]})],
)


@nothing_left.proof
def _(p: Proof) -> None:
    placed = Count(objects, lambda u: groups.has(group(u)))
    p.use(by_group_sizes, {worth: lambda q: 1})
    p.termwise(Sum(groups, want) == Sum(groups, lambda q: want(q) * 1), [])
    with p.proving(p.goal) as (u,):
        left_out = If(groups.has(group(u)), 0, 1)
        p.termwise(placed + left_out <= Count(objects, marked), points=[u])


_no_debts = ForAll(groups, lambda q: want(q) >= 0)

sharing = claim(
    "repacking/sharing",
    "The marked objects can be put into groups of any sizes that add up to their number.",
    given=[N >= 0, G >= 0, _no_debts, _adds_up],
    then=shared_out(N, marked, G, want),
    examples=[Example({N: 3, G: 2, want: [1, 1], marked: [True, False, True]})],
)


@sharing.proof
def _(p: Proof) -> None:
    alike = {eligible: lambda q, u: marked(u), colour: lambda q: 0, hue: lambda u: 0}
    with p.proving(substituted(enough, alike)) as (q,):
        p.termwise(substituted(rivals_want(q), alike) <= Sum(groups, want), [_no_debts])
    p.have(substituted(coloured, alike), [])
    g = p.obtain(substituted(dealt, alike), [dealing(alike)])
    p.have(ForAll(objects, marked, where=lambda u: groups.has(g(u))), [])
    p.exhibit(p.goal, g, [nothing_left({group: g})])
