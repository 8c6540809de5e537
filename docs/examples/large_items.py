"""A small paper: a constant, a lemma, a false theorem and its repair."""

from selfishpack.checks import Erratum, Example, Real, claim, parameter, refuted

x, y, z = Real("x"), Real("y"), Real("z")
large = parameter("large", "1/2")

apart = claim(
    "1.1",
    "Two large items do not fit together.",
    given=[x > large, y > large],
    then=x + y > 1,
)

one_large = claim(
    "1.2",
    "Of three items in a bin, the second largest is not large.",
    given=[x >= y, y >= z, z > 0, x + y + z <= 1],
    then=y <= large,
)


@one_large.proof
def _(p):
    p.use(apart)


refuted(
    "1.2/proof/printed",
    "Of three items in a bin, none is large.",
    given=[x >= y, y >= z, z > 0, x + y + z <= 1],
    then=x <= large,
    witness=Example({x: "3/5", y: "1/5", z: "1/5"}),
    erratum=Erratum("step", "No item of a 3-bin is large.", "At most one is.", repair="1.2"),
)
