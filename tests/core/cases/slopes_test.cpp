// Water on slopes: rivers, sheets and films.
#include <algorithm>

#include "support/catch.hpp"
#include "support/runs.hpp"

using namespace umsrd;
using namespace umsrd::testing;

namespace {

constexpr auto kGivenRiver = R"json({
  "grid": {"cells": [50], "lower": [0], "upper": [5000]},
  "equation": {"type": "shallow_water", "bed": "0.002*(5000-x)", "manning": 0.03},
  "initial": {"h": 1.192839, "u": 1.676673},
  "boundary": {"left": "initial", "right": "initial"}, "end_time": 20000})json";

constexpr auto kRiverOutlet = R"json({
  "grid": {"cells": [100], "lower": [0], "upper": [2000]},
  "equation": {"type": "shallow_water", "bed": "0.001*(2000-x)", "manning": 0.03},
  "initial": {"h": 0.2},
  "boundary": {"left": {"type": "discharge", "value": 1}, "right": "outflow"},
  "end_time": 40000})json";

constexpr auto kSheet = R"json({
  "grid": {"cells": [100], "lower": [0], "upper": [500]},
  "equation": {"type": "shallow_water", "bed": "0.05*(500-x)", "manning": 0.03},
  "initial": {"h": 0.018905, "u": 0.528954},
  "boundary": {"left": {"type": "discharge", "value": 0.01}, "right": "outflow"},
  "end_time": 3000})json";

constexpr auto kSheetOverSliver = R"json({
  "grid": {"cells": [50], "lower": [0], "upper": [100], "small_cells": [{"index": 25, "fraction": 0.05}]},
  "equation": {"type": "shallow_water", "bed": "0.05*(100-x)", "manning": 0.03},
  "initial": {"h": 0.049655, "u": 1.006946},
  "boundary": {"left": {"type": "discharge", "value": 0.05}, "right": "outflow"},
  "end_time": 300})json";

constexpr auto kMarsh = R"json({
  "grid": {"cells": [20], "lower": [0], "upper": [2000]},
  "equation": {"type": "shallow_water", "manning": 0.3},
  "initial": {"h": "if(x<1000,2,1)"}, "boundary": {"left": "wall", "right": "wall"},
  "end_time": 600})json";

constexpr auto kFilm = R"json({
  "grid": {"cells": [80], "lower": [0], "upper": [200]},
  "equation": {"type": "shallow_water", "bed": "max(0,0.2*(150-x))+0.5*sin(x/5)"},
  "initial": {"h": "2*(x>10&&x<40)"}, "boundary": {"left": "wall", "right": "wall"},
  "end_time": 200})json";

/// Manning's depth and speed, for a discharge q down a slope with n = 0.03.
void check_normal_flow(const Summary& summary, double q, double slope, double tolerance) {
  const double depth = std::pow(0.03 * q / std::sqrt(slope), 0.6);
  CHECK_THAT(summary.fields[0].min, WithinRel(depth, tolerance));
  CHECK_THAT(summary.fields[0].max, WithinRel(depth, tolerance));
  CHECK_THAT(summary.fields[1].min, WithinRel(q / depth, tolerance));
  CHECK_THAT(summary.fields[1].max, WithinRel(q / depth, tolerance));
  CHECK(summary.warnings.empty());
}

double top_speed(const Problem& problem) {
  Simulation simulation(problem);
  double top = 0;
  while (simulation.step() == Status::Running) {
    const std::vector<double> speeds = simulation.field("speed");
    top = std::max(top, *std::max_element(speeds.begin(), speeds.end()));
  }
  CHECK(simulation.status() == Status::Finished);
  return top;
}

}  // namespace

TEST_CASE("a river and a thin sheet keep Manning's depth and speed, through slivers too") {
  const std::string order = GENERATE("scheme.order=1", "scheme.order=2");
  CAPTURE(order);
  check_normal_flow(run_to_end(parse_problem(kGivenRiver, {order})), 2, 0.002, 1e-5);
  check_normal_flow(run_to_end(parse_problem(kSheet, {order})), 0.01, 0.05, 1e-4);
  for (const double fraction : {0.6, 0.05, 1e-4, 1e-10}) {
    for (const char* side : {"scheme.neighborhood=left", "scheme.neighborhood=right"}) {
      const Settings settings{order, side, setting("grid.small_cells[0].fraction", fraction)};
      check_normal_flow(run_to_end(parse_problem(kSheetOverSliver, settings)), 0.05, 0.05, 1e-4);
    }
  }
}

