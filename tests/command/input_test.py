"""Problem files and outlines as people save them, and input that must be refused."""

import json
import os

from support import CommandTest

# The diamond covers 1/2, and so 1/8 of the box once it is scaled.
DIAMOND = "Diamond\r\n3. 3.\r\n\r\n0 0\r\n.5 .5\r\n1 0\r\n\r\n0 0\r\n.5 -.5\r\n1 0\r\n"
PROBLEM = """{ // A wing
  "Grid": {"cells": ["16", 16]},
  "solids": [{"outline": "wing.dat", "scale": 0.5, "rotation": 20, "offset": [0.3, 0.4]},],
  "equation": {"type": "Burgers"}, "initial": {"U": "sin(2×π×x)**2"}, "steps": 2,
}"""


class InputTest(CommandTest):
    def setUp(self):
        super().setUp()
        (self.folder / "case").mkdir()
        (self.folder / "case/wing.dat").write_bytes(DIAMOND.encode("utf-16"))
        (self.folder / "case/wing.json").write_bytes(PROBLEM.encode("utf-16"))

    def test_an_outline_is_found_beside_its_problem(self):
        summary = self.json_of("run", "case/wing.json")
        self.assertAlmostEqual(summary["mesh"]["fluid_volume"], 7 / 8, places=14)
        self.umsrd("sweep", "case/wing.json", "--vary", "solids[0].rotation=0,5", "--out", "a.csv")
        self.assertEqual([row["status"] for row in self.rows_of("a.csv")], ["finished"] * 2)

    def test_standard_input_finds_outlines_in_the_current_folder(self):
        summary = self.json_of("run", "-", "--set", "solids[0].outline=case/wing.dat", stdin=PROBLEM)
        self.assertAlmostEqual(summary["mesh"]["fluid_volume"], 7 / 8, places=14)

    def test_a_bad_outline_is_named(self):
        (self.folder / "case/bad.csv").write_text("x,y\n0,0\n1,zero\n")
        os.mkfifo(self.folder / "case/pipe")
        for name, cause in [("bad.csv", "line 3"), ("no.csv", "cannot be read"), ("pipe", "regular")]:
            arguments = ["run", "case/wing.json", "--set", f"solids[0].outline={name}"]
            self.assert_refused(arguments, "solids[0].outline", name, cause)

    def test_a_drawing_is_an_outline_too(self):
        frame = '<svg viewBox="0 0 1 1"><path fill-rule="evenodd" d="M0 0H1V1H0zM.25.25h.5v.5h-.5z"/></svg>'
        (self.folder / "case/frame.svg").write_text(frame)
        summary = self.json_of("run", "case/wing.json", "--set", "solids[0].outline=frame.svg")
        self.assertAlmostEqual(summary["mesh"]["fluid_volume"], 1 - 0.75 / 4, places=14)
        self.assert_refused(["run", "case/frame.svg"], "frame.svg: this is an outline")

    def test_a_huge_file_is_not_read_to_its_end(self):
        with open(self.folder / "huge.json", "wb") as file:
            file.truncate(1 << 36)
        self.assert_refused(["run", "huge.json"], "huge.json", "the limit is 8388608")

    def test_equations_suggest_the_nearest_name(self):
        for preset, setting, nearest in [
            ("sod", "equation.type=eular", "euler"),
            ("sod", "equation.gama=1.3", "gamma"),
            ("sod", "initial.roh=1", "rho"),
            ("lake", "exact.surfce=1", "surface"),
        ]:
            self.assert_refused(["run", preset, "--set", setting], f'did you mean "{nearest}"?')

    def test_a_run_that_could_never_end_is_refused(self):
        sliver = {
            "grid": {"cells": [10], "small_cells": [{"index": 5, "fraction": 1e-12}]},
            "equation": {},
            "initial": {"u": "x"},
            "end_time": 1,
        }
        (self.folder / "sliver.json").write_text(json.dumps(sliver))
        for setting in ["scheme.cfl=1e-320", "scheme.cfl=5e-324", "scheme.cfl_cell=smallest"]:
            self.assert_refused(["run", "sliver.json", "--set", setting], "end_time", "the limit is")
        counted = ["--set", "scheme.cfl_cell=smallest", "--set", "steps=3"]
        self.assertEqual(self.json_of("run", "sliver.json", *counted)["steps"], 3)
