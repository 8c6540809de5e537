"""The count over two steps by which the paper proves Lemmas 5.22 and 5.23."""

from ......checks import Count, Proof, Term, claim
from ......model.steps import Part
from .....library.game import items
from ..optimal_bins.cases import SECOND, STEP_OF_FOURTH, THIRD, fourth
from ..optimal_bins.leftovers import reduced_by_then
from ..reductions import weighed_run
from ..samples import RUNS
from ..steps import left_after, on_list
from ..weights import w, w_prime


def _unreduced(part: Part) -> Term:
    return Count(items, lambda i: on_list(part)(i) & (w_prime(i) >= w(i)))


def _two_steps(statement: str, j: int, most: int) -> None:
    earlier = STEP_OF_FOURTH[j]
    counted = claim(
        f"{statement}/proof/unreduced-items-for-{j}",
        f"""At most 4 items of the list X₆ keep their full weight, or else none of X₃ does and at
        most {most} of the list for I({j}).""",
        given=weighed_run,
        then=(_unreduced(THIRD) <= 4) | (_unreduced(SECOND) <= 0) & (_unreduced(fourth(j)) <= most),
        over=RUNS,
    )

    @counted.proof
    def _(p: Proof) -> None:
        for part, number in ((THIRD, earlier), (THIRD, 11), (SECOND, 11), (fourth(j), earlier)):
            left = left_after(on_list(part), number)
            p.termwise(_unreduced(part) <= left, [reduced_by_then[number](x=items)])


_two_steps("5.22", 9, 7)
_two_steps("5.23", 10, 8)
_two_steps("5.23", 11, 9)
