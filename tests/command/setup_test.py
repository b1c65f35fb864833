"""What ./run installs, with a stand-in for apt."""

import shutil
import subprocess
from pathlib import Path

from support import CommandTest

DEPENDENCIES = Path(__file__).resolve().parents[2] / ".ci/dependencies.sh"

# Like apt, it installs nothing if it lacks any of the names.
APT = """#!/bin/sh
[ "$1" = install ] || exit 0
case " $* " in *" $LACKING "*) exit 100 ;; esac
for word; do case $word in install | -*) ;; *) echo "$word" >>installed ;; esac; done
"""


class SetupTest(CommandTest):
    def need(self, group, lacking):
        """On a computer that has no tools but these, so the real apt is out of reach."""
        for name, text in {"apt-get": APT, "sudo": '#!/bin/sh\nexec "$@"\n'}.items():
            (self.folder / name).write_text(text)
            (self.folder / name).chmod(0o755)
        (self.folder / "env").symlink_to(shutil.which("env"))
        result = subprocess.run(
            [shutil.which("bash"), "-euc", f'source "$0"; need {group}', DEPENDENCIES],
            cwd=self.folder,
            env={"PATH": str(self.folder), "LACKING": lacking},
            capture_output=True,
            encoding="utf-8",
        )
        self.assertEqual(result.returncode, 0, result.stderr)
        return (self.folder / "installed").read_text().split(), result.stderr

    def test_what_is_missing_is_installed(self):
        self.assertEqual(self.need("emscripten packages", "other"), (["emscripten", "xz-utils", "ccache", "git"], ""))

    def test_a_name_that_apt_lacks_does_not_stop_the_others(self):
        installed, message = self.need("emscripten packages", "xz-utils")
        self.assertEqual(installed, ["emscripten", "ccache", "git"])
        self.assertRegex(message, r"could not install.*: xz-utils\n")
