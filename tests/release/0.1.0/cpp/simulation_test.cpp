// simulation.hpp, execution.hpp and diagnostics.hpp.
#include <array>
#include <cmath>
#include <cstddef>
#include <string>
#include <umsrd/diagnostics.hpp>
#include <umsrd/execution.hpp>
#include <umsrd/simulation.hpp>
#include <utility>
#include <vector>

#include "problems.hpp"
#include "support/catch.hpp"

using namespace umsrd;

TEST_CASE("a simulation steps, runs and returns to a snapshot") {
  Simulation first(parse_problem(kLine));
  Simulation simulation(std::move(first));
  CHECK(simulation.problem().steps == 20);
  CHECK(simulation.step() == Status::Running);
  CHECK(simulation.step(4) == Status::Running);
  CHECK(simulation.steps() == 5);
  CHECK(same(simulation.time(), 0.25));
  CHECK(same(simulation.progress(), 0.25));
  CHECK(same(simulation.initial_field("u").at(5), 0.51));
  CHECK(same(simulation.exact_field("u").at(5), 0.26));
  CHECK(simulation.neighborhoods().at(0).members == std::vector{5, 4});
  CHECK(simulation.activity().at(0).s == 1);
  CHECK_THROWS_AS(simulation.field("no such field"), InputError);

  Snapshot snapshot;
  snapshot = simulation.snapshot();
  const std::vector<double> kept = simulation.field("u");
  CHECK(simulation.run() == Status::Finished);
  CHECK(simulation.field("u") != kept);
  simulation.restore(snapshot);
  CHECK(simulation.status() == Status::Running);
  CHECK(simulation.field("u") == kept);

  simulation = Simulation(parse_problem(kFloor));
  CHECK_THROWS_AS(simulation.restore(snapshot), InputError);
}

TEST_CASE("the execution changes no bit") {
  const auto result = [](const Execution& execution) {
    Simulation simulation(parse_problem(kFloor, {"initial.p=1 + x*y"}), execution);
    simulation.run();
    return simulation.field("p");
  };
  CHECK(result({2, 1}) == result({}));
  CHECK(result({.threads = 0, .vector_width = widest_vectors()}) == result({}));
  STATIC_REQUIRE(Execution{2, 1}.threads == 2);
  STATIC_REQUIRE(Execution{}.threads == 1);
  STATIC_REQUIRE(Execution{}.vector_width == 0);
}

TEST_CASE("fields and components keep their names and order") {
  const Simulation gas(parse_problem(kFloor));
  std::vector<std::string> fields = gas.field_names();
  fields.resize(4);  // More may follow.
  CHECK(fields == std::vector<std::string>{"rho", "u", "v", "p"});
  CHECK(gas.component_names() == std::vector<std::string>{"rho", "rho_u", "rho_v", "energy"});
  CHECK(gas.exact_field("p").empty());
}

TEST_CASE("the geometry describes the mesh") {
  const Geometry geometry = Simulation(parse_problem(kFloor)).geometry();
  CHECK(geometry.dimension == 2);
  CHECK(geometry.cells == std::array{4, 4});
  CHECK(geometry.edges[1] == std::vector{0.0, 0.25, 0.5, 0.75, 1.0});
  CHECK(same(geometry.centers.at(1), {0.375, 0.225}));
  CHECK(same(geometry.sizes.at(1), 0.0125));
  CHECK(geometry.cell.at(6) == 6);

  REQUIRE(geometry.cut_cells.size() == 4);
  const CutCell& cut = geometry.cut_cells[1];
  CHECK(cut.volume == 1);
  CHECK(same(cut.fraction, 0.2));
  const std::vector<Point>& loop = cut.outline.at(0);
  double area = 0;
  for (std::size_t i = 0; i < loop.size(); ++i) {
    area += cross(loop[i], loop[(i + 1) % loop.size()]) / 2;
  }
  CHECK(same(area, 0.0125));

  double length = 0;
  for (const auto& [from, to] : geometry.walls) length += std::abs(to.x - from.x);
  CHECK(same(length, 1));
}

TEST_CASE("the summary measures the mesh, the budgets and the errors") {
  Simulation simulation(parse_problem(kFloor));
  simulation.run();
  const Summary summary = simulation.summary();
  CHECK(summary.status == Status::Finished);
  CHECK(summary.steps == 2);
  CHECK(same(summary.time_step, 0.5 / (8 * std::sqrt(0.7))));
  CHECK(same(summary.time, 2 * summary.time_step));
  CHECK(summary.stepping_seconds >= 0);
  CHECK(summary.s_range.value() == std::array{1.0, 1.0});
  CHECK_FALSE(summary.divergence.has_value());
  CHECK_THAT(to_json(summary), ContainsSubstring(R"("finished")"));

  const MeshSummary& mesh = summary.mesh;
  CHECK(mesh.control_volumes == 16);
  CHECK(mesh.cut_cells == 4);
  CHECK(same(mesh.min_fraction, 0.2));
  CHECK(same(mesh.fluid_volume, 0.8));

  const Budget& mass = summary.conserved.at(0);
  CHECK(mass.name == "rho");
  CHECK(same(mass.initial, 1.6));
  CHECK(same(mass.current, 1.6));
  CHECK(same(mass.inflow, 0));

  const FieldSummary& density = summary.fields.at(0);
  CHECK(density.name == "rho");
  CHECK(same(density.l1_error.value(), 0.8));
  CHECK(same(density.linf_error.value(), 1));
  CHECK(same(density.wall_error.value(), 1));
  CHECK_FALSE(summary.fields.at(3).l1_error.has_value());
}

TEST_CASE("the summary measures a field") {
  // One step at CFL 1 turns {-3, -3, 1, 1} into {1, -3, -3, 1}.
  Simulation simulation(parse_problem(
      kLine, {R"(grid={"cells": [4]})", "initial.u=if(x < 0.5, -3, 1)", "scheme.cfl=1"}));
  simulation.step();
  const FieldSummary u = simulation.summary().fields.at(0);
  CHECK(same(u.min, -3));
  CHECK(same(u.max, 1));
  CHECK(same(u.max_abs, 3));
  CHECK(same(u.drift, 4));
  CHECK(same(u.l1_drift, 2));
  CHECK(same(u.total_variation, 8));
}

TEST_CASE("divergence is a status, and names the small cell") {
  Simulation simulation(parse_problem(kLine, {"scheme.stabilizer=none", "steps=10000"}));
  CHECK(simulation.run() == Status::Diverged);
  const Divergence divergence = simulation.summary().divergence.value();
  CHECK(divergence.step == simulation.steps() + 1);
  CHECK(divergence.cell == 5);
  CHECK(same(divergence.position, {0.51, 0}));
  CHECK_FALSE(divergence.reason.empty());
}
