"""The files of `umsrd run --out`, read back with meshio, and what a fault or a signal leaves."""

import json
import math
import os
import resource
import shutil
import signal
import subprocess
import sys
import time
import unittest
from collections import defaultdict
from pathlib import Path
from xml.etree import ElementTree

from support import UMSRD, CommandTest

try:
    import meshio
except ImportError:
    meshio = None

needs_meshio = unittest.skipUnless(meshio, f"{sys.executable} has no meshio (python3-meshio)")
needs_linux = unittest.skipUnless(sys.platform == "linux", "needs /proc and /dev/full")
ENDLESS = ["run", "paper-5", "--set", "steps=1e15", "--threads", "1"]


def read_cells(path):
    """Each cell's corners, and its data by name."""
    mesh = meshio.read(path)
    return [
        (mesh.points[corners, :2].tolist(), {k: v[b][i].item() for k, v in mesh.cell_data.items()})
        for b, block in enumerate(mesh.cells)
        for i, corners in enumerate(block.data)
    ]


def size_of(corners):
    """A line's length, or a polygon's area, which is positive if it runs counterclockwise."""
    arms = [(x - corners[0][0], y - corners[0][1]) for x, y in corners]
    if len(arms) == 2:
        return arms[1][0]
    return math.fsum(a[0] * b[1] - a[1] * b[0] for a, b in zip(arms, arms[1:])) / 2


def scene(*solids):
    walls = dict.fromkeys(["left", "right", "bottom", "top"], "wall")
    equation = {"type": "advection", "velocity": [0, 0]}
    problem = {"version": 1, "grid": {"cells": [2, 2]}, "solids": solids, "equation": equation}
    return json.dumps({**problem, "initial": {"u": "x + y/3"}, "boundary": walls, "steps": 0})


class OutputTest(CommandTest):
    def names(self):
        return sorted(path.name for path in self.folder.iterdir())

    def frames_of(self, name):
        entries = ElementTree.parse(self.folder / name).findall("Collection/DataSet")
        return [(float(e.get("timestep")), self.folder / e.get("file")) for e in entries]


@needs_meshio
class VtuTest(OutputTest):
    def check_against_csv(self, *arguments, stdin=""):
        """Each row's cells have its values bit for bit, and their areas add up to its volume."""
        for name in ["u.csv", "u.vtu"]:
            self.umsrd("run", *arguments, "--out", name, stdin=stdin)
        rows = self.rows_of("u.csv")
        cells = read_cells(self.folder / "u.vtu")
        sizes = defaultdict(list)
        for corners, data in cells:
            number = data.pop("control_volume")
            self.assertAlmostEqual(data.pop("volume"), size_of(corners), delta=1e-15)
            fields = {k: float(v) for k, v in rows[number].items() if k not in ["x", "y", "volume"]}
            self.assertEqual(data, fields)
            self.assertEqual(len(set(map(tuple, corners))), len(corners))
            self.assertGreater(size_of(corners), 0)
            sizes[number].append(size_of(corners))
        self.assertEqual(list(sizes), list(range(len(rows))))
        for number, row in enumerate(rows):
            self.assertAlmostEqual(math.fsum(sizes[number]), float(row["volume"]), delta=1e-15)
        return [corners for corners, _ in cells]

    def test_lines_in_one_dimension(self):
        self.assertEqual([len(line) for line in self.check_against_csv("paper-5")], [2] * 100)

    def test_curved_walls_and_several_fields(self):
        cells = self.check_against_csv("cylinder", "--set", "grid.cells=[60,30]", "--set", "steps=2")
        self.assertEqual({len(corners) for corners in cells} & {3, 4, 5}, {3, 4, 5})

    def test_divided_cells(self):
        self.assertEqual(len(self.check_against_csv("thin-plate", "--set", "steps=1")), 41 * 40)

    def test_holes_are_left_open(self):
        diamond = [[0.6, 0.2], [0.7, 0.1], [0.8, 0.2], [0.7, 0.3]]
        square = [[0.7, 0.35], [0.9, 0.35], [0.9, 0.45], [0.7, 0.45]]
        touching_the_side = [[0, 0.7], [0.2, 0.6], [0.2, 0.8]]
        solids = [{"polygon": shape} for shape in [diamond, square, touching_the_side]]
        cells = self.check_against_csv("-", stdin=scene(*solids))
        self.assertAlmostEqual(math.fsum(map(size_of, cells)), 1 - 3 * 0.02, delta=1e-15)
        for point in [[0.71, 0.21], [0.8, 0.4], [0.1, 0.7]]:
            for corners in cells:  # All are convex, so a point outside is right of some edge.
                edges = zip(corners, corners[1:] + corners[:1])
                self.assertLess(min(size_of([a, b, point]) for a, b in edges), 0)

    def test_a_pond_on_an_island_in_one_cell(self):
        ring = "abs(sqrt((x - 0.25)^2 + (y - 0.25)^2) - 0.14) - 0.06"
        self.check_against_csv("-", stdin=scene({"level_set": ring}))
        self.assertEqual(len(self.rows_of("u.csv")), 5)

    def test_the_frames_of_a_series_are_the_states_of_a_plain_run(self):
        self.umsrd("run", "paper-5", "--set", "steps=40", "--out", "u.pvd", "--frames", "5")
        frames = self.frames_of("u.pvd")
        self.assertEqual(len(frames), 5)
        for index, (when, path) in enumerate(frames):
            plain = self.json_of("run", "paper-5", "--set", f"steps={10 * index}", "--out", "a.vtu")
            self.assertEqual(path.read_bytes(), (self.folder / "a.vtu").read_bytes())
            self.assertEqual([when, *meshio.read(path).field_data["TimeValue"]], [plain["time"]] * 2)


