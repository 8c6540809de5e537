"""A user's claims. Release 0.1.0 wrote the ledger and the certificates beside this file."""

from dataclasses import dataclass
from typing import NamedTuple

from selfishpack.checks import ByCases, Erratum, Example, Q, Real, claim, named, refuted

x, half = Real("x"), named("half", Q(1, 2))


class Pair(NamedTuple):
    low: int
    high: int


@dataclass(frozen=True)
class Gap:
    pair: Pair

    def is_open(self):
        return Pair(*self.pair).low < self.pair.high


lemma = claim("lemma", "Twice a large size is above 1.", given=[x > half], then=2 * x > 1)
claim("user", "So is more.", given=[x > 1], then=2 * x > 1).proof(lambda p: p.use(lemma))
pairs = ByCases(lambda: [Pair(0, 1)], "one pair", lambda pair: Gap(pair).is_open())
claim("cases", "Gaps are open.", by=pairs)
refuted(
    "printed",
    "Every size is large.",
    then=x > half,
    witness=Example({x: 0}),
    erratum=Erratum("false", "every size", "some sizes"),
)
