"""`umsrd run`: its flags, summary, files and exit statuses."""

import json
import signal
import subprocess
import time
from pathlib import Path
from xml.etree import ElementTree

from released import GAS, LINE, STORED, WATER, ReleaseTest
from support import UMSRD


class SummaryTest(ReleaseTest):
    def test_keys(self):
        gas = self.json_of("run", GAS)
        self.assert_shape(gas, "Summary")
        self.assert_shape(gas, "GasSummary")
        self.assert_shape(gas["fields"]["p"], "Errors")
        self.assert_shape(gas["fields"]["p"], {"wall_error": "number"})
        self.assertEqual((gas["status"], gas["steps"]), ("finished", 2))
        self.assertAlmostEqual(gas["mass"]["final"], 1.6, delta=1e-12)
        self.assert_shape(self.json_of("run", WATER), "WaterSummary")
        self.assert_shape(self.json_of("run", LINE), {"conserved": {"u": "Budget"}})

    def test_sources_and_settings(self):
        settings = ["--set", "steps=3", "--set", "grid.cells=12"]
        for source in [LINE, "-", "paper-5"]:
            summary = self.json_of("run", source, *settings, stdin=Path(LINE).read_text())
            self.assertEqual((summary["steps"], summary["mesh"]["control_volumes"]), (3, 12))

    def test_threads_and_vector_widths_change_no_bit(self):
        expected = self.json_of("run", WATER)["fields"]
        for width in "1248":
            summary = self.json_of("run", WATER, "--threads", "2", "--vector-width", width)
            self.assertEqual(summary["fields"], expected)

    def test_outlines_are_found_beside_the_problem(self):
        summary = self.json_of("run", str(STORED / "outlines/problem.json"))
        solid = 0.4**2 * (0.1 + 0.2) + 0.02
        self.assertAlmostEqual(summary["mesh"]["fluid_volume"], 1 - solid, delta=1e-9)


class FilesTest(ReleaseTest):
    def test_csv_columns(self):
        for problem, columns in [
            (LINE, "x volume u"),
            (WATER, "x y volume h u v surface"),
            (GAS, "x y volume rho u v p"),
        ]:
            self.umsrd("run", problem, "--out", "state.csv")
            rows = self.rows_of("state.csv")
            self.assertEqual(list(rows[0])[: len(columns.split())], columns.split())
        self.assertEqual(len(rows), 16)
        for column, value in {"x": 0.375, "y": 0.225, "volume": 0.0125, "rho": 2, "p": 1}.items():
            self.assertAlmostEqual(float(rows[1][column]), value, delta=1e-12)

    def test_csv_on_standard_output(self):
        self.umsrd("run", LINE, "--out", "state.csv")
        result = self.umsrd("run", LINE, "--json", "--out", "/dev/stdout")
        self.assertEqual(result.stdout, (self.folder / "state.csv").read_text())
        self.assertIn('"finished"', result.stderr)

    def test_vtu_arrays(self):
        self.umsrd("run", GAS, "--out", "state.vtu")
        grid = ElementTree.parse(self.folder / "state.vtu").find("UnstructuredGrid")
        self.assertEqual(grid.find("Piece").get("NumberOfCells"), "16")
        arrays = [(one.get("Name"), one.get("type")) for one in grid.findall("Piece/CellData/*")]
        self.assert_has(arrays, [(name, "Float64") for name in ["rho", "u", "v", "p", "volume"]])
        self.assertIn(("control_volume", "Int32"), arrays)
        self.assertIn("TimeValue", [one.get("Name") for one in grid.findall("FieldData/*")])

    def test_series(self):
        self.umsrd("run", LINE, "--set", "steps=4", "--out", "a.pvd", "--frames", "3")
        entries = ElementTree.parse(self.folder / "a.pvd").findall("Collection/DataSet")
        frames = [(float(entry.get("timestep")), entry.get("file")) for entry in entries]
        self.assertEqual(frames, [(i / 8, f"a-0000{i}.vtu") for i in range(3)])
        self.umsrd("run", LINE, "--set", "steps=100", "--out", "b.pvd")
        self.assertEqual(len(list(self.folder.glob("b-*.vtu"))), 51)


class StatusTest(ReleaseTest):
    def test_bad_input_is_2_and_is_named(self):
        self.assert_refused(["run", LINE, "--set", "scheme.cfl=-1"], "scheme.cfl")
        self.assert_refused(["run", "absent.json"], "absent.json")
        self.assert_refused(["run", LINE, "--out", "absent/state.csv"], "absent/state.csv")
        self.umsrd("run", LINE, "--no-such-flag", status=2)

    def test_divergence_is_3_and_still_has_a_summary(self):
        summary = self.json_of("run", "paper-5", "--set", "scheme.stabilizer=none", status=3)
        self.assertEqual(summary["status"], "diverged")
        self.assert_shape(summary["divergence"], "Divergence")

    def test_a_signal_ends_the_run_after_its_summary(self):
        for number in [signal.SIGINT, signal.SIGTERM]:
            name = number.name
            command = [UMSRD, "run", LINE, "--set", "steps=1e15", "--json", "--out", f"{name}.pvd"]
            with subprocess.Popen(command, cwd=self.folder, stdout=subprocess.PIPE) as run:
                try:
                    # The first frame shows that the run has begun.
                    while run.poll() is None and not (self.folder / f"{name}-00000.vtu").exists():
                        time.sleep(0.01)
                    run.send_signal(number)
                    output = run.communicate(timeout=120)[0]
                finally:
                    run.kill()
            self.assertEqual(run.returncode, -number)
            self.assertEqual(json.loads(output)["status"], "interrupted")
