"""The four verdicts on a packing, each with a witness when it is "no"."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass

from ...model import KINDS, Deviation, Kind, Move, Packing, blocking_coalition, improving_move
from ...model.deadline import Deadline, Undecided
from ...model.equilibria import as_deviation
from ...model.errors import InputError, quoted
from .pareto import find_improvement_for_all, find_pareto_improvement


@dataclass(frozen=True)
class Verdict:
    """`holds` is None if the question is undecided, and then `reason` says why."""

    holds: bool | None
    witness: Move | Deviation | None = None
    reason: str = ""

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
    if kind == "weak_pareto" and any(known[k].holds for k in known if k != "nash"):
        return Verdict(True)
    return None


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
    for done, kind in enumerate(pending):
        if (verdict := _implied(kind, verdicts, packing)) is None:
            try:
                share = Deadline(deadline.remaining / (len(pending) - done))
                witness = _SEARCHES[kind](packing, share)
                verdict = Verdict(witness is None, witness)
            except Undecided as error:
                verdict = Verdict(None, reason=str(error))
        verdicts[kind] = verdict
    weak = verdicts.get("weak_pareto")
    if weak is not None and weak.holds is False and "strict_pareto" in wanted:
        verdicts["strict_pareto"] = weak
    return {kind: verdicts[kind] for kind in KINDS if kind in verdicts}
