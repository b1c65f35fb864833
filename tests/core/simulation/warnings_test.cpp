#include "support/catch.hpp"
#include "support/runs.hpp"

using namespace umsrd;
using namespace umsrd::testing;

namespace {

constexpr auto kStream = R"json({"grid": {"cells": [12, 12]}, "equation": {"type": "euler"},
  "initial": {"rho": 1.4, "u": 2, "p": 1}, "exact": {"rho": 1.4, "u": 2, "v": 0, "p": 1},
  "boundary": {"left": "initial", "right": "outflow"}, "steps": 1})json";

std::string warnings_of(const Problem& problem) {
  std::string all;
  for (const std::string& warning : run_to_end(problem).warnings) all += warning + "\n";
  return all;
}

std::string stream_warnings(const Settings& settings) {
  return warnings_of(parse_problem(kStream, settings));
}

}  // namespace

TEST_CASE("a subsonic outflow is named") {
  CHECK(stream_warnings({}).empty());
  CHECK(stream_warnings({"initial.u=0"}).empty());
  CHECK_THAT(stream_warnings({"initial.u=0.5"}),
             StartsWith("boundary.right") && ContainsSubstring("subsonic"));
}

TEST_CASE("a floor that wraps round is named, unless periodic sides were asked for") {
  const std::string floor =
      GENERATE(R"({"polygon": [[-1, -0.1], [2, -0.1], [2, 0.2], [-1, 0.2]]})",
               R"({"level_set": "y - 0.2"})", R"({"circle": {"center": [0.5, 0], "radius": 0.2}})");
  const std::string solids = "solids=[" + floor + "]";
  CHECK_THAT(stream_warnings({solids}), StartsWith("boundary.bottom and boundary.top"));
  CHECK(stream_warnings({solids, "boundary.bottom=periodic", "boundary.top=periodic"}).empty());
  CHECK(stream_warnings({solids, "boundary.bottom=wall", "boundary.top=wall"}).empty());
}

TEST_CASE("an inlet that a solid seals is named") {
  CHECK_THAT(
      stream_warnings(
          {R"(solids=[{"polygon": [[0, 0.3], [2, 0.3], [2, 0.7], [0, 0.7]], "invert": true}])"}),
      StartsWith("boundary.left: a solid's surface"));
}

TEST_CASE("flow across a solid's surface is named if it is blocked, or too fast for the target") {
  CHECK_THAT(warnings_of(preset("paper-9", {"grid.cells=20", "end_time=0.1", "scheme.cfl=0.9"})),
             StartsWith("scheme.cfl"));
  CHECK(warnings_of(preset("paper-9", {"grid.cells=20", "end_time=0.1", "scheme.cfl=0.9",
                                       "scheme.target_fraction=1"}))
            .empty());
  CHECK_THAT(warnings_of(preset(
                 "annulus", {"grid.cells=20", "end_time=0.1", R"(equation={"velocity": [1, 0]})"})),
             StartsWith("boundary.solids: the velocity crosses"));
  CHECK_THAT(warnings_of(preset("sliver", {"boundary.left=outflow", "boundary.right=outflow"})),
             StartsWith("boundary.left: the velocity enters"));
}

TEST_CASE("no preset starts with a warning") {
  for (const std::string& name : preset_names()) {
    CAPTURE(name);
    CHECK(warnings_of(preset(name, {"end_time=null", "steps=0", "steady=null"})).empty());
  }
}
