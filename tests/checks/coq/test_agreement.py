"""The kernel and Coq judge the same proofs. Where they differ, one of them has a bug."""

import json
import random
import runpy
from pathlib import Path

import pytest

from selfishpack.checks import And, Floor, ForAll, ForAllMaps, If, Iterate, Range, Sum, Term
from selfishpack.checks.certificates.reading import parse
from selfishpack.checks.certificates.writing import certificate_text
from selfishpack.checks.claims.deciding import certified_statement, decide
from selfishpack.checks.coq import replaying
from selfishpack.checks.coq.building import Build
from selfishpack.checks.coq.export.batches import Proof
from selfishpack.checks.coq.export.steps import RULES
from selfishpack.checks.kernel.arithmetic import Problem
from selfishpack.checks.kernel.axioms import AXIOMS
from selfishpack.checks.kernel.replay import Step, replay
from selfishpack.checks.kernel.terms import SIGNATURES, Rejected, expand, make
from selfishpack.checks.proving.automation import conclude
from selfishpack.checks.proving.facts import Fact, Line, as_steps, plain
from selfishpack.checks.runs.catalogue import Sources, load

KERNEL_TESTS = Path(__file__).parents[1] / "kernel"
STEPS = runpy.run_path(str(KERNEL_TESTS / "test_replay.py"))
ARITHMETIC = runpy.run_path(str(KERNEL_TESTS / "test_refutations.py"))
# Small proofs that between them use every rule.
REAL_CLAIMS = [
    "5/tau/increasing",
    "7.1/whole-number",
    "4.2/proof/sum-of-two",
    "game/size-bound",
    "game/greedy/nothing-larger-left",
]
MUTANTS = 30  # of each
FEW = Range(0, 3)
SMALL = ForAll(FEW, lambda i: i * i < 2)
CLOSED_TERMS = [
    Sum(FEW, lambda i: Floor(1 / (i - 4))),
    Iterate(FEW, 2, lambda i, t: If((i == 0) | (t > 5), t * t, t + i)),
    Term(make("pick", plain(SMALL))),
    ForAllMaps(2, 3, lambda h: And(h(0) + h(1) <= 4, h(0) >= 0)),
]


def cases_of(test):
    (mark,) = test.pytestmark
    return mark.args[1]


def kernel_accepts(proof):
    try:
        return not replay(proof.statement, proof.steps, proof.premises.__getitem__).queries
    except (Rejected, KeyError):
        return False


def coq_rejections(built, proofs):
    with Build(built) as build:
        return replaying.replay(build, proofs).rejected


def by_axiom(instance, shown):
    rule, *terms = instance
    nodes = tuple(map(plain, terms))
    formula = AXIOMS[rule](*nodes)
    return as_steps(
        *conclude(plain(shown), [Fact(formula, (), (Line(formula, rule, nodes),))]).lines
    )


def by_farkas(formulas, multipliers):
    """From the formulas as premises to a contradiction, by one combination of them."""
    known, false = [plain(formula) for formula in formulas], make("or")
    problem, facts = Problem([*known, make("not", false)]), range(len(known))
    rows = [
        ["farkas", [problem.literal(formula) for formula in known], multipliers],
        ["case", [], [*[at + 1 for at in facts], len(problem.clauses)]],
    ]
    steps = [Step("premise", data=str(at)) for at in facts]
    steps.append(Step("conclude", (false,), tuple(facts), rows))
    return Proof("farkas", false, {str(at): known[at] for at in facts}, steps)


