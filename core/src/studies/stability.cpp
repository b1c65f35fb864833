// A map of where a stabilizer survives, over the size of the small cells and the CFL number.
#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>

#include "umsrd/study.hpp"

namespace umsrd {
namespace {

constexpr std::array kMapCells{30, 20};
constexpr Point kMapLower{-6, 0.025};  // log10 of the fraction, and the CFL number
constexpr Point kMapUpper{0, 1.025};
constexpr double kDiverged = 10;  // log10 of the growth at which a run is stopped
constexpr int kMapSteps = 200;

Problem sample_at(Problem problem, int column, int row) {
  const Point size = kMapUpper - kMapLower;
  for (SmallCell& cell : problem.grid.small_cells) {
    cell.fraction = std::pow(10, kMapLower.x + size.x * (column + 0.5) / kMapCells[0]);
  }
  problem.scheme.cfl = kMapLower.y + size.y * (row + 0.5) / kMapCells[1];
  problem.scheme.cfl_cell = CflCell::Uncut;
  problem.end_time.reset();
  problem.steady_tolerance.reset();
  problem.steps = kMapSteps;
  return problem;
}

double largest_magnitude(const std::vector<double>& values) {
  double largest = 0;
  for (const double value : values) largest = std::max(largest, std::abs(value));
  return largest;
}

double growth_of(const Simulation& simulation) {
  if (simulation.status() == Status::Diverged) return kDiverged;
  const std::string& field = simulation.field_names().front();
  const double before = largest_magnitude(simulation.initial_field(field));
  const double after = largest_magnitude(simulation.field(field));
  return before > 0 && after > before ? std::min(kDiverged, std::log10(after / before)) : 0;
}

}  // namespace

Study stability_study(const Problem& problem) {
  if (problem.grid.dimension != 1 || problem.grid.small_cells.empty()) {
    throw InputError("grid.small_cells", "a stability map needs a 1D grid with a small cell");
  }
  const auto map = std::make_shared<Image>(
      Image{"log₁₀ growth of max|U|", kMapCells, kMapLower, kMapUpper, {}, {}});
  const auto conclude = [map](const Simulation& run) { map->values.push_back(growth_of(run)); };
  std::vector<Study::Run> runs;
  for (int row = 0; row < kMapCells[1]; ++row) {
    for (int column = 0; column < kMapCells[0]; ++column) {
      runs.push_back({sample_at(problem, column, row), {}, conclude});
    }
  }
  const std::string name(name_of(problem.scheme.redistribution.stabilizer));
  return {std::move(runs), [map, name] {
            const Figure figure{"Stability map",
                                "Each tile is a run of " + std::to_string(kMapSteps) +
                                    " steps. A growth of 10¹⁰ means that it diverged.",
                                {{name, {"log₁₀ α"}, {"CFL number"}, {}, *map}}};
            return Report{"Stability: " + name, {}, {}, {figure}};
          }};
}

}  // namespace umsrd
