"""The kernel on random terms, against plain Python and against Z3.

A term is drawn as a tree of tuples. Python and Z3 read the tree itself, so they share no code
with the kernel.
"""

import operator
from contextlib import suppress
from fractions import Fraction
from itertools import product
from random import Random

import pytest
import z3

from selfishpack.checks import (
    Example,
    First,
    ForAll,
    ForAllMaps,
    Function,
    If,
    Int,
    Iterate,
    Q,
    Range,
    Real,
    Sum,
    define,
    total,
)
from selfishpack.checks.claims.examples import cases_meeting
from selfishpack.checks.kernel.arithmetic import Problem
from selfishpack.checks.kernel.axioms import AXIOMS
from selfishpack.checks.kernel.evaluation import Evaluator
from selfishpack.checks.kernel.terms import Rejected, expand, substitute
from selfishpack.checks.language.terms import function_of
from selfishpack.checks.proving.facts import plain
from selfishpack.checks.proving.refutations import Satisfiable, find_refutation
from selfishpack.checks.proving.smtlib import Query
from selfishpack.checks.proving.z3_bridge import ask

SYMBOLS = {
    **{name: Int(name) for name in "nk"},
    **{name: Real(name) for name in "xy"},
    "f": Function("f", int, returns=Fraction),
    "g": Function("g", int, returns=int),
}
OPERATORS = {
    "+": operator.add, "-": operator.sub, "*": operator.mul, "<": operator.lt, "≤": operator.le,
    "=": operator.eq, "&": operator.and_, "|": operator.or_,
}  # fmt: skip
MAP_SIZE = 2


class Trees:
    """Random trees of sort i, r or b. `scope` lists the variables as pairs of sort and name."""

    def __init__(self, seed, linear=False):
        self.random, self.linear = Random(seed), linear

    def draw(self, sort, depth=3, scope=(("i", "n"), ("i", "k"), ("r", "x"), ("r", "y"))):
        choice, name = self.random.choice, f"v{len(scope)}"

        def sub(sort, *more):
            return self.draw(sort, depth - 1, (*scope, *more))

        def loop(op, *rest):
            ends = [("clamp", self.draw("i", min(depth - 1, 1), scope)) for _ in "ab"]
            return (op, name, *ends, *rest)

        if sort == "b":
            forms = [lambda: (choice("<≤="), sub(choice("ir")), sub(choice("iir")))]
            if depth > 0:
                forms += [lambda: (choice("&|"), sub("b"), sub("b")), lambda: ("not", sub("b"))]
            if depth > 0 and not self.linear:
                forms.append(lambda: loop("all", sub("b", ("i", name))))
                forms.append(lambda: ("maps", name, choice([0, 2, 2]), sub("b", ("m", name))))
            return choice(forms)()
        if depth <= 0:
            leaves = [("name", v) for s, v in scope if s in ("i", sort)]
            leaves += [("call", v, ("num", choice([0, 1]))) for s, v in scope if s == "m"] * 3
            return choice([*leaves, *leaves[-2:], self.number(sort), self.number(sort)])
        forms = [
            lambda: sub(sort),
            lambda: (choice("+-"), sub(sort), sub(sort)),
            lambda: ("*", self.number(sort) if self.linear else sub(sort), sub(sort)),
            lambda: ("if", sub("b"), sub(sort), sub(sort)),
        ]
        if not self.linear:
            forms += [
                lambda: ("call", "g" if sort == "i" else "f", sub("i")),
                lambda: loop("sum", sub(sort, ("i", name))),
                lambda: loop("fold", sort, sub(sort), sub(sort, ("i", name), (sort, name + "'"))),
                lambda: loop("first", sub("b", ("i", name))),
                lambda: ("let", name, sub("i"), sub(sort, ("i", name))),
            ]
        return choice(forms)()

    def number(self, sort):
        top = self.random.randint(-3, 4)
        return ("num", top if sort == "i" else Fraction(top, self.random.randint(1, 3)))

    def term(self, sort, depth=2):
        return as_term(self.draw(sort, depth), SYMBOLS)

    def function(self, sort, parameter="i"):
        tree = self.draw(sort, 2, (("r", "x"), ("i", "n"), (parameter, "v"), (parameter, "v")))
        return lambda v: as_term(tree, {**SYMBOLS, "v": v})

    def range(self):
        return Range(*[as_term(("clamp", self.draw("i", 0)), SYMBOLS) for _ in "ab"])

    def structure(self):
        """Values for the symbols."""
        values = {name: self.number("i" if name in "nk" else "r")[1] for name in "nkxy"}
        for name, sort in ("fr", "gi"):
            table = [self.number(sort)[1] for _ in range(5)]
            values[name] = lambda i, table=table: table[i % 5]
        return values


