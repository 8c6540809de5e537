"""Claims: a library to build on, the paper, and what goes beyond it."""

import sys

from .earlier_names import EarlierNames

sys.meta_path.insert(0, EarlierNames())