TEST_CASE("a sheet that runs onto a dry slope comes to Manning's depth, wherever a sliver is",
          "[slow]") {
  const std::string order = GENERATE("scheme.order=1", "scheme.order=2");
  const int index = GENERATE(0, 1, 25, 48, 49);
  const double fraction = GENERATE(0.5, 1e-6);
  CAPTURE(order, index, fraction);
  const Summary summary = run_to_end(parse_problem(
      kSheetOverSliver,
      {order, "initial.h=0", "boundary.left.value=5e-4", "boundary.right=normal_depth",
       "end_time=1500", setting("grid.small_cells[0].index", index),
       setting("grid.small_cells[0].fraction", fraction)}));
  check_normal_flow(summary, 5e-4, 0.05, 0.02);
}

TEST_CASE("a river's outlet sets its normal depth, where a plain outflow is named", "[slow]") {
  const std::string order = GENERATE("scheme.order=1", "scheme.order=2");
  const std::string start = GENERATE("initial.h=0.2", "initial.h=2");
  Settings settings{order, start, "grid.cells=40"};
  CHECK_THAT(run_to_end(parse_problem(kRiverOutlet, settings)).warnings.at(0),
             StartsWith("boundary.right") && ContainsSubstring("normal_depth"));
  settings.emplace_back(R"(boundary.right={"type": "normal_depth"})");
  check_normal_flow(run_to_end(parse_problem(kRiverOutlet, settings)), 1, 0.001, 1e-6);
}

TEST_CASE("an outlet's slope may be given, and one that cannot work is refused") {
  const auto with = [](Settings settings) {
    settings.insert(settings.begin(),
                    {R"(boundary.right={"type": "normal_depth"})", "grid.cells=20", "initial.h=1"});
    return run_to_end(parse_problem(kRiverOutlet, settings));
  };
  // Over a flat bed the river falls toward the outlet's depth, and the last center is half a cell
  // from it.
  const Summary flat =
      with({"equation.bed=0", "boundary.right.slope=1e-4", "scheme.order=2", "end_time=1e5"});
  CHECK_THAT(flat.fields[0].min,
             WithinRel(std::pow(0.03 / std::sqrt(1e-4), 0.6) + 50 * 1e-4, 1e-3));
  CHECK_THROWS_WITH(with({"equation.bed=0"}), StartsWith("boundary.right.slope: is missing"));
  CHECK_THROWS_WITH(with({"boundary.right.slope=-1"}),
                    StartsWith("boundary.right.slope: must be positive"));
  CHECK_THROWS_WITH(with({"boundary.right.value=1"}), ContainsSubstring("slope"));
  CHECK_THROWS_WITH(with({"equation.manning=0"}), StartsWith("equation.manning: must be positive"));
  CHECK_THROWS_WITH(with({"equation.bed=1e-4*x"}), ContainsSubstring("does not fall"));
}

TEST_CASE("an outlet takes the slope of its reach, and not that of a flat or rough last cell") {
  const std::string bed = GENERATE("0.001*max(2000 - x, 15)", "0.001*(2000 - x) + 0.01*sin(x)");
  const Summary summary =
      run_to_end(parse_problem(kRiverOutlet, {"boundary.right=normal_depth", "equation.bed=" + bed,
                                              "initial.h=1", "end_time=4000"}));
  check_normal_flow(summary, 1, 0.001, 0.03);
}

TEST_CASE("friction holds back the water of a marsh as on a fine grid") {
  const auto crossed = [](const Settings& settings) {
    Simulation simulation(parse_problem(kMarsh, settings));
    simulation.run();
    const std::vector<double> h = simulation.field("h");
    double volume = 0;
    for (std::size_t i = h.size() / 2; i < h.size(); ++i)
      volume += (h[i] - 1) * 2000 / static_cast<double>(h.size());
    return volume;
  };
  const double fine = crossed({"scheme.order=2", "grid.cells=320"});
  CHECK_THAT(fine, WithinRel(193, 0.01));
  CHECK_THAT(crossed({"scheme.order=1"}), WithinRel(fine, 0.05));
  CHECK_THAT(crossed({"scheme.order=2"}), WithinRel(fine, 0.05));
}

