"""The files in which a run keeps its two bounds, and from which a later one goes on."""

import json
from fractions import Fraction
from pathlib import Path
from typing import Any, NamedTuple

from ...model import InputError, Packing, read, to_json
from ...model.formats.arguments import Argument, read_argument
from ...model.formats.text import read_text
from ...model.formats.variants import Table, count, number
from .instances import MOST_KINDS, Witness
from .sizes import MOST_OFFSET, Size, SizedBin, Solution

ARGUMENT, EQUILIBRIUM, OPTIMAL = "argument.json", "equilibrium.json", "optimal.json"
STATE, CERTIFICATES, PAGE = "search-state.json", "certificates", "index.html"
FORMAT, VERSION = "selfishpack-bounds-state", 1


class State(NamedTuple):
    """The solution behind the lower bound, with its sizes as r + b·ε, and the rounds so far."""

    best: Solution
    rounds: int


def texts(argument: Argument, witness: Witness, state: State) -> dict[str, str]:
    def bin_json(bin_: SizedBin) -> dict[str, Any]:
        items = [[str(size.base), size.offset, k] for size, k in bin_.items.items()]
        return {"stable": bin_.stable, "items": items}

    saved = {"format": FORMAT, "version": VERSION, "rounds": state.rounds}
    documents = {
        ARGUMENT: argument.as_json(),
        EQUILIBRIUM: to_json(witness.equilibrium),
        OPTIMAL: to_json(witness.optimal),
        STATE: saved | {"bins": [*map(bin_json, state.best.bins)]},
    }
    return {name: json.dumps(document, indent=1) + "\n" for name, document in documents.items()}


def read_bounds(folder: Path) -> tuple[Argument, Witness]:
    def packing(name: str) -> Packing:
        found = read(folder / name)
        if not isinstance(found, Packing) or not found.groups:
            raise InputError(f"{folder / name}: expected a packing with some bins")
        found = found.merged()
        if max(len(found.groups), len(found.game.counts)) > MOST_KINDS:
            raise InputError(f"{folder / name}: more than {MOST_KINDS} kinds of bins or of items")
        return found

    argument = read_argument(folder / ARGUMENT)
    witness = Witness(packing(EQUILIBRIUM), packing(OPTIMAL))
    for name, each in zip((EQUILIBRIUM, OPTIMAL), witness, strict=True):
        if (each.weights, each.max_per_bin) != (argument.weights, argument.max_items):
            raise InputError(f"{folder / name}: its weights or limit are not those of {ARGUMENT}")
    return argument, witness


def _bins(listed: Any) -> list[SizedBin]:
    def size(base: Any, offset: Any) -> Size:
        if not (0 <= number(base) <= 1 and type(offset) is int and abs(offset) <= MOST_OFFSET):
            raise ValueError
        return Size(Fraction(base), offset)

    try:
        bins = [
            SizedBin(
                bool(each["stable"]), {size(r, b): count(10**6)(k) for r, b, k in each["items"]}
            )
            for each in listed[: 2 * MOST_KINDS]
        ]
        if all(bin_.items for bin_ in bins):
            return bins
    except (ValueError, TypeError, KeyError):
        pass
    raise InputError("expected bins whose items are [base, offset, count]")


def read_state(folder: Path, value: Fraction) -> State:
    """The value is the ratio of the saved packings."""
    try:
        try:
            table = Table(json.loads(read_text(folder / STATE), parse_float=str))
        except (json.JSONDecodeError, RecursionError) as error:
            raise InputError(f"not valid JSON: {error}") from None
        if (table.values.get("format"), table.values.get("version")) != (FORMAT, VERSION):
            raise InputError(f"not a {FORMAT} of version {VERSION}")
        bins = table.get("bins", _bins)
        return State(Solution(float(value) if bins else 0, bins), int(table.get("rounds", number)))
    except InputError as error:
        raise InputError(f"{folder / STATE}: {error}") from None
