import itertools
import textwrap

import pytest

from selfishpack.checks.runs.catalogue import Sources, load

HEADER = "from selfishpack.checks import *\nx = Real('x')\n"


@pytest.fixture
def catalogue_of(tmp_path):
    """Write claims to a new file, whose own lines begin at line 3, and load it."""
    numbers = itertools.count()

    def make(text, **options):
        file = tmp_path / f"claims{next(numbers)}.py"
        file.write_text(HEADER + textwrap.dedent(text).lstrip("\n"))
        return load(Sources(files=(file,)), **options)

    return make
