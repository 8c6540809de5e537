"""Stated.v: the statements from which Statement.v is derived. It depends on no proof."""

from collections.abc import Sequence

from ...claims.claim import Claim
from ...claims.deciding import certified_statement
from ...kernel.terms import expand
from ...language.terms import And
from . import digits
from .batches import HEADER
from .links import name_of
from .tables import Numbering, Table, counted


def stated_source(claims: Sequence[Claim], numbering: Numbering) -> str:
    """`S_name` is a claim's statement. If it has a schema, that is `substitute F_name V_name`."""
    table = Table(numbering)
    written = counted(_written(table, claim) for claim in claims)
    text = (
        f"Require Export Terms Schemas.\n{HEADER}"
        f"Module Data.\n{digits.definition('data', [*table.new_lines(), *written])}"
        "Definition all := statements_in data.\n"
        "Definition at_ k := nth k all (top, (top, [])).\n"
        "End Data.\n"
    )
    for at, claim in enumerate(claims):
        name = name_of(claim.id)
        text += f"Definition S_{name} : term := fst (Data.at_ {at}).\n"
        if claim.schema:
            text += f"Definition F_{name} : term := fst (snd (Data.at_ {at})).\n"
            text += f"Definition V_{name} : list (positive * term) := snd (snd (Data.at_ {at})).\n"
    return text


def _written(table: Table, claim: Claim) -> list[int]:
    statement = table(expand(certified_statement(claim)))
    if (schema := claim.schema) is None:
        return [statement, statement, 0]
    formula = And(*schema.given).implies(schema.then) if schema.given else schema.then
    values = {**schema.where, **schema.folded}
    pairs = [[table.numbering(symbol), table(expand(value))] for symbol, value in values.items()]
    return [statement, table(expand(formula.node)), *counted(pairs)]