class SeriesTest(OutputTest):
    def test_frames_change_no_step(self):
        plain = self.json_of("run", "sod")
        series = self.json_of("run", "sod", "--out", "u.pvd", "--frames", "8")
        self.assertEqual({**series, "stepping_seconds": 0}, {**plain, "stepping_seconds": 0})
        times = [when for when, _ in self.frames_of("u.pvd")]
        self.assertEqual((len(times), times[0], times[-1]), (8, 0, plain["time"]))
        for index, when in enumerate(times):
            self.assertTrue(-1e-9 < when - plain["time"] * index / 7 < 2 * plain["time_step"])

    def test_no_state_is_written_twice(self):
        for steps in [0, 3]:
            self.umsrd("run", "paper-5", "--set", f"steps={steps}", "--out", "u.pvd")
            self.assertEqual(len(self.frames_of("u.pvd")), steps + 1)

    def test_a_diverged_series_ends_with_the_last_good_state(self):
        unstable = ["run", "paper-5", "--set", "scheme.stabilizer=none", "--out", "u.pvd"]
        summary = self.json_of(*unstable, status=3)
        self.assertEqual(self.frames_of("u.pvd")[-1][0], summary["time"])

    def test_a_name_stays_text(self):
        name = "<é> & \"b\" 'c'"
        (self.folder / "in").mkdir()
        self.umsrd("run", "paper-5", "--out", f"in/{name}.pvd", "--frames", "2")
        files = [path.name for _, path in self.frames_of(f"in/{name}.pvd")]
        self.assertEqual(files, [f"{name}-00000.vtu", f"{name}-00001.vtu"])
        self.assertTrue(all((self.folder / "in" / file).exists() for file in files))
        self.assert_refused([*ENDLESS, "--out", "a\x01.pvd"], "control characters")

    def test_frames_need_a_series(self):
        self.assert_refused([*ENDLESS, "--frames", "5"], "--frames", "--out")
        self.assert_refused([*ENDLESS, "--frames", "5", "--out", "u.vtu"], "--frames", ".pvd")
        self.assert_refused([*ENDLESS, "--frames", "1", "--out", "u.pvd"], "--frames")


