"""The items of the lower bound fit into 10ℓ + 2 bins."""

from ....checks import Claim, ForAll, Proof, Q, Range, Term, claim
from ...library.game import OPT, items
from .arithmetic import quotient
from .built import WITH_OPTIMA, label, round_
from .construction import (
    Entry,
    a_item,
    b_item,
    c_item,
    ell,
    entries_of,
    layout_of_OPT,
    rounds,
    small_excess,
    with_optimum,
)
from .layout import contents, divided, is_packed, look_up, scale


def _fits(name: str, words: str, given: list[Term], place: Term, entries: list[Entry]) -> Claim:
    stated = claim(
        f"3/construction/optimal-{name}",
        words,
        given=[*with_optimum, rounds.has(round_), *given],
        then=OPT.load(place) <= 1,
        over=WITH_OPTIMA,
    )

    @stated.proof
    def _(p: Proof) -> None:
        known = [*contents(p, OPT, place, entries), p.use(scale)]
        p.have(p.goal, [*known, p.fact(small_excess).at(place + 1)])

    return stated


_five = Range(1, 6).has(label)
_first = 5 * (round_ - 1) + label
_second = 5 * (round_ + ell - 3) + label
_third = 10 * (ell - 1) + _first

first_triples = _fits(
    "first-triples",
    "For i ≤ 5, the items a(i,p), b(5 + i,p) and one c fit in a bin.",
    [_five],
    _first - 1,
    [a_item(label, round_), b_item(label + 5, round_), c_item(_first)],
)
second_triples = _fits(
    "second-triples",
    "For i ≤ 5 and p ≥ 3, the items a(5 + i,p − 2), b(i,p) and one c fit in a bin.",
    [_five, round_ >= 3],
    _second - 1,
    [a_item(label + 5, round_ - 2), b_item(label, round_), c_item(_second)],
)
pairs = _fits(
    "pairs",
    "For i ≤ 5 and p ≤ 2, the item b(i,p) and one c fit in a bin.",
    [_five, round_ <= 2],
    _third - 1,
    [b_item(label, round_), c_item(_third)],
)
fives = _fits(
    "fives",
    "For p ≥ ℓ − 1, the items a(6,p), …, a(10,p) fit in a bin.",
    [round_ >= ell - 1],
    11 * ell - round_,
    [a_item(Q(i), round_) for i in range(6, 11)],
)

few_bins = claim(
    "3/construction/optimum",
    "For every ℓ ≥ 2, the paper's packing of the items in 10ℓ + 2 bins is valid.",
    given=with_optimum,
    then=OPT.is_packing,
    over=WITH_OPTIMA,
)


@few_bins.proof
def _(p: Proof) -> None:
    with (placed := p.proving(ForAll(items, lambda x: OPT.bins.has(OPT.bin(x))))) as (x,):
        rows = [look_up(p, entry, layout_of_OPT) for entry in entries_of(x)]
        p.have(p.goal, [divided(p, x, 10), *rows])
    with p.proving(OPT.fits, []) as (c,):
        q = quotient(c, 5)
        p.note(divided(p, c, 5), fives({round_: 11 * ell - c}))
        for each, at in [
            (first_triples, q + 1),
            (second_triples, q - ell + 3),
            (pairs, q - 2 * ell + 3),
        ]:
            p.note(each({round_: at, label: c - 5 * q + 1}))
    p.have(p.goal, [placed, p.last, is_packed])