def as_term(tree, names):
    def sub(tree, **more):
        return as_term(tree, {**names, **more})

    match tree:
        case "num", value:
            return Q(value)
        case "name", name:
            return names[name]
        case "call", name, at:
            return names[name](sub(at))
        case "clamp", a:
            return If(sub(a) > 3, 3, If(sub(a) < -1, -1, sub(a)))
        case "not", a:
            return ~sub(a)
        case "if", a, b, c:
            return If(sub(a), sub(b), sub(c))
        case "let", v, a, body:
            return define("local", int)(lambda i: sub(body, **{v: i}))(sub(a))
        case "maps", v, size, body:
            return ForAllMaps(MAP_SIZE, size, lambda h: sub(body, **{v: h}))
        case "fold", v, a, b, sort, start, body:
            over, kind = Range(sub(a), sub(b)), int if sort == "i" else Fraction
            return Iterate(over, sub(start), lambda i, t: sub(body, **{v: i, v + "'": t}), kind)
        case op, v, a, b, body:
            binder = {"sum": Sum, "all": ForAll, "first": First}[op]
            return binder(Range(sub(a), sub(b)), lambda i: sub(body, **{v: i}))
        case op, a, b:
            return OPERATORS[op](sub(a), sub(b))


def in_python(tree, names):
    def sub(tree, **more):
        return in_python(tree, {**names, **more})

    match tree:
        case "num", value:
            return value
        case "name", name:
            return names[name]
        case "call", name, at:
            return names[name](sub(at))
        case "clamp", a:
            return max(-1, min(3, sub(a)))
        case "not", a:
            return not sub(a)
        case "if", a, b, c:
            return sub(b) if sub(a) else sub(c)
        case "let", v, a, body:
            return sub(body, **{v: sub(a)})
        case "maps", v, size, body:
            tables = product(range(size), repeat=MAP_SIZE)
            return all(sub(body, **{v: table.__getitem__}) for table in tables)
        case "fold", v, a, b, _, start, body:
            result = sub(start)
            for i in range(sub(a), sub(b)):
                result = sub(body, **{v: i, v + "'": result})
            return result
        case op, v, a, b, body:
            values = {i: sub(body, **{v: i}) for i in range(sub(a), sub(b))}
            if op == "first":
                return next((i for i in values if values[i]), sub(b))
            return (sum if op == "sum" else all)(values.values())
        case op, a, b:
            return OPERATORS[op](sub(a), sub(b))


def in_z3(tree):
    match tree:
        case "num", value:
            return z3.RealVal(str(value))
        case "name", name:
            return z3.ToReal(z3.Int(name)) if name in "nk" else z3.Real(name)
        case op, *parts:
            operators = {**OPERATORS, "&": z3.And, "|": z3.Or, "not": z3.Not, "if": z3.If}
            return operators[op](*map(in_z3, parts))


