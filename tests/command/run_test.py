import json
import math

from support import CommandTest

# At CFL 1, upwind moves the data by exactly one cell a step.
SHIFT = {
    "grid": {"cells": [8]},
    "equation": {"type": "advection", "velocity": [1]},
    "initial": {"u": "x"},
    "exact": {"u": "mod(x - t, 1)"},
    "scheme": {"cfl": 1},
    "steps": 3,
}


class RunTest(CommandTest):
    def test_json_summary_of_experiment_5(self):
        summary = self.json_of("run", "paper-5")
        self.assertEqual(summary["status"], "finished")
        self.assertEqual(summary["steps"], 200)
        self.assertAlmostEqual(summary["time"], 1, delta=1e-12)
        self.assertEqual(summary["mesh"]["control_volumes"], 100)
        self.assertEqual(summary["mesh"]["min_fraction"], 0.05)
        self.assertAlmostEqual(summary["mass"]["final"], summary["mass"]["initial"], delta=1e-14)
        self.assertAlmostEqual(summary["fields"]["u"]["max_abs"], 0.9056257, delta=1e-6)

    def test_readable_summary(self):
        text = self.umsrd("run", "paper-1").stdout
        for phrase in ["Smooth advection", "finished at t = 1, after 400 steps", "0.243758"]:
            self.assertIn(phrase, text)

    def test_settings_go_before_or_after_the_problem(self):
        summary = self.json_of(
            "run", "--set", "grid.cells=80", "paper-1", "--set", "scheme.stabilizer=srd"
        )
        self.assertAlmostEqual(summary["fields"]["u"]["l1_error"], 0.1340858, delta=1e-7)

    def test_problem_from_a_file_or_standard_input(self):
        (self.folder / "shift").write_text(json.dumps(SHIFT))
        for source in ["shift", "-"]:
            summary = self.json_of("run", source, stdin=json.dumps(SHIFT))
            self.assertEqual(summary["time"], 3 / 8)
            self.assertEqual(summary["fields"]["u"]["linf_error"], 0)

    def test_a_folder_does_not_hide_a_preset(self):
        (self.folder / "paper-6").mkdir()
        self.assertEqual(self.json_of("run", "paper-6")["fields"]["u"]["drift"], 0)

    def test_a_title_cannot_command_the_terminal(self):
        text = self.umsrd("run", "paper-6", "--set", r'title="a\u001b[2Jb"').stdout
        self.assertTrue(text.startswith("a [2Jb\n"))

    def test_divergence_names_step_and_cell_and_keeps_the_last_good_state(self):
        arguments = ["run", "paper-5", "--set", "scheme.stabilizer=none", "--out", "u.csv"]
        summary = self.json_of(*arguments, status=3)
        self.assertEqual(summary["status"], "diverged")
        self.assertEqual(summary["divergence"]["step"], summary["steps"] + 1)
        result = self.umsrd(*arguments, status=3)
        self.assertIn("diverged", result.stdout)
        self.assertIn(f"step {summary['steps'] + 1} at cell 50", result.stderr)
        self.assertTrue(all(math.isfinite(float(row["u"])) for row in self.rows_of("u.csv")))

    def test_csv_keeps_every_bit(self):
        still = ["--set", "equation.velocity=0", "--set", "initial.u=1/(3*x)"]
        self.umsrd("run", "paper-5", *still, "--out", "u.csv")
        rows = self.rows_of("u.csv")
        self.assertEqual(list(rows[0]), ["x", "volume", "u"])
        self.assertEqual(len(rows), 100)
        self.assertAlmostEqual(float(rows[50]["volume"]), 0.0005, delta=1e-15)
        for row in rows:
            self.assertEqual(float(row["u"]), 1 / (3 * float(row["x"])))

    def test_csv_in_two_dimensions(self):
        summary = self.json_of("run", "paper-9", "--set", "steps=2", "--out", "u.csv")
        rows = self.rows_of("u.csv")
        self.assertEqual(list(rows[0]), ["x", "y", "volume", "u"])
        self.assertEqual(len(rows), summary["mesh"]["control_volumes"])
        self.assertEqual(summary["mesh"]["cut_cells"], 96)
        self.assertAlmostEqual(math.fsum(float(row["volume"]) for row in rows), 0.5, delta=1e-13)

    def test_bad_input_names_its_key(self):
        for setting, phrase in [
            ("grid.small_cells[0].fraction=0", "grid.small_cells[0].fraction: must be above 0"),
            ("grid.cells=0", "grid.cells: must be at least 1"),
            ("scheme.clf=1", 'scheme.clf: unknown key; did you mean "cfl"?'),
            ("initial.u=sin(2x)", "initial.u: column 6"),
            ("initial.u=log(x - 0.5)", "initial.u: "),
            ("initial.w=1", "initial.w: "),
            ("equation.type=heat", "equation.type: "),
            ("steps", "KEY=VALUE"),
        ]:
            self.assert_refused(["run", "paper-5", "--set", setting], phrase)

    def test_bad_source_is_named(self):
        (self.folder / "broken.json").write_text('{\n"grid": }')
        self.assert_refused(["run", "broken.json"], "broken.json: not valid JSON: line 2")
        self.assert_refused(["run", "absent.json"], "absent.json: cannot be read")
        self.assert_refused(["run", "."], "cannot be read")
        self.assert_refused(["run", "paper5"], 'did you mean "paper-5"')

    def test_bad_output_path_is_found_before_the_run(self):
        endless = ["run", "paper-5", "--set", "steps=1e15", "--out"]
        self.assert_refused([*endless, "absent/u.csv"], "absent/u.csv: cannot be written")
        self.assert_refused([*endless, "u.txt"], "--out", ".csv")

    def test_bad_input_leaves_output_files_as_they_were(self):
        (self.folder / "old.csv").write_text("kept")
        for name in ["old.csv", "new.csv"]:
            self.assert_refused(["run", "paper-5", "--set", "initial.u=log(-x)", "--out", name])
        self.assertEqual([path.read_text() for path in self.folder.iterdir()], ["kept"])

    def test_walls_are_written_with_normals_into_the_fluid(self):
        summary = self.json_of("run", "airfoil", "--set", "grid.cells=[40,30]", "--walls", "walls.csv")
        rows = self.rows_of("walls.csv")
        self.assertEqual(list(rows[0]), "solid x y length normal_x normal_y rho u v p".split())
        area = sum(float(row["y"]) * float(row["normal_y"]) * float(row["length"]) for row in rows)
        self.assertAlmostEqual(area, 0.0815, delta=0.0005)
        self.assertGreater(summary["forces"][0]["y"], 0)
        self.assert_refused(["run", "sod", "--walls", "walls.csv"], "no solids")
