"""TOML that would take tomllib too long is refused, and ordinary dots are not counted."""

import pytest

from selfishpack.model import InputError
from selfishpack.model.formats.toml import parse_toml


@pytest.mark.parametrize("part", ["a.", '"=" . ', "'#'.", '"\\",".'])
@pytest.mark.parametrize("line", ["{}z = 1", "[{}z]", "[[{}z]]", "x = {{ {}z = 1 }}"])
def test_a_long_dotted_key(line, part):
    with pytest.raises(InputError, match="line 3: a dotted key has more than the limit"):
        parse_toml('text = """\n"""\n' + line.format(part * 15_000))


def test_dots_elsewhere():
    dots = "." * 50
    text = f'# {dots}\na.b = \'{dots}\'\nc = """\n{dots}"""\nd = [{"0.5, " * 50}]'
    assert parse_toml(text) == {"a": {"b": dots}, "c": dots, "d": ["0.5"] * 50}
