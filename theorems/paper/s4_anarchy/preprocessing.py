"""The removal of the items beside huge ones, with which section 4.2 begins."""

from ....checks import (
    And,
    Count,
    Erratum,
    Exists,
    ForAll,
    If,
    Proof,
    Q,
    Range,
    Sum,
    Term,
    claim,
    define,
    in_parts,
    refuted,
)
from ...library.counting import sums
from ...library.game import OPT, A, b, c, is_nash, items, size, sizes_valid, stable
from ...library.packings import regular_bins
from ...library.samples import example_of
from .encoding import by_classes
from .samples import EQUILIBRIA, PAIRS
from .setting import HUGE, number, settled, x

nash_is_settled = claim(
    "4/nash-is-settled",
    "In an equilibrium no item wants to move between 2⁺-bins without a huge item.",
    given=[is_nash],
    then=settled,
    over=EQUILIBRIA,
)


def is_alone_and_not_huge(b: Term) -> Term:
    return (A.count(b) == 1) & (number(b, HUGE) == 0)


one_alone = claim(
    "4/one-light-1-bin",
    "In an equilibrium at most one 1-bin has an item that is not huge.",
    given=[is_nash],
    then=Count(A.bins, is_alone_and_not_huge) <= 1,
    over=EQUILIBRIA,
)


@one_alone.proof
def _(p: Proof) -> None:
    with p.proving(sums.only_one(A.bins, is_alone_and_not_huge), []) as (one, other):
        for each in (one, other):
            p.have(A.load(each) <= Q(1, 2), [by_classes({b: each})])
        i = p.obtain(Exists(items, A.holds(one)), [regular_bins.nonempty({b: one})])
        p.termwise(A.load(one) >= size(i), [sizes_valid], points=[i])
        p.note(p.fact(stable).at(i, other))
    p.note(sums.at_most_one(sums.counting(A.bins, is_alone_and_not_huge)))


is_kept = define("is_kept", int)(lambda i: (size(i) > Q(1, 2)) | (number(A.bin(i), HUGE) == 0))
kept_count = define("kept_count", int)(
    lambda b: Count(items, lambda i: (A.bin(i) == b) & is_kept(i))
)
kept_load = define("kept_load", int)(
    lambda b: Sum(items, size, where=lambda i: (A.bin(i) == b) & is_kept(i))
)
_wants_to_move = [
    is_nash,
    items.has(x),
    is_kept(x),
    A.bins.has(c),
    c != A.bin(x),
    kept_count(c) >= kept_count(A.bin(x)),
]

in_parts("4/preprocessing", "What is left when the items beside huge ones are removed.")

refuted(
    "4/preprocessing/stable-printed",
    "When the items beside huge ones are removed from an equilibrium, no item gains by a move.",
    given=_wants_to_move,
    then=kept_load(c) + size(x) > 1,
    witness=example_of([["0.6", "0.2", "0.2"], ["0.2", "0.2"]]) | {x: 4, c: 1},
    over=EQUILIBRIA,
    erratum=Erratum(
        "false",
        "Section 4.2 says that removing the items beside huge ones leaves an equilibrium.",
        "A huge item may then join a 2⁺-bin. The 2⁺-bins stay stable among themselves, and "
        "nothing more is needed.",
        repair="4/preprocessing/stable",
        affects=["4/final-bound"],
    ),
)

two_kinds = claim(
    "4/preprocessing/bins",
    "A bin with a huge item keeps just that item, and any other bin keeps all of its items.",
    given=[A.is_packing, A.bins.has(b)],
    then=And(
        (number(b, HUGE) != 0).implies(kept_count(b) == 1),
        (number(b, HUGE) == 0).implies((kept_count(b) == A.count(b)) & (kept_load(b) == A.load(b))),
    ),
    over=EQUILIBRIA,
)


@two_kinds.proof
def _(p: Proof) -> None:
    huge = number(b, HUGE)
    p.have((0 <= huge) & (huge <= 1), [p.use(by_classes), A.fits])
    p.termwise((huge != 0).implies(kept_count(b) == huge), [sizes_valid])
    p.termwise((huge == 0).implies((kept_count(b) == A.count(b)) & (kept_load(b) == A.load(b))), [])


still_stable = claim(
    "4/preprocessing/stable",
    "When the items beside huge ones are removed, no item of a 2⁺-bin gains by a move.",
    given=[*_wants_to_move, kept_count(A.bin(x)) >= 2],
    then=kept_load(c) + size(x) > 1,
    over=EQUILIBRIA,
)


@still_stable.proof
def _(p: Proof) -> None:
    p.note(two_kinds({b: c}), two_kinds({b: A.bin(x)}))


def _load_after(b: Term) -> Term:
    """OPT's loads when item x gets size 1 and a bin of its own, and the removed items are gone."""
    return Sum(
        items,
        lambda i: If(i == x, 1, size(i)),
        where=lambda i: is_kept(i) & (If(i == x, OPT.m, OPT.bin(i)) == b),
    )


one_more_bin = claim(
    "4/preprocessing/optimum",
    "When the items are removed and one other grows to size 1, OPT needs at most one more bin.",
    given=[OPT.is_packing, items.has(x), is_alone_and_not_huge(A.bin(x))],
    then=ForAll(Range(0, OPT.m + 1), lambda b: _load_after(b) <= 1),
    over=PAIRS,
)


@one_more_bin.proof
def _(p: Proof) -> None:
    with p.proving(p.goal) as (each,):
        p.termwise((each == OPT.m).implies(p.goal), [OPT.placed], points=[x])
        p.termwise((each < OPT.m).implies(_load_after(each) <= OPT.load(each)), [sizes_valid])
