"""Runs the commands in the manual and in --help, and checks the manual against the tree."""

import os
import re
import subprocess
from pathlib import Path

from support import UMSRD, CommandTest

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(language):
    """The tutorial has a test of its own."""
    for page in (page for page in PAGES if page.name != "tutorial.md"):
        yield from re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.M | re.S)


def commands_in(text):
    """Lines that start with umsrd, less any comment or, in --help, description after two spaces."""
    lines = re.findall(r"^ *(umsrd .*)", re.sub(r" *\\\n *", " ", text), re.M)
    return [re.sub(r"  .*", "", line) for line in lines]


class ManualTest(CommandTest):
    def test_every_command_runs(self):
        helps = [self.umsrd("--help").stdout]
        subcommands = re.findall(r"^  (\w+)  ", helps[0].split("Subcommands:")[1], re.M)
        helps += [self.umsrd(name, "--help").stdout for name in subcommands]
        examples = [text.split("Example")[1] for text in helps]
        commands = [line for text in [*blocks("sh"), *examples] for line in commands_in(text)]
        self.assertIn("umsrd paper --check", commands)
        (self.folder / "wave.json").write_text(self.umsrd("presets", "paper-5").stdout)
        path = os.path.dirname(UMSRD) + os.pathsep + os.environ["PATH"]
        for command in dict.fromkeys(commands):
            with self.subTest(command=command):
                result = subprocess.run(
                    command, shell=True, cwd=self.folder, env={**os.environ, "PATH": path},
                    capture_output=True, encoding="utf-8", timeout=600,
                )
                # Some examples are there to show a divergence.
                expected = 3 if "umsrd: diverged" in result.stderr else 0
                self.assertEqual(result.returncode, expected, result.stderr)
        self.check_trials((self.folder / "table.md").read_text("utf-8"))

    def check_trials(self, printed):
        def verdicts(text):
            rows = [row for row in text.splitlines() if re.search(r"\| (survives|diverges|drifts)", row)]
            return [re.sub(r" \(step \d+\)| \de-\d+", "", row) for row in rows]

        manual = (ROOT / "docs/methods.md").read_text("utf-8")
        self.assertEqual(verdicts(manual), verdicts(printed))

    def test_every_whole_problem_file_runs(self):
        problems = [text for text in blocks("json") if '"cells"' in text and '"outline"' not in text]
        self.assertTrue(problems)
        for text in problems:
            self.assertEqual(self.json_of("run", "-", stdin=text)["status"], "finished")

    def test_every_link_leads_somewhere(self):
        for page in PAGES:
            for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
                with self.subTest(page=page.name, target=target, anchor=anchor):
                    file = page.parent / target if target else page
                    self.assertTrue(file.exists())
                    if anchor:
                        titles = re.findall(r"^#+ (.*)", file.read_text("utf-8"), re.M)
                        anchors = [re.sub(r"[^\w -]", "", title).lower().replace(" ", "-") for title in titles]
                        self.assertIn(anchor, anchors)

    def test_each_folder_of_the_core_includes_only_those_above_it(self):
        order = re.findall(r"^ (\w+)  ", (ROOT / "docs/architecture.md").read_text("utf-8"), re.M)
        source = ROOT / "core/src"
        self.assertEqual(sorted(order), sorted(path.name for path in source.iterdir() if path.is_dir()))
        for index, folder in enumerate(order):
            allowed = {"umsrd", *(["numerics", folder] if folder == "redistribution" else order[: index + 1])}
            for file in (source / folder).rglob("*.?pp"):
                used = set(re.findall(r'#include "(\w+)/', file.read_text("utf-8")))
                self.assertLessEqual(used, allowed, file)
