"""The four verdicts on a packing, each with a witness when it is "no"."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass

from ...model import KINDS, Deviation, Kind, Move, Packing, blocking_coalition, improving_move
from ...model.deadline import Deadline, Undecided
from ...model.equilibria import as_deviation
from ...model.errors import InputError, quoted
from .pareto import find_improvement_for_all, find_pareto_improvement
from .patterns import OnZ3sWord

_GLANCE = 0.05


@dataclass(frozen=True)
class Verdict:
    """`holds` is None if the question is undecided, and then `reason` says why.

    `trusts` names the solvers on whose word a "yes" rests. It is exact if there are none.
    """

    holds: bool | None
    witness: Move | Deviation | None = None
    reason: str = ""
    trusts: tuple[str, ...] = ()

    def __bool__(self) -> bool:
        if self.holds is None:
            raise TypeError(f"an undecided verdict is neither true nor false: {self.reason}")
        return self.holds


_SEARCHES: Mapping[Kind, Callable[[Packing, Deadline], Deviation | None]] = {
    "strong": blocking_coalition,
    "strict_pareto": find_pareto_improvement,
    "weak_pareto": find_improvement_for_all,
}


def _implied(kind: Kind, known: Mapping[Kind, Verdict], packing: Packing) -> Verdict | None:
    """What the definitions alone give, from the verdicts so far."""
    if kind == "strong" and "nash" in known and isinstance(move := known["nash"].witness, Move):
        return Verdict(False, as_deviation(packing, move))
    if kind == "weak_pareto":
        stronger = (known[k] for k in ("strong", "strict_pareto") if k in known)
        return next((verdict for verdict in stronger if verdict.holds), None)
    if kind == "strict_pareto" and "weak_pareto" in known and known["weak_pareto"].holds is False:
        return known["weak_pareto"]
    return None


def _searched(kind: Kind, packing: Packing, deadline: Deadline) -> Verdict:
    try:
        witness = _SEARCHES[kind](packing, deadline)
    except OnZ3sWord:
        return Verdict(True, trusts=("Z3",))
    except Undecided as error:
        return Verdict(None, reason=str(error))
    return Verdict(witness is None, witness)


def analyze(
    packing: Packing, time_limit: float | None = None, kinds: Iterable[Kind] = KINDS
) -> dict[Kind, Verdict]:
    """Is the packing Nash, strong, weakly and strictly Pareto optimal (whether Nash or not)?

    The Nash check is never cut short. The others share `time_limit` seconds.
    """
    if not isinstance(packing, Packing):
        raise InputError("there are no bins to analyze: pack the game first")
    wanted = list(kinds)
    for kind in wanted:
        if kind not in KINDS:
            raise InputError(f"the kind must be one of {', '.join(KINDS)}, not {quoted(kind)}")
    deadline = Deadline(time_limit)
    verdicts: dict[Kind, Verdict] = {}
    if "nash" in wanted:
        move = improving_move(packing)
        verdicts["nash"] = Verdict(move is None, move)
    pending = [kind for kind in _SEARCHES if kind in wanted]
    if deadline.remaining < math.inf and len(pending) > 1:
        # First a glance at each, so that a hard question does not take an easy one's time.
        for kind in pending:
            glance = Deadline(deadline.remaining * _GLANCE)
            verdict = _implied(kind, verdicts, packing)
            verdicts[kind] = _searched(kind, packing, glance) if verdict is None else verdict
        pending = [kind for kind in pending if verdicts[kind].holds is None]
    for kind in pending:
        if (verdict := _implied(kind, verdicts, packing)) is None:
            # A "yes" to strict Pareto optimality settles the weak kind, so it may use all the time.
            shares = 2 if kind == "strong" and len(pending) > 1 else 1
            verdict = _searched(kind, packing, Deadline(deadline.remaining / shares))
        verdicts[kind] = verdict
    weak = verdicts.get("weak_pareto")
    if weak is not None and weak.holds is False and "strict_pareto" in wanted:
        verdicts["strict_pareto"] = weak
    return {kind: verdicts[kind] for kind in KINDS if kind in verdicts}
