from support import CommandTest


class UsageTest(CommandTest):
    def test_presets_are_listed_with_titles(self):
        rows = dict(line.split(maxsplit=1) for line in self.umsrd("presets").stdout.splitlines())
        self.assertLessEqual({f"paper-{n}" for n in range(1, 10)}, set(rows))
        self.assertEqual(rows["paper-5"], "Small-cell instability")

    def test_a_printed_preset_runs_as_the_preset_does(self):
        (self.folder / "copy.json").write_text(self.umsrd("presets", "paper-3").stdout)
        self.assertEqual(self.umsrd("run", "copy.json").stdout, self.umsrd("run", "paper-3").stdout)

    def test_every_help_has_examples(self):
        for subcommand in [[], ["run"], ["paper"], ["converge"], ["sweep"], ["trials"], ["verify"], ["presets"]]:
            examples = self.umsrd(*subcommand, "--help").stdout.split("Example")[1].split("\n", 1)[1]
            self.assertEqual(examples.split()[: 1 + len(subcommand)], ["umsrd", *subcommand])

    def test_version(self):
        self.assertRegex(self.umsrd("--version").stdout, r"\Aumsrd \d+\.\d+\.\d+\n\Z")

    def test_usage_errors(self):
        self.assertIn("Examples:", self.umsrd(status=2).stderr)
        self.assert_refused(["walk"], "walk")
        self.assert_refused(["run"], "problem")
        self.assert_refused(["run", "paper-5", "--jsn"], "--jsn")
        self.assert_refused(["run", "paper-5", "--set"], "--set")
        self.assert_refused(["presets", "absent"], '"absent"', "paper-1")
