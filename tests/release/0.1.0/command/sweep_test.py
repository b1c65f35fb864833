"""`umsrd sweep`: its flags and columns."""

import csv

from released import GAS, LINE, ReleaseTest

COLUMNS = """run problem status message steps time stepping_seconds control_volumes cut_cells
min_fraction mass_initial mass_final mass_inflow""".split()
MEASURES = "min max drift total_variation l1_error linf_error".split()


class SweepTest(ReleaseTest):
    def rows(self, *arguments):
        rows = csv.DictReader(self.umsrd("sweep", *arguments).stdout.splitlines())
        return sorted(rows, key=lambda row: int(row["run"]))

    def test_columns(self):
        [row] = self.rows(GAS, "--set", "steps=3", "--vary", "scheme.cfl=0.25")
        self.assert_has(row, COLUMNS)
        self.assert_has(row, [f"{name}_{one}" for name in "rho u v p".split() for one in MEASURES])
        values = [row[key] for key in ["run", "scheme.cfl", "status", "steps", "cut_cells"]]
        self.assertEqual(values, ["1", "0.25", "finished", "3", "4"])
        self.assertAlmostEqual(float(row["mass_final"]), 1.6, delta=1e-12)

    def test_ranges_of_which_the_last_changes_fastest(self):
        rows = self.rows(LINE, "--vary", "steps=1:3:3", "--vary", "scheme.cfl=0.01:1:3:log")
        values = [(int(row["steps"]), round(float(row["scheme.cfl"]), 12)) for row in rows]
        self.assertEqual(values, [(steps, cfl) for steps in [1, 2, 3] for cfl in [0.01, 0.1, 1]])

    def test_statuses(self):
        rows = self.rows(LINE, "--set", "steps=9999", "--vary", "scheme.cfl=0.5,5")
        self.assertEqual([row["status"] for row in rows], ["finished", "diverged"])
        rows = self.rows(GAS, "--vary", "initial.p=1,x - 1")
        self.assertEqual([row["status"] for row in rows], ["finished", "invalid"])
        self.assertIn("initial.p", rows[1]["message"])

    def test_a_shard_is_resumed(self):
        sweep = ["sweep", LINE, "--vary", "steps=1:4:4", "--threads", "1", "--out", "a.csv"]
        self.umsrd(*sweep, "--shard", "2/2")
        self.umsrd(*sweep)
        self.assertEqual([row["run"] for row in self.rows_of("a.csv")], ["2", "4", "1", "3"])