class WholeFileTest(OutputTest):
    def test_bad_paths_are_found_before_the_run(self):
        (self.folder / "folder.csv").mkdir()
        (self.folder / "loop.csv").symlink_to("loop.csv")
        (self.folder / "astray.csv").symlink_to("absent/u.csv")
        for name in ["folder.csv", "loop.csv", "astray.csv", "absent/u.pvd", "u" * 300 + ".vtu"]:
            self.assert_refused([*ENDLESS, "--out", name], f"{name}: cannot be written")
        self.assertEqual(self.names(), ["astray.csv", "folder.csv", "loop.csv"])

    def test_the_walls_cannot_overwrite_the_result(self):
        self.assert_refused(["run", "lake", "--out", "u.csv", "--walls", "./u.csv"], "another file")

    def test_too_little_space_is_found_before_the_run(self):
        if shutil.disk_usage(self.folder).free > 3e12:
            self.skipTest("the disk has room for the series")
        series = ["--set", "grid.cells=600000", "--out", "u.pvd", "--frames", "100000"]
        self.assert_refused([*ENDLESS, *series], "u.pvd: cannot be written: it needs about")

    @needs_linux
    def test_a_full_device_is_found_before_the_run(self):
        self.assert_refused([*ENDLESS, "--out", "/dev/full"], "/dev/full", "No space left")

    def test_a_failed_write_keeps_the_old_file_and_the_summary(self):
        for name in ["u.csv", "u.vtu"]:
            (self.folder / name).write_text("kept")
            result = subprocess.run(
                [UMSRD, "run", "paper-5", "--json", "--out", name],
                cwd=self.folder,
                capture_output=True,
                text=True,
                preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000)),
            )
            self.assertEqual(result.returncode, 2)
            self.assertIn(f"{name}: cannot be written: File too large", result.stderr)
            self.assertEqual(json.loads(result.stdout)["status"], "finished")
            self.assertEqual((self.folder / name).read_text(), "kept")
        self.assertEqual(self.names(), ["u.csv", "u.vtu"])

    def test_links_and_permissions_are_kept(self):
        (self.folder / "in").mkdir()
        (self.folder / "old").touch(mode=0o600)
        for target in ["old", "new"]:
            link = self.folder / "in" / f"{target}.csv"
            link.symlink_to(f"../{target}")
            self.umsrd("run", "paper-5", "--out", link)
            self.assertTrue(link.is_symlink())
            self.assertEqual(len(self.rows_of(target)), 100)
        self.assertEqual((self.folder / "old").stat().st_mode & 0o777, 0o600)

    def test_standard_output_gets_the_table_alone(self):
        self.umsrd("run", "paper-5", "--out", "u.csv")
        table = (self.folder / "u.csv").read_text()
        arguments = ["run", "paper-5", "--json", "--out", "/dev/stdout"]
        piped = self.umsrd(*arguments)
        self.assertEqual((piped.stdout, json.loads(piped.stderr)["status"]), (table, "finished"))
        with open(self.folder / "u.csv", "a") as file:
            subprocess.run([UMSRD, *arguments], stdout=file, stderr=subprocess.DEVNULL, check=True)
        self.assertEqual((self.folder / "u.csv").read_text(), table + table)


@needs_linux
class SignalTest(OutputTest):
    def wait_until(self, condition):
        deadline = time.monotonic() + 120
        while not condition():
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.01)

    def start(self, *arguments):
        """An endless run, once it has begun to step."""
        process = subprocess.Popen(
            [UMSRD, *ENDLESS, *arguments],
            cwd=self.folder,
            stdout=subprocess.PIPE,
            text=True,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        )
        self.addCleanup(lambda: (process.kill(), process.wait(), process.stdout.close()))
        stat = Path(f"/proc/{process.pid}/stat")
        # Setting up takes far less than these ticks of processor time, however busy the machine.
        self.wait_until(lambda: int(stat.read_text().split()[13]) >= 10)
        return process

    def stop(self, process, *signals):
        for number in signals:
            process.send_signal(number)
        output = process.communicate(timeout=120)[0]
        self.assertEqual(process.returncode, -signals[0])
        return output

    def test_a_signal_writes_the_last_complete_state(self):
        for signals in [[signal.SIGINT], [signal.SIGTERM, signal.SIGTERM]]:
            summary = json.loads(self.stop(self.start("--json", "--out", "u.csv"), *signals))
            self.assertEqual(summary["status"], "interrupted")
            self.umsrd("run", "paper-5", "--set", f"steps={summary['steps']}", "--out", "v.csv")
            self.assertEqual(self.rows_of("u.csv"), self.rows_of("v.csv"))
            self.assertEqual(self.names(), ["u.csv", "v.csv"])

    def test_a_signal_completes_a_series(self):
        self.assertIn("interrupted at t = ", self.stop(self.start("--out", "u.pvd"), signal.SIGINT))
        self.assertEqual([path.exists() for _, path in self.frames_of("u.pvd")], [True, True])

    def test_a_second_ctrl_c_ends_at_once(self):
        os.mkfifo(self.folder / "u.csv")  # Nothing reads it, so the write never ends.
        process = self.start("--out", "u.csv")
        self.wait_until(lambda: process.send_signal(signal.SIGINT) or process.poll() is not None)
        self.assertEqual((process.returncode, process.stdout.read()), (-signal.SIGINT, ""))