def test_the_cases_of_the_kernels_tests(built):
    good = [by_farkas(*case) for case in cases_of(ARITHMETIC["test_farkas_accepts"])]
    bad = [by_farkas(*case[:2]) for case in cases_of(ARITHMETIC["test_farkas_rejects"])]
    for instance, shown, not_shown in STEPS["INSTANCES"]:
        steps = by_axiom(instance, shown)
        good.append(Proof(instance[0], plain(shown), {}, steps))
        aimed_elsewhere = [*steps[:-1], steps[-1]._replace(terms=(plain(not_shown),))]
        bad += [Proof(instance[0], plain(not_shown), {}, s) for s in (steps, aimed_elsewhere)]
    for term in CLOSED_TERMS:
        step = Step("value", (plain(term),))
        good.append(Proof("value", AXIOMS["value"](*step.terms), {}, [step]))
    first = STEPS["step"]("signs", STEPS["x"], STEPS["n"])
    malformed = [
        Proof(step.rule, make("and"), {}, [first, step])
        for step in cases_of(STEPS["test_a_bad_step_is_rejected_by_its_position"])
    ]
    bad += [*malformed, Proof("empty", make("and"), {}, [])]
    assert all(map(kernel_accepts, good)) and not any(map(kernel_accepts, bad))
    rejected = coq_rejections(built, [*good, *bad])
    # Coq passes over a wrong row that nothing needs, and p and not p refute each other without it.
    p = plain(ARITHMETIC["p"])
    assert rejected.keys() == {proof for proof in bad if p not in proof.premises.values()}
    assert all("step 1 " in rejected[proof] for proof in malformed)


def operators(node):
    return {node.op}.union(*map(operators, node.args))


def test_every_operator_is_evaluated_in_those_cases():
    used = set().union(*[operators(plain(term)) for term in CLOSED_TERMS])
    assert used == SIGNATURES.keys() - {"sym", "let"}


def test_coq_rejects_what_a_faulty_axiom_lets_the_kernel_accept(built, monkeypatch):
    """The exporter takes each step's formula from the kernel, so Coq must not rely on that."""
    wrong, proofs = {}, []
    for (rule, *terms), _, not_shown in STEPS["INSTANCES"]:
        nodes = tuple(map(plain, terms))
        wrong[rule, nodes] = plain(not_shown)
        if rule == "congruence":  # the exporter reads the differing pairs off the formula
            premise, _ = AXIOMS[rule](*nodes).args
            wrong[rule, nodes] = make("or", premise, plain(not_shown))
        proofs.append(Proof(rule, wrong[rule, nodes], {}, [Step(rule, nodes)]))
    for rule in AXIOMS:
        monkeypatch.setitem(AXIOMS, rule, lambda *nodes, rule=rule: wrong[rule, nodes])
    assert all(map(kernel_accepts, proofs))
    assert coq_rejections(built, proofs) == {
        proof: f"Coq rejects step 0 ({proof.claim!r})" for proof in proofs
    }


def places(value):
    """Each list inside a JSON value, with each of its indices."""
    if isinstance(value, list):
        for at, item in enumerate(value):
            yield value, at
            yield from places(item)


def mutant(text, generator):
    """One number is changed, or one item of a list is dropped."""
    document = json.loads(text)
    holder, at = generator.choice([*places(document[generator.choice(["terms", *["steps"] * 3])])])
    if type(holder[at]) is int:
        holder[at] = generator.choice([holder[at] + 1, holder[at] - 1, -holder[at]])
    elif holder[0] == "num":
        holder[1] = generator.choice(["0", "1", "-1", "1/2"])
    else:
        del holder[at]
    return json.dumps(document).encode()


@pytest.fixture(scope="module")
def real_proofs():
    catalogue = load(Sources("selfishpack.theorems", only=tuple(REAL_CLAIMS)))
    proofs = []
    for id in REAL_CLAIMS:
        outcome = decide(catalogue[id], guards=False)
        premises = {name: expand(formula) for name, formula in outcome.premises.items()}
        proofs.append(
            Proof(id, expand(certified_statement(catalogue[id])), premises, outcome.steps)
        )
    return proofs


def test_mutants_of_real_certificates(built, real_proofs):
    assert {step.rule for proof in real_proofs for step in proof.steps} == set(RULES)
    generator, proofs = random.Random(1), list(real_proofs)
    for proof in real_proofs:
        text, mutants = certificate_text(proof.claim, proof.steps), []
        while len(mutants) < MUTANTS:
            try:
                steps = parse(mutant(text, generator)).steps
            except Rejected:  # neither checker gets to see it
                continue
            mutants.append(Proof(proof.claim, proof.statement, proof.premises, steps))
        proofs += mutants
    rejected = coq_rejections(built, proofs)
    differing = [p for p in proofs if kernel_accepts(p) == (p in rejected)]
    assert [(proof.claim, rejected.get(proof, "Coq accepts")) for proof in differing] == []
    assert not rejected.keys() & set(real_proofs)
    assert sum(why.startswith("Coq") for why in rejected.values()) > len(proofs) / 3
