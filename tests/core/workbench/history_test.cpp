// Histories, gauges, coefficients, and runs that stop on their forces.
#include <map>
#include <numbers>

#include "problem/refusal.hpp"
#include "support/catch.hpp"
#include "support/runs.hpp"
#include "umsrd/csv.hpp"

namespace umsrd::testing {
namespace {

std::map<std::string, double> row_by_name(const Simulation& simulation) {
  std::map<std::string, double> row;
  for (const auto& [name, value] : simulation.history_row())
    REQUIRE(row.emplace(name, value).second);
  return row;
}

/// Gas at rest whose pressure rises along x, so that a solid feels minus its area along x.
Problem graded_gas(const Settings& settings) {
  return parse_problem(R"json({
    "grid": {"cells": [16, 16]}, "equation": {"type": "euler"},
    "initial": {"rho": "1 + (y > 0.52)", "p": "1 + x"},
    "boundary": {"left": "wall", "right": "wall", "bottom": "wall", "top": "wall"},
    "scheme": {"order": 2, "limiter": "none"}, "steps": 6})json",
                       settings);
}

const std::string kSlab =
    R"(solids=[{"polygon": [[0.3, 0.4], [0.7, 0.4], [0.7, 0.65], [0.3, 0.65]]}])";

}  // namespace

TEST_CASE("a history's rows add up, and taking them changes no bit of the run") {
  const Problem problem = preset("sod", {"grid.cells=40", "steps=12"});
  Simulation watched(problem);
  CHECK(std::isnan(row_by_name(watched)["time_step"]));
  double time = 0;
  while (watched.status() == Status::Running) {
    watched.step();
    auto row = row_by_name(watched);
    time += row["time_step"];
    CHECK_THAT(row["time"], WithinRel(time, 1e-14));
    CHECK(row["rho_max"] == watched.summary().fields[0].max);
    CHECK_THAT(row["mass_total"] - row["mass_inflow"],
               WithinRel(watched.summary().conserved[0].initial, 1e-14));
  }
  Simulation alone(problem);
  alone.run();
  CHECK(alone.field("p") == watched.field("p"));
}

TEST_CASE("a gauge reads its own side of a thin plate, a wall that it is on, and no solid") {
  const Settings gauges{R"(gauges=[{"name": "under", "position": [0.5, 0.519]},
      {"name": "=over, it", "position": [0.5, 0.521]}, {"name": "corner", "position": [1, 1]}])"};
  Settings plate = gauges;
  plate.emplace_back(
      R"(solids=[{"polygon": [[-1, 0.52], [2, 0.52], [2, 0.52001], [-1, 0.52001]]}])");
  const Simulation divided(graded_gas(plate));
  auto row = row_by_name(divided);
  CHECK(row["under.rho"] == 1);
  CHECK(row["=over, it.rho"] == 2);
  CHECK_THAT(row["corner.p"], WithinRel(2 - 1.0 / 32, 1e-14));
  std::string text;
  write_history_csv(divided, true, [&](const std::string& line) { text += line; });
  CHECK_THAT(text, StartsWith("step,time,") && ContainsSubstring(",\"'=over, it.rho\","));

  const Summary covered = Simulation(graded_gas({gauges[0], kSlab})).summary();
  CHECK(std::isnan(covered.gauges[0].fields[0]));
  CHECK_THAT(covered.warnings.at(0), StartsWith("gauges[0]: it is inside a solid"));

  for (int k = 0; k < 12; ++k) {
    const Point center{0.5 + 0.011 * k, 0.5 - 0.007 * k};
    const Point tap = center + 0.2 * Point{std::cos(k), std::sin(k)};
    Problem problem = graded_gas({});
    problem.solids = {{Circle{center, 0.2}}};
    problem.gauges = {{"tap", tap}};
    CHECK_THAT(Simulation(problem).summary().gauges[0].fields[3], WithinAbs(1 + tap.x, 1.0 / 16));
  }
}

