from support import CommandTest


class PaperTest(CommandTest):
    def test_tables_show_published_beside_computed(self):
        text = self.umsrd("paper", "1", "--check").stdout
        self.assertIn("Table 1", text)
        self.assertIn("2.438e-01 [2.438e-01]", text)
        self.assertRegex(text, r"(\d+) of \1 match")

    def test_known_disagreements_are_counted_and_pass_the_check(self):
        text = self.umsrd("paper", "9", "--check").stdout
        self.assertIn("4 of 8 match; known disagreements: 4", text)
        self.assertRegex(text, r"Smallest fraction +0.05 +0.02")

    def test_json_lists_the_comparisons_of_the_chosen_experiments(self):
        comparisons = self.json_of("paper", "5", "6", "--check")
        self.assertEqual({entry["experiment"] for entry in comparisons}, {5, 6})
        (growth,) = [entry for entry in comparisons if entry["published"] == 1.28e6]
        self.assertIn("8 steps", growth["quantity"])
        self.assertAlmostEqual(growth["computed"], 1.28e6, delta=0.005e6)
        self.assertNotEqual(growth["computed"], growth["published"])

    def test_figures_are_written_panel_by_panel(self):
        text = self.umsrd("paper", "5", "--out", "new/figures").stdout
        names = sorted(path.name for path in (self.folder / "new/figures").iterdir())
        self.assertEqual(names, ["figure-4a.csv", "figure-4b.csv", "figure-4c.csv"])
        self.assertIn("figure-4c.csv", text)
        growth = {
            (row["series"], row["Step"]): float(row["max|U|"])
            for row in self.rows_of("new/figures/figure-4c.csv")
        }
        self.assertAlmostEqual(growth["Base", "8"], 1.28e6, delta=0.005e6)
        self.assertAlmostEqual(growth["SRD", "200"], 0.9056087, delta=1e-6)

    def test_a_comma_in_a_name_stays_in_its_cell(self):
        self.json_of("paper", "1", "--out", ".")
        self.assertIn("UM-SRD, published", {row["series"] for row in self.rows_of("figure-1a.csv")})

    def test_bad_input(self):
        for experiment in ["0", "10", "five"]:
            self.assert_refused(["paper", experiment], "experiment")
        (self.folder / "taken").touch()
        self.assert_refused(["paper", "5", "--out", "taken"], "taken: cannot be made a folder")
