"""Packs lists of numbers so that Coq reads them quickly.

Coq takes about as long to read any one constructor, and a numeral has one for each bit. So a digit
is one of many constant constructors, and digits are the arguments of a wide constructor. Primitive
integers would be denser still, but Coq lists them among a theorem's axioms.
"""

from collections.abc import Iterable, Iterator

ROOT = 128
DIGITS = ROOT * ROOT
RADIX = 1024
PLAIN = DIGITS - RADIX  # a digit from here on is the low part of a number that goes on
WIDTH = 32
DEPTH = 128  # of the nesting in one definition


def digits_source() -> str:
    """Digits.v, which defines `numbers`."""
    names = [f"a{at}" for at in range(WIDTH)]
    constructors = " | ".join(f"d{digit}" for digit in range(DIGITS))
    values = "\n".join(f"| d{d} => join n{d // ROOT} n{d % ROOT}" for d in range(DIGITS))
    small = "\n".join(f"Local Definition n{n} := {n}." for n in range(ROOT))
    return f"""Require Import NArith List.
Local Open Scope N_scope.
Local Unset Elimination Schemes.
Module Packed.
Inductive digit := {constructors}.
Inductive packed := E | P ({" ".join(names)} : digit) (rest : packed).
End Packed.
Import Packed.
{small}
Local Definition join high low := {ROOT} * high + low.
Local Definition value d := match d return N with
{values}
end.
Local Definition put d later := let n := value d in
  if n <? {PLAIN} then n :: later else {RADIX} * hd 0 later + (n - {PLAIN}) :: tl later.
Local Fixpoint unpack data later := match data with
  | E => later
  | P {" ".join(names)} rest => {"".join(f"put {a} (" for a in names)}unpack rest later{")" * WIDTH}
  end.
Definition numbers := fold_right unpack nil.
"""


def _digits(numbers: Iterable[int]) -> Iterator[str]:
    for number in numbers:
        while number >= PLAIN:
            number, low = divmod(number, RADIX)
            yield f"d{PLAIN + low}"
        yield f"d{number}"


def definition(name: str, numbers: Iterable[int]) -> str:
    """Defines the name as these natural numbers, packed, with some zeros after them."""
    digits = list(_digits(numbers))
    digits += ["d0"] * (-len(digits) % WIDTH)
    rows = [" ".join(digits[at : at + WIDTH]) for at in range(0, len(digits), WIDTH)]
    pieces = {f"{name}{at // DEPTH}": rows[at : at + DEPTH] for at in range(0, len(rows), DEPTH)}
    lines = [
        f"Definition {piece} :=\n" + "".join(f"(P {row}\n" for row in some) + f"E{')' * len(some)}."
        for piece, some in pieces.items()
    ]
    return "\n".join([*lines, f"Definition {name} := [{'; '.join(pieces)}].\n"])
