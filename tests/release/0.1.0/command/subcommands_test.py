"""`umsrd paper`, `converge`, `trials` and `presets`, and the flags that all share."""

import json
import subprocess

from released import STORED, ReleaseTest
from support import UMSRD


class SubcommandsTest(ReleaseTest):
    def test_help_and_version(self):
        self.assertRegex(self.umsrd("--version").stdout, r"\Aumsrd \d+\.\d+\.\d+")
        for name in ["run", "paper", "converge", "sweep", "trials", "presets"]:
            self.assertIn(name, self.umsrd("--help").stdout)
            for flag in ["-h", "--help"]:
                self.assertIn(f"umsrd {name}", self.umsrd(name, flag).stdout)

    def test_paper_json(self):
        comparisons = self.json_of("paper", "1", "5", "--check")
        self.assert_shape(comparisons, ["Comparison"])
        self.assertEqual({one["experiment"] for one in comparisons}, {1, 5})

    def test_paper_figures(self):
        self.umsrd("paper", "5", "--out", "figures")
        for panel, columns in {"a": "x u", "b": "x u", "c": "Step max|U|"}.items():
            [first, *_] = self.rows_of(f"figures/figure-4{panel}.csv")
            self.assertEqual(list(first)[:3], ["series", *columns.split()])

    def test_converge(self):
        for flags, cells in [
            ([], [10, 20, 40]),
            (["--levels", "2"], [10, 20]),
            (["--cells", "12,30"], [12, 30]),
        ]:
            report = self.json_of("converge", "paper-1", "--set", "grid.cells=10", *flags)
            self.assert_shape(report, "Report")
            self.assert_shape(report["tables"], ["Table"])
            table = report["tables"][0]
            columns = ["N", "h", "L1 error", "L1 order", "L∞ error", "L∞ order"]
            self.assertEqual(table["columns"][:6], columns)
            self.assertEqual([row[0]["value"] for row in table["rows"]], [*cells, None])
        self.umsrd("converge", "paper-5", "--set", "scheme.stabilizer=none", status=3)

    def test_trials(self):
        # The whole table takes seconds, and its start shows the format.
        with subprocess.Popen([UMSRD, "trials"], stdout=subprocess.PIPE, encoding="utf-8") as run:
            header, _, row = [run.stdout.readline().strip("|\n ").split(" | ") for _ in range(3)]
            run.kill()
        self.assert_has(header, ["`none`", "`flux`", "`srd`", "`um-srd`", "`um-srd-split`"])
        self.assertEqual(row[header.index("`srd`")], "survives")

    def test_presets(self):
        listed = [line.split()[0] for line in self.umsrd("presets").stdout.splitlines() if line]
        self.assert_has(listed, (STORED / "presets.txt").read_text().split())
        text = self.umsrd("presets", "paper-5").stdout
        self.assertEqual(json.loads(text)["equation"]["type"], "advection")
        from_file = self.json_of("run", "-", stdin=text)
        self.assertEqual(from_file["fields"], self.json_of("run", "paper-5")["fields"])
