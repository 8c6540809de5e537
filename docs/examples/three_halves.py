from selfishpack.checks import Q, claim
from selfishpack.theorems.library import OPT, A, is_nash

words = "A Nash equilibrium has at most 3/2 times as many bins as any packing."
claim("mine/three-halves", words, given=[is_nash, OPT.is_packing], then=A.m <= Q(3, 2) * OPT.m)
