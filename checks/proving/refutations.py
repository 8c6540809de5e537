"""Finds a refutation for the kernel: clause learning over the simplex method, with branching."""

from collections.abc import Sequence
from heapq import heapify, heappop, heappush
from math import floor, gcd, lcm
from typing import Any

from ..kernel.arithmetic import Form, Problem
from .simplex import Conflict, Number, Simplex, mpq

Refutation = list[tuple[str, list[int], list[int]]]


class Satisfiable(Exception):
    """The problem has a model, so there is no refutation."""

    def __init__(self, unknowns: Sequence[Number], literals: set[int]) -> None:
        self.unknowns, self.literals = unknowns, literals


def find_refutation(problem: Problem, budget: int) -> Refutation | None:
    """A refutation, or None after `budget` conflicts and branches. Adds atoms to the problem."""
    return _Search(problem).run(budget)


class _Search:
    def __init__(self, problem: Problem) -> None:
        self.problem, self.given = problem, len(problem.clauses)
        self.clauses: list[list[int]] = []
        self.reasons_of: dict[int, tuple[str, list[int], list[Any]]] = {}
        self.branches: Refutation = []
        self.watches: dict[int, list[int]] = {}
        self.true: set[int] = set()
        self.trail: list[int] = []
        self.levels: list[tuple[int, int]] = []  # lengths of the trail and the simplex history
        self.level_of: dict[int, int] = {}
        self.forced_by: dict[int, int] = {}
        self.position: dict[int, int] = {}
        self.propagated = 0
        self.activity = [0.0] * (problem.count + 1)  # floats only order the decisions
        self.increment = 1.0
        self.queue = [(0.0, v) for v in range(1, problem.count + 1)]
        self.phase: dict[int, int] = {}
        # A variable whose clauses all hold already is passed over, until a backtrack undoes that.
        self.passed_over: list[tuple[int, int]] = []
        self.occurrences: dict[int, list[Sequence[int]]] = {}
        for clause in problem.clauses:
            for literal in clause:
                self.occurrences.setdefault(abs(literal), []).append(clause)

        self.simplex = Simplex()
        self.variable_of: dict[Form, int] = {
            ((unknown, 1),): self.simplex.variable() for unknown in range(len(problem.integral))
        }
        self.bounds: dict[int, tuple[int, Number]] = {}
        self.atoms_on: dict[int, list[int]] = {}
        # A strict bound is moved by an amount far below any gap in the data. If that ever
        # invents a conflict, its multipliers fail in the kernel, so nothing false is accepted.
        sizes = [
            max(bound.denominator, *[abs(c) for _, c in form])
            for form, bound, _ in problem.atoms.values()
        ]
        self.nudge = mpq(1, max(sizes, default=1) ** 4 << 96)
        for atom in problem.atoms:
            self._register(atom)

    def _register(self, atom: int) -> None:
        form, bound, strict = self.problem.atoms[atom]
        if form not in self.variable_of:
            self.variable_of[form] = self.simplex.variable(form)
        x, limit = self.variable_of[form], mpq(bound)
        integral = all(self.problem.integral[unknown] for unknown, _ in form)
        self.bounds[atom] = (x, limit - self.nudge if strict else limit)
        self.bounds[-atom] = (x, limit if strict else limit + (1 if integral else self.nudge))
        self.atoms_on.setdefault(x, []).append(atom)

    def run(self, budget: int) -> Refutation | None:
        conflict = None
        for clause in self.problem.clauses:
            index = self._store(list(dict.fromkeys(clause)), watched=True)
            if len(self.clauses[index]) == 1:
                if -clause[0] in self.true:
                    conflict = index
                elif clause[0] not in self.true:
                    self._assign(clause[0], index)
        while budget > 0:
            if conflict is None:
                conflict = self._propagate()
            if conflict is not None:
                budget -= 1
                if not self._learn(conflict):
                    return self._written_out()
                conflict = None
            elif not self._decide():
                budget -= 5
                self._branch()
        return None

    def _store(self, clause: list[int], watched: bool) -> int:
        self.clauses.append(clause)
        if watched and len(clause) > 1:
            for literal in clause[:2]:
                self.watches.setdefault(literal, []).append(len(self.clauses) - 1)
        return len(self.clauses) - 1

    def _assign(self, literal: int, reason: int) -> None:
        self.true.add(literal)
        self.level_of[literal], self.forced_by[literal] = len(self.levels), reason
        self.position[literal] = len(self.trail)
        self.trail.append(literal)

    def _farkas(self, conflict: Conflict) -> int:
        index = self._store([-literal for literal, _ in conflict], watched=False)
        self.reasons_of[index] = ("farkas", [x for x, _ in conflict], [m for _, m in conflict])
        return index

    def _propagate(self) -> int | None:
        """Draw all forced conclusions; the index of a clause that fails, if there is one."""
        true, clauses, watches = self.true, self.clauses, self.watches
        while self.propagated < len(self.trail):
            literal = self.trail[self.propagated]
            self.propagated += 1
            if literal in self.bounds and (failed := self._restrict(literal)) is not None:
                return failed
            watching = watches.get(-literal, [])
            kept = watches[-literal] = []
            for at, index in enumerate(watching):
                clause = clauses[index]
                if clause[0] == -literal:
                    clause[0], clause[1] = clause[1], clause[0]
                if clause[0] in true:
                    kept.append(index)
                    continue
                for k in range(2, len(clause)):
                    if -clause[k] not in true:
                        clause[1], clause[k] = clause[k], clause[1]
                        watches.setdefault(clause[1], []).append(index)
                        break
                else:
                    kept.append(index)
                    if -clause[0] in true:
                        kept += watching[at + 1 :]
                        return index
                    self._assign(clause[0], index)
        conflict = self.simplex.conflict()
        return self._farkas(conflict) if conflict else None

    def _restrict(self, literal: int) -> int | None:
        x, limit = self.bounds[literal]
        if conflict := self.simplex.restrict(x, literal > 0, limit, literal):
            return self._farkas(conflict)
        for atom in self.atoms_on[x]:  # weaker bounds on the same form follow
            if atom not in self.true and -atom not in self.true:
                weaker = atom if literal > 0 else -atom
                other = self.bounds[weaker][1]
                if other >= limit if literal > 0 else other <= limit:
                    self._assign(weaker, self._farkas([(literal, 1), (-weaker, 1)]))
        return None

    def _decide(self) -> bool:
        while self.queue:
            _, v = heappop(self.queue)
            if v not in self.true and -v not in self.true:
                if v in self.occurrences and not any(
                    map(self.true.isdisjoint, self.occurrences[v])
                ):
                    self.passed_over.append((len(self.levels), v))
                    continue
                literal = self.phase.get(v, -v)
                if v in self.bounds:  # follow the current point, which then need not move
                    x, limit = self.bounds[v]
                    literal = v if self.simplex.value(x) <= limit else -v
                self.levels.append((len(self.trail), len(self.simplex.history)))
                self._assign(literal, -1)
                return True
        return False

    def _branch(self) -> None:
        """Name a new atom that cuts off a fractional value of an integer."""
        values, integral = self.simplex.values, self.problem.integral
        fractional = [x for x, whole in enumerate(integral) if whole and values[x].denominator > 1]
        if not fractional:
            raise Satisfiable(values[: len(integral)], self.true)
        x = fractional[len(self.branches) % len(fractional)]
        form, value = ((x, 1),), values[x]
        # Unknowns can drift together for ever. A row in integers alone has no such direction.
        if len(self.branches) % 3 == 2 and (cut := self._integer_row(x)):
            at = sum(c * values[y] for y, c in cut)
            if at.denominator > 1:
                return self._name_atom(cut, int(floor(at)))
        return self._name_atom(form, int(floor(value)))

    def _integer_row(self, x: int) -> Form:
        """x less the whole multiples of the other integer forms in its row."""
        forms = {variable: form for form, variable in self.variable_of.items()}
        total = {x: 1}
        for y, c in self.simplex.rows.get(x, {}).items():
            if all(self.problem.integral[unknown] for unknown, _ in forms[y]):
                for unknown, d in forms[y]:
                    total[unknown] = total.get(unknown, 0) - int(floor(c)) * d
        return tuple((unknown, c) for unknown, c in total.items() if c)

    def _name_atom(self, form: Form, bound: int) -> None:
        atom = self.problem.atom(form, bound, False)
        self.branches.append(("branch", [x for x, _ in form], [*[c for _, c in form], bound]))
        if atom not in self.bounds:
            self._register(atom)
            self.activity.append(self.increment)
        self.occurrences.pop(atom, None)  # it may be an atom that was passed over
        heappush(self.queue, (-self.increment, atom))

    def _learn(self, conflict: int) -> bool:
        """Learn the clause of the first unique implication point; False if it is empty."""
        top = max((self.level_of[-x] for x in self.clauses[conflict]), default=0)
        seen = {-x for x in self.clauses[conflict]}
        pending = [(-self.position[x], x) for x in seen]
        heapify(pending)
        case: list[int] = []
        reasons = [conflict]
        while pending:
            _, literal = heappop(pending)
            level = self.level_of[literal]
            causes = [] if self.forced_by[literal] < 0 else self.clauses[self.forced_by[literal]]
            if level:
                self._bump(abs(literal))
            if level == top > 0:
                keep = not pending or self.level_of[pending[0][1]] < top
            else:
                keep = level > 0 and not (
                    causes
                    and all(-x in seen or not self.level_of[-x] for x in causes if x != literal)
                )
            if keep:
                case.append(literal)
                continue
            reasons.append(self.forced_by[literal])
            for cause in causes:
                if cause != literal and -cause not in seen:
                    seen.add(-cause)
                    heappush(pending, (-self.position[-cause], -cause))
        index = self._store([-literal for literal in case], watched=True)
        self.reasons_of[index] = ("case", case, reasons[::-1])
        if case:
            self._backtrack(self.level_of[case[1]] if case[1:] else 0)
            self._assign(-case[0], index)
            self.increment *= 1.03
        return bool(case)

    def _bump(self, v: int) -> None:
        self.activity[v] += self.increment

    def _backtrack(self, level: int) -> None:
        length, history = self.levels[level]
        for literal in self.trail[length:]:
            self.true.remove(literal)
            self.phase[abs(literal)] = literal
            heappush(self.queue, (-self.activity[abs(literal)], abs(literal)))
        while self.passed_over and self.passed_over[-1][0] > level:
            _, v = self.passed_over.pop()
            heappush(self.queue, (-self.activity[v], v))
        del self.trail[length:], self.levels[level:]
        self.propagated = length
        self.simplex.undo(history)

    def _written_out(self) -> Refutation:
        """Only the clauses that the contradiction needs, numbered as the kernel will."""
        needed, stack = set(), [len(self.clauses) - 1]
        while stack:
            index = stack.pop()
            if index >= self.given and index not in needed:
                needed.add(index)
                rule, _, reasons = self.reasons_of[index]
                stack += reasons if rule == "case" else []
        numbers = {old: self.given + k for k, old in enumerate(sorted(needed))}
        steps = list(self.branches)
        for index in numbers:
            rule, literals, reasons = self.reasons_of[index]
            written = [numbers.get(r, r) for r in reasons] if rule == "case" else _whole(reasons)
            steps.append((rule, literals, written))
        return steps


def _whole(multipliers: Sequence[Number]) -> list[int]:
    scale = lcm(*[int(m.denominator) for m in multipliers])
    scaled = [int(m * scale) for m in multipliers]
    common = gcd(*scaled)
    return [m // common for m in scaled]
