import assert from "node:assert/strict";
import { readdirSync, readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { example, folderWith, repository, root, run } from "./support.js";

const read = (...path) => readFileSync(join(...path), "utf8");

/** Builds a user's project, runs its example, and checks what umsrd brought into it. */
function buildAndRun(folder, options, variables) {
  const lists = ["-DCMAKE_EXPORT_COMPILE_COMMANDS=ON"];
  run(folder, ["cmake", "-B", "build", "-G", "Ninja", ...lists, ...options], variables);
  run(folder, ["cmake", "--build", "build"], variables);
  assert.equal(run(folder, ["build/example"]), example("output"));

  const cache = read(folder, "build/CMakeCache.txt");
  assert.doesNotMatch(cache, /^\w*(catch2|cli11|emscripten|node|python)\w*:/im);
  const commands = JSON.parse(read(folder, "build/compile_commands.json"));
  const own = commands.find(({ file }) => file === join(folder, "example.cpp"));
  assert.doesNotMatch(own.command, / -(W|ffp|fno-|fopenmp|m|DUMSRD)/);
  return { cache, commands };
}

test("the installed package works after it is moved", (t) => {
  const place = folderWith(t);
  const prefix = join(place, "moved");
  run(root, ["cmake", "--install", "build/native", "--prefix", join(place, "installed")]);
  renameSync(join(place, "installed"), prefix);

  const printed = run(place, [join(prefix, "bin/umsrd"), "run", "paper-5", "--json"]);
  assert.equal(JSON.parse(printed).fields.u.max_abs.toFixed(2), "0.91");

  const folder = folderWith(t, {
    "CMakeLists.txt": `${example("installed")}
      add_executable(own_solver own_solver.cpp)
      target_link_libraries(own_solver PRIVATE umsrd::core)
      add_library(shared SHARED example.cpp)
      target_link_libraries(shared PRIVATE umsrd::core)`,
    "example.cpp": example("example.cpp"),
    "own_solver.cpp": read(root, "native/examples/own_solver.cpp"),
  });
  const { cache } = buildAndRun(folder, [`-DCMAKE_PREFIX_PATH=${prefix}`]);
  assert.match(run(folder, ["build/own_solver"]), /^u lies in/);
  assert.doesNotMatch(cache, /nlohmann/);

  const [, found] = cache.match(/^umsrd_DIR:PATH=(.*)$/m);
  assert.ok(found.startsWith(prefix));
  for (const name of readdirSync(found)) assert.ok(!read(found, name).includes(`${root}/`), name);
});

test("FetchContent builds the library alone, with its own flags", (t) => {
  const copy = join(folderWith(t), "umsrd");
  // The layout is the checkout's, for ccache's sake. Cloning removes the build folder.
  const source = `${repository(t)} SOURCE_DIR "${copy}" BINARY_DIR "${copy}/build/native"
    PATCH_COMMAND cmake -E make_directory build/native`;
  const folder = folderWith(t, {
    "CMakeLists.txt": example("fetched").replace("file:///path/to/umsrd", source),
    "example.cpp": example("example.cpp"),
  });
  const launcher = join(root, "tests/packaging/share-cache.sh");
  const { commands } = buildAndRun(
    folder,
    ["-DCMAKE_BUILD_TYPE=Release", `-DCMAKE_CXX_COMPILER_LAUNCHER=${launcher}`],
    { CCACHE_BASEDIR: copy },
  );

  const ours = commands.filter(({ file }) => file.startsWith(copy));
  assert.equal(ours.length, commands.length - 1);
  for (const { command } of ours) assert.match(command, / -fno-fast-math -ffp-contract=off /);
  run(folder, ["cmake", "--install", "build", "--prefix", "installed"]);
  assert.ok(!readdirSync(folder).includes("installed"));
});
