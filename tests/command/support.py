"""Runs the command that the environment variable UMSRD names, in a folder of its own."""

import csv
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

UMSRD = os.path.abspath(os.environ["UMSRD"])


class CommandTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def umsrd(self, *arguments, status=0, stdin=""):
        result = subprocess.run(
            [UMSRD, *arguments],
            cwd=self.folder,
            input=stdin,
            capture_output=True,
            encoding="utf-8",
            timeout=300,
        )
        self.assertEqual(result.returncode, status, result.stderr)
        return result

    def json_of(self, *arguments, **options):
        return json.loads(self.umsrd(*arguments, "--json", **options).stdout)

    def rows_of(self, name):
        with open(self.folder / name, newline="", encoding="utf-8") as file:
            return list(csv.DictReader(file))

    def assert_refused(self, arguments, *phrases):
        """Status 2, nothing on standard output, and one line that holds the phrases."""
        with self.subTest(arguments=arguments):
            result = self.umsrd(*arguments, status=2)
            self.assertEqual(result.stdout, "")
            self.assertRegex(result.stderr, r"\Aumsrd: .*\n\Z")
            for phrase in phrases:
                self.assertIn(phrase, result.stderr)