class Choosing(Evaluator):
    """Gives a picked map a meaning: the first counterexample."""

    def remembered(self, node, actual, bound):
        if node.op != "pick" or len(node.args) == 1:
            return super().remembered(node, actual, bound)
        (size, values, body), at = node.args[0].args, self.value(node.args[1], bound)
        tables = product(range(self.value(values, bound)), repeat=self.value(size, bound))
        failing = (table for table in tables if not self.value(body.args[0], (table, *bound)))
        return next(failing, (0,) * MAP_SIZE)[at]


def symbol(name):
    return SYMBOLS[name].symbol if name in "fg" else SYMBOLS[name].node.data


def value_in(structure, node):
    return Choosing({symbol(name): value for name, value in structure.items()}).value(node)


def test_terms_mean_what_python_computes():
    for seed in range(400):
        trees = Trees(seed)
        tree, structure = trees.draw("irb"[seed % 3], 4), trees.structure()
        node, expected = as_term(tree, SYMBOLS).node, in_python(tree, structure)
        assert value_in(structure, node) == value_in(structure, expand(node)) == expected, seed
        assert expand(node).sort != "i" or type(value_in(structure, expand(node))) is int, seed


def test_substituting_is_the_same_as_changing_the_structure():
    for seed in range(200):
        trees = Trees(seed)
        node, structure = plain(trees.term("r", 3)), trees.structure()
        for_n, for_x, for_f = trees.term("i", 1), trees.term("i", 1), trees.function("r")
        values = {"n": for_n, "x": for_x, "f": function_of("i", for_f)}
        changed = {
            "n": value_in(structure, for_n.node),
            "x": value_in(structure, for_x.node),
            "f": lambda i, f=for_f, old=structure: value_in(old, f(Q(i)).node),
        }
        result = substitute(node, {symbol(name): plain(value) for name, value in values.items()})
        assert value_in(structure, result) == value_in(structure | changed, node), seed


def test_samples_share_no_remembered_value_between_different_choices():
    for seed in range(60):
        trees = Trees(seed)
        tree = ("&", trees.draw("b", 3), ("≤", ("name", "n"), ("+", ("name", "k"), ("num", 9))))
        example = Example({SYMBOLS["x"]: 1, SYMBOLS["y"]: "1/2"}) | {
            SYMBOLS["f"]: ["1/3", 2],
            SYMBOLS["g"]: [1, 0, 2],
        }
        choices = {SYMBOLS["n"]: range(3), SYMBOLS["k"]: range(3)}
        for values, truth in cases_meeting([], as_term(tree, SYMBOLS), example, choices):
            assert truth == in_python(tree, {s.name: value for s, value in values.items()}), seed


def arguments_of(rule, trees):
    """Random terms to which the axiom applies."""
    choice, over = trees.random.choice, trees.range()
    quantified = ForAll(over, trees.function("b"))
    over_maps = ForAllMaps(MAP_SIZE, choice([0, 1, 2, 3]), trees.function("b", "m"))
    match rule:
        case "instance":
            a_map = function_of("i", choice([trees.function("i"), lambda i: i, lambda i: 2 * i]))
            return choice([(quantified, trees.term("i", 1)), (over_maps, a_map)])
        case "witness":
            return [choice([quantified, over_maps])]
        case "induction":
            return [quantified]
        case "unfold":
            step = trees.function("r")
            recursion = Iterate(over, trees.term("r"), lambda i, t: 2 * t + step(i), Fraction)
            return [choice([Sum(over, step), recursion])]
        case "termwise":
            sums = [
                trees.term("r", 0) * Sum(over, trees.function("r")) for _ in choice(["a", "ab"])
            ]
            return [total(sums), *[trees.term("i", 0) for _ in range(choice([0, 1, 2, 3]))]]
        case "congruence":
            tree = trees.draw(choice("irb"), 3)
            other = {name: trees.term("i", 0) for name in choice(["n", "x", "nk"])}
            return as_term(tree, SYMBOLS), as_term(tree, SYMBOLS | other)
        case "signs":
            return trees.term("r", 1), trees.term("r", 1)
        case "reciprocal" | "floor":
            return [trees.term("r")]
        case "value":
            closed = dict.fromkeys("nkxy", Q(2)) | dict.fromkeys("fg", lambda i: i + 1)
            return [as_term(trees.draw(choice("rb")), closed)]