TEST_CASE("coefficients are along and across the reference's stream, and about its center") {
  // The force is (-0.1, 0), and acts at (0.5, 0.525). The stream has a speed of 5.
  const Summary summary =
      Simulation(graded_gas({kSlab, "initial.rho=1",
                             R"(reference={"density": 2, "velocity": [3, 4], "length": 0.5,
                                           "center": [0.1, 0.025]})"}))
          .summary();
  const double scale = 0.5 * 2 * 25 * 0.5;
  CHECK_THAT(summary.coefficients.at(0).drag, WithinRel(-0.1 * 0.6 / scale, 1e-9));
  CHECK_THAT(summary.coefficients.at(0).lift, WithinRel(0.1 * 0.8 / scale, 1e-9));
  CHECK_THAT(summary.coefficients.at(0).moment, WithinRel(0.1 * 0.5 / scale / 0.5, 0.01));
}

TEST_CASE("a run stops once its forces have settled, and warns if they have not", "[slow]") {
  const auto wedge = [](const std::string& steady, double end_time) {
    return run_to_end(preset("wedge", {"grid.cells=20", steady, setting("end_time", end_time)}));
  };
  const Summary stopped = wedge("steady.forces=1e-3", 30);
  CHECK(stopped.steady);
  CHECK(stopped.time < 10);
  CHECK_THAT(stopped.forces[0].x, WithinRel(wedge("steady=null", 10).forces[0].x, 2e-3));
  const Summary early = wedge("steady.forces=1e-3", 0.3);
  CHECK(!early.steady);
  CHECK(std::any_of(early.warnings.begin(), early.warnings.end(),
                    [](const std::string& text) { return text.starts_with("steady.forces"); }));
  // Gas that sloshes in a closed box does not settle, though its force turns back again and again.
  CHECK(!run_to_end(graded_gas({kSlab, "steady.forces=0.05", "end_time=6"})).steady);
}

TEST_CASE("a force that creeps on has not settled, however little it changes in a crossing") {
  const auto basin = [](double inflow) {
    return run_to_end(parse_problem(R"({"grid": {"cells": [8, 2], "upper": [4, 1]},
        "solids": [{"polygon": [[3.3, -1], [5, -1], [5, 3], [3.3, 3]]}],
        "equation": {"type": "shallow_water"}, "initial": {"h": 1},
        "boundary": {"left": {"type": "discharge"}, "right": "wall", "bottom": "wall", "top": "wall"},
        "steady": {"forces": 0.01}, "end_time": 30})",
                                    {setting("boundary.left.value", inflow)}));
  };
  // The force goes as the depth squared, so it gains 2 q t / 3.3.
  CHECK(basin(0.002).time > 20);
  CHECK(basin(0).time < 5);
}

TEST_CASE("gauges, a reference and a force tolerance are checked, and are written out whole") {
  const auto key_of = [](const Settings& settings) {
    return refusal_of([&] { graded_gas(settings); }).key();
  };
  CHECK(key_of({R"(gauges=[{"name": "a", "position": [0.5, 1.1]}])"}) == "gauges[0].position");
  CHECK(key_of({R"(gauges=[{"name": " ", "position": [0.5, 1]}])"}) == "gauges[0].name");
  CHECK(key_of(
            {R"(gauges=[{"name": "a", "position": [0, 0]}, {"name": "a", "position": [1, 1]}])"}) ==
        "gauges[1].name");
  CHECK(key_of({R"(reference={"density": 1, "velocity": [0, 0], "length": 1})"}) ==
        "reference.velocity");
  CHECK(key_of({"steady.forces=0.1"}) == "steady.forces");
  const std::string text =
      to_json(graded_gas({kSlab, "steady.forces=0.1", "scheme.blend=min(1, eta)",
                          R"(gauges=[{"name": "A", "position": [0, 0.5]}])",
                          R"(reference={"density": 1, "velocity": [1, 0], "length": 2})"}));
  CHECK(to_json(parse_problem(text)) == text);
  for (const char* part : {"\"forces\"", "\"blend\"", "\"A\"", "\"length\": 2"})
    CHECK_THAT(text, ContainsSubstring(part));
}

}  // namespace umsrd::testing
