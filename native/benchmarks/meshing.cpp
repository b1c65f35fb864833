// The cost of meshing, against the number of cells and of vertices.
#include <benchmark/benchmark.h>

#include <cmath>
#include <numbers>
#include <random>

#include "mesh/mesh.hpp"
#include "umsrd/simulation.hpp"

namespace umsrd {
namespace {

void time_meshing(benchmark::State& state, const Solid& solid) {
  Problem problem;
  const auto cells = static_cast<int>(state.range(0));
  problem.grid.dimension = 2;
  problem.grid.cells = {cells, cells};
  problem.solids = {solid};
  for ([[maybe_unused]] auto iteration : state) benchmark::DoNotOptimize(mesh_plane(problem));
}

void mesh_circle(benchmark::State& state) {
  time_meshing(state, {Circle{{0.5, 0.5}, 0.3}});
}

void mesh_polygon(benchmark::State& state) {
  Polygon flower;
  for (int k = 0; k < state.range(1); ++k) {
    const double angle = 2 * std::numbers::pi * k / static_cast<double>(state.range(1));
    const double radius = 0.3 + 0.05 * std::sin(7 * angle);
    flower.vertices.push_back({0.5 + radius * std::cos(angle), 0.5 + radius * std::sin(angle)});
  }
  time_meshing(state, {flower});
}

/// All that comes before the first step, with teeth that leave many slivers in each cell.
void set_up_jagged_outline(benchmark::State& state) {
  std::mt19937 random(1);
  Polygon star;
  for (int k = 0; k < state.range(0); ++k) {
    const double angle = 2 * std::numbers::pi * k / static_cast<double>(state.range(0));
    const double radius = 0.27 + 0.06 * static_cast<double>(random()) / std::mt19937::max();
    star.vertices.push_back({0.5 + radius * std::cos(angle), 0.5 + radius * std::sin(angle)});
  }
  Problem problem = parse_problem(R"({"grid": {"cells": [64, 64]}, "equation": {"type": "euler"},
    "initial": {"rho": 1, "p": 1}, "scheme": {"order": 2}, "steps": 1})");
  problem.solids = {{star}};
  for ([[maybe_unused]] auto iteration : state) benchmark::DoNotOptimize(Simulation(problem));
}

BENCHMARK(set_up_jagged_outline)
    ->ArgName("vertices")
    ->Arg(4900)
    ->Arg(49000)
    ->Unit(benchmark::kMillisecond);
BENCHMARK(mesh_circle)
    ->ArgName("N")
    ->Arg(1024)
    ->Arg(2048)
    ->Arg(4096)
    ->Unit(benchmark::kMillisecond);
BENCHMARK(mesh_polygon)
    ->ArgNames({"N", "vertices"})
    ->Args({1024, 1000})
    ->Args({4096, 1000})
    ->Args({1024, 10000})
    ->Args({1024, 50000})
    ->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace umsrd
