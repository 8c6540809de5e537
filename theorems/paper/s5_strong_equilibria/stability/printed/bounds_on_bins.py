"""Each bound that a proof prints for w(B) in a subcase, for bins with any number of items."""

from collections.abc import Sequence

from ......checks import Erratum, Or, Proof, Q, Term, claim, refuted
from ......model.steps import DELTAS, Part
from .....library.game import OPT, b, item, items, size
from ..optimal_bins import cases
from ..optimal_bins.cases import SECOND, STEP_OF_FOURTH, THIRD, begins, on_both_lists, only
from ..optimal_bins.profile import by_profile, listed, of_class, optimal_bin, weight
from ..samples import BINS, bin_example, just_above
from ..steps import MIXES, delta, in_class


def _at_most(
    id: str, subcase: Term, bound: str | Term, rooms: Sequence[int] = (), parts: Sequence[Part] = ()
) -> None:
    statement, _, name = id.partition("/")
    limit = Q(bound) if isinstance(bound, str) else bound
    stated = claim(
        f"{statement}/proof/bins-{name}",
        f"The bound on w that the proof of {statement} prints for bins: {name.replace('-', ' ')}.",
        given=[*optimal_bin, subcase],
        then=weight(b) <= limit,
        over=BINS,
    )
    by_profile(stated, rooms, parts)


def _good_and_bad(
    statement: str, case: cases.Case, step: int, good: tuple[str, int], bad: tuple[str, int]
) -> None:
    """Each bound comes with the k for which the other items have a room of 1/k."""
    is_bad, parts = on_both_lists(b, step), (MIXES[step].small, MIXES[step].large)
    _at_most(f"{statement}/good", case(b) & ~is_bad, good[0], [good[1]], parts)
    _at_most(f"{statement}/bad", case(b) & is_bad, bad[0], [bad[1]])


_at_most("5.10/all", cases.then_ninths(b), "29/18")
_at_most("5.11/with-I10", begins(b, 1, 3, 7, 10), "215903/133980", [29])
_at_most("5.11/with-I11", begins(b, 1, 3, 7, 11), "71429/44352", [24])
_at_most("5.11/otherwise", only(b, [1, 3, 7], 12), "361/224")
_at_most(
    "5.13/good",
    cases.second_of_two(b) & ~on_both_lists(b, 17),
    Q(3, 2) + Q(13, 144),
    parts=(MIXES[17].small, MIXES[17].large),
)
_good_and_bad("5.14", cases.case_1, 15, ("7723/4800", 40), ("1963/1200", 20))
_good_and_bad("5.15", cases.case_2, 13, ("361/225", 15), ("1169/720", 12))
_good_and_bad("5.16", cases.case_3_1, 9, ("233431/145152", 144), ("58615/36288", 72))
_good_and_bad("5.17", cases.case_3_2, 7, ("22822/14175", 45), ("162583/100800", 40))
_at_most("5.19/with-I9", begins(b, 1, 3, 8, 9), "14489/9000", [25])
_at_most("5.19/otherwise", only(b, [1, 3, 8], 10), "29/18")

_good = cases.case_5_1(b) & ~on_both_lists(b, 11)
_at_most("5.20/good", _good & (of_class(b, 12) == 0), "9093/5642", parts=(SECOND, THIRD))
_at_most(
    "5.20/good-with-I12",
    _good & (of_class(b, 12) >= 1),
    Q(3, 2) + Q(1, 12) + Q(38, 37) * Q(151, 5642),
    [37],
    (SECOND, THIRD),
)
_at_most("5.20/bad", cases.case_5_1(b) & on_both_lists(b, 11), "181/112")

_GOOD = {
    9: (Q(30345283, 18826920), 1446),
    10: (Q(7839269, 4869480), 102),
    11: (Q(5131, 273420) * Q(54, 53) + Q(3, 2) + Q(1, 11), 53),
}
_SECOND_TYPE = {9: ("22306369/13838400", 1240), 10: ("95644/59290", 77), 11: ("71887/44550", 45)}
for _j in STEP_OF_FOURTH:
    _parts = (SECOND, THIRD, cases.fourth(_j))
    _at_most(f"5.21/for-{_j}", cases.is_good(b, _j), _GOOD[_j][0], [_GOOD[_j][1]], _parts)
    _bound, _room = _SECOND_TYPE[_j]
    _at_most(f"5.24/for-{_j}", cases.second_type(b, _j), _bound, [_room], _parts)
_at_most("5.22/all", cases.first_type(b, 9), "285469/176400", [140])
_at_most("5.23/all", cases.first_type(b, 10) | cases.first_type(b, 11), "453/280")
_at_most("5.25/all", cases.for_some_j(cases.third_type)(b), "701/434", parts=[SECOND])

_BAD_TYPES = (cases.first_type, cases.second_type, cases.third_type)
_third = [
    *optimal_bin,
    Or(*[cases.for_some_j(kind)(b) for kind in _BAD_TYPES]),
    items.has(item),
    OPT.holds(b)(item),
    in_class(item, 6),
]

_at_the_end = bin_example([*just_above(2, 4, 11), THIRD.above + DELTAS[6]], repair=False) | {
    item: 1
}

third_is_listed = claim(
    "5.22/proof/third-item-is-at-most",
    "The third item of a bad bin of case 5.2 is at most 1/7 + δ₆.",
    given=_third,
    then=size(item) <= Q(1, 7) + delta[6],
    over=BINS,
)


@third_is_listed.proof
def _(p: Proof) -> None:
    p.termwise((~p.goal).implies(of_class(b, 6) > listed(b, THIRD)), [], points=[item])


refuted(
    "5.22/proof/third-item-is-below",
    "The third item of a bad bin of case 5.2 is below 1/7 + δ₆.",
    given=_third,
    then=size(item) < Q(1, 7) + delta[6],
    witness=_at_the_end,
    over=BINS,
    erratum=Erratum(
        "typo",
        printed="In a bad bin of case 5.2 the third item is below 1/7 + δ₆.",
        correct="It may equal 1/7 + δ₆, and is then still on its list, so nothing changes.",
        repair=third_is_listed.id,
    ),
)
