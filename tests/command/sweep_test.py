import os
import pty
import subprocess

from support import UMSRD, CommandTest

SWEEP = ["sweep", "sliver", "--vary", "scheme.stabilizer=srd,um-srd", "--vary", "scheme.cfl=0.1:0.5:5"]


class SweepTest(CommandTest):
    def results(self, name):
        rows = sorted(self.rows_of(name), key=lambda row: int(row["run"]))
        return [{**row, "stepping_seconds": None} for row in rows]

    def test_each_row_is_the_run_with_those_settings(self):
        self.umsrd(*SWEEP, "--out", "all.csv")
        rows = self.results("all.csv")
        self.assertEqual([row["scheme.cfl"] for row in rows], ["0.1", "0.2", "0.3", "0.4", "0.5"] * 2)
        single = self.json_of("run", "sliver", "--set", "scheme.stabilizer=srd", "--set", "scheme.cfl=0.3")
        self.assertEqual(float(rows[2]["u_l1_error"]), single["fields"]["u"]["l1_error"])
        self.assertEqual(rows[9]["status"], "diverged")

    def test_shards_make_up_the_whole(self):
        self.umsrd(*SWEEP, "--out", "all.csv")
        command = [UMSRD, *SWEEP, "--out", "shards.csv", "--shard"]
        for shard in [subprocess.Popen([*command, f"{k}/3"], cwd=self.folder) for k in (1, 2, 3)]:
            self.assertEqual(shard.wait(), 0)
        self.assertEqual(self.results("shards.csv"), self.results("all.csv"))

    def test_it_resumes_from_any_interruption(self):
        self.umsrd(*SWEEP, "--out", "all.csv")
        text = (self.folder / "all.csv").read_text()
        for length in range(0, len(text) + 1, len(text) // 11):
            (self.folder / "cut.csv").write_text(text[:length])
            self.umsrd(*SWEEP, "--out", "cut.csv")
            self.assertEqual(self.results("cut.csv"), self.results("all.csv"))
            kept = text[: text.rfind("\n", 0, length) + 1]
            self.assertTrue((self.folder / "cut.csv").read_text().startswith(kept))

    def test_another_file_is_refused_and_left_alone(self):
        self.umsrd(*SWEEP, "--out", "all.csv")
        (self.folder / "notes.csv").write_text("mine")
        self.assert_refused([*SWEEP, "--set", "grid.cells=50", "--out", "all.csv"], "another sweep")
        self.assert_refused([*SWEEP, "--out", "notes.csv"], "notes.csv")
        self.assertEqual((self.folder / "notes.csv").read_text(), "mine")
        self.assertEqual(len(self.rows_of("all.csv")), 10)

    def test_bad_requests(self):
        self.assert_refused([*SWEEP, "--shard", "0/2"], "--shard")
        self.assert_refused(["sweep", "sliver", "--vary", "scheme.cfl=0.5,-1"], "scheme.cfl")
        self.assert_refused(["sweep", "sliver", "--vary", "scheme.cfl=0:1:5:log"], "positive")

    def test_the_steps_given_and_the_steps_taken_have_a_column_each(self):
        unstable = ["--set", "scheme.cfl=5"]
        self.umsrd("sweep", "sliver", *unstable, "--vary", "steps=2,9999", "--out", "a.csv")
        header = (self.folder / "a.csv").read_text().splitlines()[0].split(",")
        self.assertEqual(len(header), len(set(header)))
        short, long = self.results("a.csv")
        self.assertEqual([short["steps_given"], short["steps"], long["steps_given"]], ["2", "2", "9999"])
        self.assertLess(int(long["steps"]), 9999)

    def test_a_range_through_zero_has_round_values(self):
        ranges = {
            "-0.1:0.2:4": "-0.1 0 0.1 0.2",
            "0.3:-0.7:11": "0.3 0.2 0.1 0 -0.1 -0.2 -0.3 -0.4 -0.5 -0.6 -0.7",
            "-1e-20:2e-20:4": "-1e-20 0 1e-20 2e-20",
            "-1e-20:2:3": "-1e-20 1 2",
            "-0.999:1.001:3": "-0.999 0.001 1.001",
        }
        for k, (given, values) in enumerate(ranges.items()):
            self.umsrd("sweep", "sliver", "--set", "steps=0", "--vary", f"initial.u={given}", "--out", f"{k}.csv")
            self.assertEqual([row["initial.u"] for row in self.results(f"{k}.csv")], values.split())

    def test_values_with_commas_and_signs_stay_text(self):
        self.umsrd("sweep", "sliver", "--vary", "initial.u=max(x,0.5),-x,-1", "--out", "a.csv")
        self.assertEqual([row["initial.u"] for row in self.results("a.csv")], ["max(x,0.5)", "'-x", "-1"])


class ProgressTest(CommandTest):
    def test_a_long_run_draws_a_bar_on_a_terminal(self):
        screen, terminal = pty.openpty()
        with subprocess.Popen([UMSRD, "run", "sliver", "--set", "steps=1e12"], stderr=terminal) as run:
            os.close(terminal)
            try:
                self.assertIn(b"\r[", os.read(screen, 100))
            finally:
                run.kill()
                os.close(screen)
