"""One lemma that is tight, and one with something to spare."""

from selfishpack.checks import Q, Real, claim

x, y = Real("x"), Real("y")

claim(
    "example/large",
    "Two items above 1/2 do not fit together.",
    given=[x > Q(1, 2), y > Q(1, 2)],
    then=x + y > 1,
)

claim(
    "example/beside",
    "Beside an item above 2/3 there is only room for one below 1/2.",
    given=[x > Q(2, 3), y > 0, x + y <= 1],
    then=y < Q(1, 2),
)
