"""The inequalities printed in the proof of Lemma 5.1.

With i′ bins, NFI has packed k items and the other run κ; k′ and κ′ of them are in the last bin.
"""

from .....checks import And, Count, Example, ForAll, Int, Proof, Sum, claim, printed_steps
from ....library.game import b, items, n, size
from ....library.packings.size_classes import member
from .next_fit import NFI, is_next_fit, smallest_first, smallest_in

k, k_last, kappa, kappa_last = (Int(name) for name in ("k", "k′", "κ", "κ′"))
_waiting = k - kappa + kappa_last

printed_steps(
    "5.1",
    {
        "last-bin-of-NFI-is-fuller": k_last > kappa_last,
        "items-that-wait": And(
            _waiting == k - (kappa - kappa_last), _waiting > kappa_last, _waiting <= k_last
        ),
    },
    given=[k > kappa, k - k_last <= kappa - kappa_last],
)

_load, _count = Sum(items, size, where=member), Count(items, member)
_from_first_bins = ForAll(items, lambda i: NFI.bin(i) <= b, where=member)

any_fit = claim(
    "5.1/proof/any-so-many-fit",
    "Items from NFI's bins up to B fit in one bin, if they are no more than B has.",
    given=[is_next_fit, NFI.bins.has(b), _from_first_bins, _count <= NFI.count(b)],
    then=_load <= 1,
    examples=[
        Example(
            {n: 2, size: ["2/5", "7/10"], NFI.m: 2, NFI.bin: [0, 1], b: 1, member: [True, False]}
        )
    ],
)


@any_fit.proof
def _(p: Proof) -> None:
    x = smallest_in(p, b)
    lighter = _load - size(x) * _count <= NFI.load(b) - size(x) * NFI.count(b)
    p.termwise(lighter, [smallest_first(NFI.bin), _from_first_bins])
    p.multiply(size(x), NFI.count(b) - _count)