TEST_CASE("no film outruns its head", "[slow]") {
  const std::string scheme =
      GENERATE("scheme.order=1", "scheme.order=2", R"(scheme={"order": 2, "limiter": "minmod"})");
  const int cells = GENERATE(47, 80);
  CAPTURE(scheme, cells);
  CHECK(top_speed(parse_problem(kFilm, {scheme, setting("grid.cells", cells)})) < 26);
}

TEST_CASE("a thin sheet with no friction speeds up as it falls, at either order") {
  const std::string order = GENERATE("scheme.order=1", "scheme.order=2");
  const Summary summary =
      run_to_end(parse_problem(kSheet, {order, "equation.manning=0", "end_time=200"}));
  CHECK_THAT(summary.fields[1].max, WithinRel(std::sqrt(2 * 9.81 * 0.05 * 497.5), 0.02));
}

TEST_CASE("ripples die away on a thin sheet that is too slow for roll waves") {
  const std::string order = GENERATE("scheme.order=1", "scheme.order=2");
  const std::string cfl = GENERATE("scheme.cfl=0.5", "scheme.cfl=0.9");
  const Settings settings{order, cfl, "initial.h=0.018905*(1 + 1e-3*sin(x*x))", "end_time=300"};
  check_normal_flow(run_to_end(parse_problem(kSheet, settings)), 0.01, 0.05, 1e-3);
}

TEST_CASE("a sheet with no friction slides as far as it should, or first order is blamed") {
  const double depth = GENERATE(1e-6, 1e-3, 0.03, 0.1, 0.17, 0.4);
  const int order = GENERATE(1, 2);
  Simulation simulation(
      parse_problem(R"json({"grid": {"lower": [-2], "upper": [3], "cells": [250]},
    "equation": {"type": "shallow_water", "gravity": 1, "bed": "-x"},
    "initial": {"h": "depth*(abs(x) < 0.2)"}, "boundary": {"left": "wall", "right": "wall"},
    "end_time": 1})json",
                    {setting("parameters.depth", depth), setting("scheme.order", order)}));
  simulation.run();
  const std::vector<double> h = simulation.field("h");
  double moment = 0;
  for (int i = 0; i < 250; ++i) moment += h[i] * (-1.99 + 0.02 * i) / (20 * depth);
  const std::vector<std::string> warnings = simulation.summary().warnings;
  CAPTURE(depth, order);
  if (order == 1 && depth < 0.16) {
    CHECK_THAT(warnings.at(0), StartsWith("scheme.order"));
  } else {
    CHECK(warnings.empty());
    CHECK_THAT(moment, WithinRel(0.5, 0.1));  // Its center of mass moves by g t^2 / 2.
  }
}

TEST_CASE("a lake pushes a plate by the water that it displaces, and a sheet does not") {
  const double y = GENERATE(0.41, 0.437, 0.5);
  const int order = GENERATE(1, 2);
  const auto force = [&](const Settings& water) {
    Settings settings{setting("parameters.c", y), setting("scheme.order", order)};
    settings.insert(settings.end(), water.begin(), water.end());
    return Simulation(parse_problem(R"json({"grid": {"cells": [20, 20]}, "steps": 1,
      "solids": [{"polygon": [[0.21, "c"], [0.71, "c"], [0.71, "c + 0.02"], [0.21, "c + 0.02"]]}],
      "equation": {"type": "shallow_water", "gravity": 1, "bed": "y/2"},
      "boundary": {"left": "wall", "right": "wall", "bottom": "wall", "top": "wall"}})json",
                                    settings))
        .summary()
        .forces[0]
        .y;
  };
  CAPTURE(y, order);
  // The integral of g h grad(b) over the plate's area.
  CHECK_THAT(force({"initial.surface=1"}), WithinRel(0.01 * 0.5 * (1 - (y + 0.01) / 2), 1e-3));
  CHECK_THAT(force({"initial.h=1e-3"}), WithinAbs(0, 1e-15));
}
