"""Histories, several outputs, tables, the columns of sweeps, and matrices."""

import csv
import io

from support import CommandTest

WEDGE = [
    "wedge",
    "--set=grid.cells=16",
    '--set=gauges=[{"name": "pier", "position": [0.9, 0.5]}]',
    '--set=reference={"density": 1.4, "velocity": [2, 0], "length": 0.5}',
]


class WorkbenchTest(CommandTest):
    def test_a_history_has_a_row_for_the_start_and_each_step(self):
        summary = self.json_of("run", *WEDGE, "--history", "steps.csv")
        rows = self.rows_of("steps.csv")
        self.assertEqual([int(row["step"]) for row in rows], list(range(summary["steps"] + 1)))
        self.assertEqual(rows[0]["residual"], "")
        force = summary["forces"][0]
        self.assertAlmostEqual(force["drag_coefficient"], force["x"] / 1.4)
        self.assertEqual(float(rows[-1]["solid0_lift_coefficient"]), force["lift_coefficient"])
        self.assertEqual(float(rows[-1]["pier.p"]), summary["gauges"]["pier"]["p"])
        self.assertEqual(self.json_of("run", *WEDGE)["fields"], summary["fields"])

    def test_a_history_ends_before_a_step_that_diverged(self):
        arguments = ["run", "sliver", "--set=scheme.stabilizer=none", "--history", "/dev/stdout"]
        result = self.umsrd(*arguments, status=3)
        last = list(csv.DictReader(io.StringIO(result.stdout)))[-1]
        self.assertIn(f"diverged in step {int(last['step']) + 1}", result.stderr)

    def test_a_sweep_has_the_numbers_of_the_run(self):
        summary = self.json_of("run", *WEDGE, "--set=steady.forces=0.01", "--set=end_time=20")
        self.umsrd("sweep", *WEDGE, "--set=steady.forces=0.01", "--vary=end_time=20", "--out=map.csv")
        [row] = self.rows_of("map.csv")
        self.assertEqual(row["steady"], "1")
        self.assertEqual(float(row["residual"]), summary["residual"])
        self.assertEqual(float(row["pier.rho"]), summary["gauges"]["pier"]["rho"])
        self.assertEqual(float(row["solid0_drag_coefficient"]), summary["forces"][0]["drag_coefficient"])

    def test_several_files_go_out_and_the_table_comes_back(self):
        outs = ["--out=a.csv", "--out=a.png", "--out=a.pvd", "--field=mach", "--frames=2"]
        self.umsrd("run", *WEDGE, *outs, "--columns=s,fraction,mach")
        for name in ["a.png", "a-00001.vtu"]:
            self.assertTrue((self.folder / name).exists())
        rows = self.rows_of("a.csv")
        self.assertEqual(list(rows[0])[-4:], ["p", "s", "fraction", "mach"])
        whole = max(float(row["volume"]) for row in rows)
        for row in rows:
            self.assertAlmostEqual(float(row["fraction"]), float(row["volume"]) / whole)
        self.assertGreater(max(float(row["s"]) for row in rows), 0)
        self.umsrd("run", *WEDGE, "--set=initial.table=a.csv", "--set=steps=0", "--out=b.csv")
        self.assertEqual([row["rho"] for row in self.rows_of("b.csv")], [row["rho"] for row in rows])
        self.assert_refused(["run", "sod", "--set=initial.table=a.csv"], "a.csv", "line 1")
        self.assert_refused(["run", *WEDGE, "--set=initial.table=a.csv", "--history=a.csv"], "replace")

    def test_bad_requests_are_refused_before_the_run(self):
        self.assert_refused(["run", "sod", "--out=a.csv", "--out=./a.csv"], "twice")
        self.assert_refused(["run", "sod", "--out=a.csv", "--history=a.csv"], "--history")
        self.assert_refused(["run", "sod", "--out=a.csv", "--columns=match"], "--columns", "mach")
        self.assert_refused(["run", "sod", "--out=a.png", "--columns=s"], "FILE.csv")
        self.assert_refused(["run", "sod", "--history=nowhere/a.csv"], "nowhere")
        self.assert_refused(["matrix", "sliver", "--out=A.txt"], ".mtx")
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_a_matrix_is_written_for_other_programs(self):
        settings = ["scheme.stabilizer=none", "scheme.cfl=0.9", "grid.small_cells[0].fraction=0.01"]
        found = self.json_of("matrix", "sliver", *(f"--set={one}" for one in settings), "--out=A.mtx")
        self.assertAlmostEqual(found["spectral_radius"], 89)
        self.assertEqual(len(found["eigenvalues"]), 100)
        banner, size, *lines = (self.folder / "A.mtx").read_text().splitlines()
        self.assertEqual([banner, size], ["%%MatrixMarket matrix coordinate real general", "100 100 200"])
        entries = {(int(row), int(column)): float(value) for row, column, value in map(str.split, lines)}
        self.assertAlmostEqual(entries[51, 50], 90)
        self.assertEqual(entries[51, 51], found["least_entry"])
