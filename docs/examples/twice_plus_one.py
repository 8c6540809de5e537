from selfishpack.checks import Q, claim
from selfishpack.theorems.library import OPT, A, all_but_one, is_nash, no_two_fit, size_bound

words = "A Nash equilibrium has at most 2·OPT + 1 bins."
bound = claim("mine/twice", words, given=[is_nash, OPT.is_packing], then=A.m <= 2 * OPT.m + 1)


@bound.proof
def _(p):
    p.note(no_two_fit(B=A.bins, C=A.bins))  # any two bins together have a load above 1,
    p.note(all_but_one(least=Q(1, 2)))  # so the total size is at least (m − 1)/2,
    p.note(size_bound)  # and OPT has at least that many bins
