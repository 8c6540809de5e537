"""Every input has a run of NFI, so Lemma 5.1 speaks of every input.

The run grows by one item at a time. The items that are left wait in a bin numbered n.
"""

from .....checks import (
    And,
    Example,
    Exists,
    ExistsMap,
    ForAll,
    If,
    Proof,
    Range,
    Sum,
    Term,
    Value,
    claim,
    substituted,
)
from ....library.counting import sums
from ....library.counting.choosing import least
from ....library.game import Placement, count_under, items, k, load_under, n, size, sizes_valid
from .next_fit import NFI, is_next_fit

_numbers = Range(0, n + 1)
_ONE_ITEM = Example({n: 1, size: [1]})


def _conditions(m: Term, place: Placement, packed: Value) -> list[Term]:
    """NFI has put so many items into m bins."""
    opened = Range(0, m)
    return [
        And(0 <= m, m <= packed, count_under(place, n) == n - packed),
        ForAll(items, lambda i: opened.has(place(i)) | (place(i) == n)),
        ForAll(opened, lambda b: (load_under(place, b) <= 1) & (count_under(place, b) >= 1)),
        ForAll(
            items,
            lambda i: ForAll(items, lambda j: size(i) <= size(j), lambda j: place(i) < place(j)),
        ),
        ForAll(
            items,
            lambda i: load_under(place, place(i) - 1) + size(i) > 1,
            where=lambda i: Range(1, m).has(place(i)),
        ),
    ]


def _has_packed(packed: Value) -> Term:
    return Exists(
        _numbers, lambda m: ExistsMap(n, n + 1, lambda f: And(*_conditions(m, f, packed)))
    )


_so_far = _conditions(NFI.m, NFI.bin, k - 1)

one_more = claim(
    "5.1/proof/one-more-item",
    "If NFI has packed k − 1 items and one is left, it can pack the smallest that is left.",
    given=[sizes_valid, k <= n, *_so_far],
    then=_has_packed(k),
    examples=[_ONE_ITEM | {k: 1, NFI.m: 0, NFI.bin: [1]}],
)


@one_more.proof
def _(p: Proof) -> None:
    _, placed, filled, ordered, no_room = map(p.fact, _so_far)
    m, last = NFI.m, NFI.m - 1
    p.have(Exists(items, NFI.holds(n)), [sums.counted(sums.counting(items, NFI.holds(n)))])
    x = least(p, items, NFI.holds(n), size)
    target = If((m >= 1) & (NFI.load(last) + size(x) <= 1), last, m)

    def place(i: Value) -> Term:
        return If(x == i, target, NFI.bin(i))

    def gains_x(b: Term) -> Term:
        return (load_under(place, b) == NFI.load(b) + If(b == target, size(x), 0)) & (
            count_under(place, b) == NFI.count(b) + If(b == target, 1, 0)
        )

    changed = p.termwise(ForAll(items, gains_x), [], points=[x])
    unused = p.termwise((NFI.load(m) == 0) & (NFI.count(m) == 0), [placed])
    fewer = p.termwise(count_under(place, n) == NFI.count(n) - 1, [], points=[x])
    now = _conditions(target + 1, place, k)
    known = [p.have(now[0], [fewer]), p.have(now[1], [placed])]
    with p.proving(now[2]) as (b,):
        p.have(p.goal, [changed.at(b), filled.at(b), unused, sizes_valid], at=[x])
    with p.proving(now[3]) as (i, j):
        p.have(p.goal, [ordered.at(i, j), ordered.at(i, x), placed.at(i), placed.at(j)], at=[j])
    # If x joins the last bin, it is no smaller than an item there, which did not fit before it.
    with (too_large := p.proving((m >= 2).implies(NFI.load(last - 1) + size(x) > 1))):
        y = sums.one_counted(p, items, NFI.holds(last), filled.at(last))
        p.have(p.goal, [no_room.at(y), ordered.at(y, x)])
    with p.proving(now[4]) as (i,):
        p.have(p.goal, [changed.at(place(i) - 1), no_room.at(i), placed.at(i), too_large])
    p.exhibit(p.goal, (target + 1, place), [*known, *now[2:]])


def _is_run(m: Term, place: Placement) -> Term:
    return substituted(is_next_fit, {NFI.m: m, NFI.bin: place})


run_exists = claim(
    "5.1/every-input-has-a-run",
    "Every input has a run of NFI.",
    given=[sizes_valid],
    then=Exists(_numbers, lambda m: ExistsMap(n, m, lambda nfi: _is_run(m, nfi))),
    examples=[_ONE_ITEM],
)


@run_exists.proof
def _(p: Proof) -> None:
    waiting = p.termwise(count_under(lambda i: n, n) == Sum(items, lambda i: 1), [])
    start = p.exhibit(_has_packed(0), (0, lambda i: n), [waiting, sums.ones(a=0, z=n), sizes_valid])
    with p.inducting(_has_packed, 0, n) as (packed,):
        with p.proving((packed > 0).implies(p.goal)) as step:
            m, place = p.obtain(_has_packed(packed - 1), [], depth=2)
            p.combine(p.goal, [one_more({NFI.m: m, NFI.bin: place}, k=packed), sizes_valid])
        p.have(p.goal, [start, step])
    m, place = p.obtain(_has_packed(n), [p.last, sizes_valid], depth=2)
    with (placed := p.proving(ForAll(items, lambda i: Range(0, m).has(place(i))))) as (i,):
        p.termwise((place(i) == n).implies(count_under(place, n) >= 1), [], points=[i])
    p.exhibit(p.goal, (m, place), [placed, sizes_valid])
