"""A room of 1/(xᵢ − 1) is heaviest when filled greedily, if w is flat on the classes xᵢ − 1.

Claim 5.7 and Lemma 5.18 are tight at an infinite sum, so no cut-off proves them. The induction is
on the room that is left, and ends because each step uses up an item.
"""

from collections.abc import Callable
from dataclasses import replace

from ......checks import (
    And,
    Claim,
    Count,
    Exists,
    ForAll,
    Proof,
    Q,
    Range,
    Real,
    Reason,
    Sum,
    Term,
    Value,
    claim,
)
from .....library.game import items, k, n, size, sizes_valid
from .....library.packings.size_classes import member
from .....library.sequences.limits import T_INFINITY, THETA_INFINITY, Reciprocals
from ..classes import finds_terms, flat_class
from ..limits import TERMS, T, Theta, above_T, above_Theta
from ..samples import SETS, bin_example, just_above
from ..weights import flat, has_w, repaired, w
from .profile import small_items


def _up_to(room: Value) -> Callable[[Term], Term]:
    return lambda i: member(i) & (size(i) <= room)


def _size(room: Value) -> Term:
    return Sum(items, size, where=_up_to(room))


def _weight(room: Value) -> Term:
    return Sum(items, w, where=_up_to(room))


def _count(room: Value) -> Term:
    return Count(items, _up_to(room))


rest = Real("rest")
_room = 1 / (k - 1)

one_step = claim(
    "5/greedy/one-step",
    """Let w be flat on I(k − 1), and let items fit into a room of 1/(k − 1) = 1/k + rest. Either
    one of them is of that class and the others fit into the rest, or they weigh at most the room
    and the rest together.""",
    given=[has_w, k >= 2, flat(k - 1), _room == 1 / k + rest, _size(_room) <= _room],
    then=(_weight(_room) <= _room + rest)
    | And(
        _weight(_room) == _room + _weight(rest), _size(rest) <= rest, _count(rest) < _count(_room)
    ),
    over=replace(SETS, choices={k: [2, 3, 7], rest: ["1/2", "1/6", "1/42"]}),
)


@one_step.proof
def _(p: Proof) -> None:
    order = p.have(And(0 < rest, rest <= 1 / k, 1 / k < _room, rest == _room / k), [])
    large = Exists(items, lambda i: _up_to(_room)(i) & (size(i) > 1 / k))
    with p.proving((~large).implies(p.goal)):
        p.have(ForAll(items, lambda i: k * size(i) <= 1, where=_up_to(_room)), [])
        p.have(_weight(_room) <= _room + _room / k, [small_items({member: _up_to(_room)})])
    with p.proving(large.implies(p.goal)):
        x = p.obtain(large, [])
        others = ForAll(items, lambda i: size(i) <= rest, lambda i: _up_to(_room)(i) & (i != x))
        with p.proving(others) as (y,):
            p.termwise(_size(_room) >= size(x) + size(y), [sizes_valid], points=[x, y])
        for measure, own in ((_weight, w(x)), (_size, size(x)), (_count, 1)):
            p.termwise(measure(_room) == own + measure(rest), [others, order], points=[x])
        in_class = p.have(((k - 1) * size(x) <= 1) & (k * size(x) > 1), [])
        p.have(w(x) == _room, [in_class, flat_class(x=x, k=k - 1)])


def _greedy_is_heaviest(series: Reciprocals, limit: Term, given: list[Term], words: str) -> Claim:
    sequence, partial = series.sequence, series.partial
    x, start = sequence.x, sequence.start

    def room(index: Value) -> Term:
        return 1 / (x(index) - 1)

    whole_size, whole_weight = Sum(items, size, where=member), Sum(items, w, where=member)
    heaviest = claim(
        f"5/greedy/{series.prefix.partition('/')[2]}",
        words,
        given=[has_w, *given, whole_size <= room(start)],
        then=whole_weight <= limit - partial(start - 1),
        over=SETS,
        examples=[bin_example(just_above(37, 1333)) | {member: [True, True]}],
    )

    def holds(index: Term) -> Term:
        fits = (_size(room(index)) <= room(index)) & (_count(room(index)) < TERMS - index)
        return fits.implies(_weight(room(index)) <= partial(TERMS) - partial(index - 1))

    @heaviest.proof
    def _(p: Proof) -> None:
        with (every := p.inducting(lambda d: holds(TERMS - d), 0, TERMS - start)) as (d,):
            index = TERMS - d
            not_last = p.have(d >= 1, [p.termwise(_count(room(index)) >= 0, [])])
            known: list[Reason] = [not_last, p.have(holds(index + 1), [not_last])]
            for at in (index, index + 1):
                last_term = p.unfold(Sum(Range(1, at + 1), room))
                known.append(p.have(partial(at) == partial(at - 1) + room(at), [last_term]))
            known += [sequence.large(i=index), finds_terms[sequence](i=index, k=x(index) - 1)]
            known += [sequence.split(i=index), one_step(k=x(index), rest=room(index + 1))]
            p.have(p.goal, [*known, series.monotone(i=index + 1, j=TERMS)])
        p.have(holds(Q(start)), [every, sizes_valid])
        most = room(start)
        with (small := p.proving(ForAll(items, lambda i: size(i) <= most, member))) as (y,):
            p.termwise(whole_size >= size(y), [sizes_valid], points=[y])
        p.termwise((_size(most) == whole_size) & (_weight(most) == whole_weight), [small])
        p.termwise(_count(most) <= n, [sizes_valid], counting=True)
        p.note(sequence.large(i=Range(1, TERMS + 1)))

    return heaviest


whole_bin = _greedy_is_heaviest(
    T_INFINITY, T, [above_T], "Items of total size at most 1 weigh at most T∞."
)
last_36th = _greedy_is_heaviest(
    THETA_INFINITY,
    Theta,
    [repaired, above_Theta],
    "With the repaired w, items of total size at most 1/36 weigh at most Θ∞ − Θ(3).",
)