@pytest.mark.parametrize("rule", AXIOMS)
def test_every_instance_of_an_axiom_is_true(rule):
    tried = 0
    for seed in range(150):
        trees = Trees(seed)
        terms = [*map(plain, arguments_of(rule, trees))]
        try:
            formula = AXIOMS[rule](*terms)
        except Rejected:
            assert rule == "congruence", seed
            continue
        tried += 1
        for _ in range(6):
            assert value_in(trees.structure(), formula), seed
    assert tried > 100


def searched(formulas):
    try:
        refutation = find_refutation(Problem(formulas), 2000)
    except Satisfiable:
        return "sat", None
    return ("unsat" if refutation else "unknown"), refutation


def test_the_search_and_the_exported_query_agree_with_z3():
    verdicts = []
    for seed in range(150):
        trees = Trees(seed, linear=True)
        drawn = [trees.draw("b", 3) for _ in range(5)]
        solver = z3.Solver()
        solver.add(*map(in_z3, drawn))
        expected, formulas = str(solver.check()), [plain(as_term(t, SYMBOLS)) for t in drawn]
        verdict, refutation = searched(formulas)
        assert verdict in (expected, "unknown"), seed
        assert ask(Query(formulas)).verdict == expected, seed
        if refutation:
            Problem(formulas).refute(refutation)
        verdicts.append(verdict)
    assert min(verdicts.count("sat"), verdicts.count("unsat")) > 30
    assert verdicts.count("unknown") < 5


def mutated(refutation, random):
    steps = [[rule, list(first), list(second)] for rule, first, second in refutation]
    for _ in range(random.randint(1, 3)):
        step = random.choice(steps)
        numbers = step[random.choice([1, 2])]
        if random.random() < 0.15:
            step[0] = random.choice(["case", "farkas", "branch"])
        elif random.random() < 0.15:
            steps.insert(random.randrange(len(steps)), steps.pop())
        elif numbers:
            at = random.randrange(len(numbers))
            old = numbers[at]
            numbers[at : at + 1] = random.choice([[], [-old], [old + 1], [old - 1], [0], [old] * 2])
    return steps


def near(tree, random):
    """The tree with a few numbers and comparisons changed, so that its clauses stay alike."""
    if tree[0] == "num":
        return ("num", tree[1] + random.choice([0, 0, 0, 1, -1]))
    op = random.choice("<≤") if tree[0] in ("<", "≤") else tree[0]
    return (op, *[near(part, random) if isinstance(part, tuple) else part for part in tree[1:]])


@pytest.mark.parametrize("linear", [True, False])
def test_no_refutation_is_accepted_for_formulas_with_a_model(linear):
    """Each is offered the refutation of nearly the same formulas, as it is and mutated."""
    offered = 0
    for seed in range(300):
        trees = Trees(seed, linear)
        structure = trees.structure()
        drawn = [trees.draw("b", 2) for _ in range(6)]
        true = [tree if in_python(tree, structure) else ("not", tree) for tree in drawn]
        formulas = [plain(as_term(tree, SYMBOLS)) for tree in true]
        assert searched(formulas)[0] != "unsat", seed
        _, refutation = searched([plain(as_term(near(t, trees.random), SYMBOLS)) for t in true])
        if refutation:
            offered += 1
            for steps in [refutation, *[mutated(refutation, trees.random) for _ in range(12)]]:
                with suppress(Rejected, ValueError, IndexError):  # as `replay` catches them
                    Problem(formulas).refute(steps)
                    pytest.fail(f"seed {seed}: a satisfiable problem was refuted by {steps}")
    assert offered > 20
