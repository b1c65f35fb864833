"""What the command's tests of this release share."""

import json
from pathlib import Path

from shapes import faults
from support import CommandTest

RELEASE = Path(__file__).resolve().parent.parent
STORED = RELEASE / "stored"
SHAPES = json.loads((RELEASE / "shapes.json").read_text())
GAS = str(STORED / "problems/gas.json")
WATER = str(STORED / "problems/water.json")
LINE = str(STORED / "problems/defaults.json")


class ReleaseTest(CommandTest):
    def assert_shape(self, value, shape):
        self.assertEqual(list(faults(value, shape, SHAPES)), [])

    def assert_has(self, names, released):
        self.assertEqual(set(released) - set(names), set())
