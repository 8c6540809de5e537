"""From a file as somebody saved it to text, and from its entries to items."""

import codecs
import sys
from fractions import Fraction
from pathlib import Path

from ..errors import InputError, quoted
from ..game import ONE, Item, Weights, make_item
from ..rationals import exact, positive, written

MAX_BYTES = 128 * 2**20
MAX_ENTRIES = 5 * 10**6
"""The most lines, and the most separators, in a file."""

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_PACKED = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"\x1f\x8b")


def read_text(path: Path) -> str:
    """The text of a file, or of standard input for `-`, with plain line ends."""
    try:
        if str(path) == "-":
            data = sys.stdin.buffer.read(MAX_BYTES + 1)
        else:
            with path.open("rb") as file:
                data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(f"cannot read: {error.strerror}") from None
    if len(data) > MAX_BYTES:
        raise InputError(f"the file is larger than the limit of {MAX_BYTES // 2**20} MiB")
    text = _decode(data).replace("\r\n", "\n").replace("\r", "\n").strip("\ufeff\x1a")
    if "\0" in text:
        raise InputError("this is not a text file")
    if any(text.count(mark) > MAX_ENTRIES for mark in "\n,;\t[{"):
        raise too_many_entries()
    return text


def too_many_entries() -> InputError:
    return InputError(f"more than the limit of {MAX_ENTRIES} entries: give equal items a count")


def _decode(data: bytes) -> str:
    if data.startswith(_PACKED):
        raise InputError("this is a workbook or an archive: save or unpack it as CSV or text")
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if encoding is None and data[:2].count(0) == 1:
        encoding = "utf-16-be" if data[0] == 0 else "utf-16-le"
    try:
        return data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding:
            raise InputError(f"byte {error.start}: broken {encoding.upper()} text") from None
        # Some code page. Numbers read the same in all of them, and labels stay distinct.
        return data.decode("latin-1")


def agreed_capacity(stated: str | None, given: Fraction | None) -> Fraction:
    """The capacity that the file states or the caller gives, or else 1."""
    if stated is None:
        return given or ONE
    capacity = positive(stated, "the capacity")
    if given not in (None, capacity):
        raise InputError(f"the file has capacity {written(capacity)}, so leave out --capacity")
    return capacity


def at_line(number: int, error: InputError, capacity: Fraction | None) -> InputError:
    oversize = capacity is None and "more than the capacity" in str(error)
    return InputError(f"line {number}: {error}" + "; --capacity sets another" * oversize)


def read_count(text: str) -> int:
    count = exact(text)
    if count.denominator != 1 or count < 1:
        raise InputError(f"a count must be a whole number, 1 or more, not {quoted(text)}")
    return count.numerator


class Entries(dict[str | tuple[str, str], Item]):
    """The item for a written size, or size and weight. Each spelling is read once."""

    def __init__(self, weights: Weights, capacity: Fraction) -> None:
        self.weights: Weights = weights
        self.capacity = ONE if capacity == 1 else capacity

    def __missing__(self, key: str | tuple[str, str]) -> Item:
        size, weight = (key, None) if isinstance(key, str) else key
        item = self[key] = make_item(size, weight, self.weights, self.capacity)
        return item
