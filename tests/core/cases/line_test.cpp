// What the split blend must do on a line with small cells.
#include <algorithm>

#include "support/catch.hpp"
#include "support/runs.hpp"
#include "umsrd/study.hpp"

using namespace umsrd;
using namespace umsrd::testing;

namespace {

/// How far any step leaves the range of the initial data.
double largest_new_extremum(Simulation& simulation) {
  const FieldSummary data = simulation.summary().fields[0];
  double largest = 0;
  while (simulation.step() == Status::Running) {
    const std::vector<double> u = simulation.field("u");
    const auto [low, high] = std::minmax_element(u.begin(), u.end());
    largest = std::max({largest, *high - data.max, data.min - *low});
  }
  return largest;
}

}  // namespace

TEST_CASE("in 1D the split blend makes no new extremum") {
  const double fraction = GENERATE(1e-12, 1e-9, 1e-6, 1e-3, 0.01, 0.05, 0.2, 0.45);
  const double cfl = GENERATE(0.05, 0.5, 0.9, 1.0);
  // Steps on either side of the small cell and within its neighborhood, then noise.
  std::vector<std::string> data{"x < 0.3", "x < 0.47", "x < 0.5", "x < 0.51", "x > 0.47"};
  for (int seed = 1; seed <= 5; ++seed) {
    data.push_back("mod(43758.5453*sin(" + std::to_string(seed) + " + 129.898*x), 1)");
  }
  for (const std::string& initial : data) {
    Simulation simulation(preset(
        "sliver", {"grid.cells=24", "grid.layout=nominal", "steps=80", "initial.u=" + initial,
                   setting("scheme.cfl", cfl), setting("grid.small_cells[0].fraction", fraction)}));
    CAPTURE(fraction, cfl, initial);
    CHECK(largest_new_extremum(simulation) <= 1e-12);
    CHECK(simulation.status() == Status::Finished);
  }
}

TEST_CASE("the sliver breaks the paper's blend and no other") {
  CHECK(run_to_end(preset("sliver", {"scheme.stabilizer=um-srd"})).status == Status::Diverged);
  CHECK(run_to_end(preset("sliver", {"scheme.stabilizer=srd"})).fields[0].max_abs < 1);
  CHECK(run_to_end(preset("sliver")).fields[0].max_abs < 1);
}

TEST_CASE("a real steady flow is held wherever the small cell sits, and SRD drifts") {
  const double fraction = GENERATE(0.2, 1e-6);
  for (int index = 0; index < 50; ++index) {
    Settings settings{setting("grid.small_cells[0].index", index),
                      setting("grid.small_cells[0].fraction", fraction)};
    CAPTURE(fraction, index);
    CHECK(run_to_end(preset("steady-flow", settings)).fields[0].drift <= 1e-13);
    settings.emplace_back("scheme.stabilizer=srd");
    // SRD drifts least at x = 0.25 and 0.75, where u is flat and there is little to flatten.
    CHECK(run_to_end(preset("steady-flow", settings)).fields[0].drift >
          (index % 25 == 12 ? 1e-9 : 1e-6));
  }
}

TEST_CASE("scaling the data changes nothing else under the split blend") {
  Simulation plain(preset("sliver", {"steps=30"}));
  Simulation tiny(preset("sliver", {"steps=30", "initial.u=sin(2*pi*x)/2^80"}));
  plain.run();
  tiny.run();
  std::vector<double> scaled = tiny.field("u");
  for (double& value : scaled) value = std::ldexp(value, 80);
  CHECK(scaled == plain.field("u"));
}

TEST_CASE("the stability map shows where the paper's blend fails", "[slow]") {
  const auto map = [](const std::string& stabilizer) {
    const Problem problem = preset("sliver", {"grid.cells=20", "scheme.stabilizer=" + stabilizer});
    return stability_study(problem).report().figures.at(0).panels.at(0).image.value();
  };
  for (const double growth : map("um-srd-split").values) CHECK(growth < 1e-12);
  // What is left of the raw update, (1 - s) CFL / alpha, is unstable once it passes about 2.
  const Image paper = map("um-srd");
  for (int tile = 0; tile < 600; ++tile) {
    const int row = tile / 30;
    const double leftover = 0.0099 * 0.05 * (row + 1) / std::pow(10, -5.9 + 0.2 * (tile % 30));
    if (leftover < 0.9) CHECK(paper.values[tile] < 1);
    if (leftover > 4) CHECK(paper.values[tile] == 10);
  }
}
