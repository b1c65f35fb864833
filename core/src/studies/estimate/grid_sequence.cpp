#include "studies/estimate/grid_sequence.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "simulation/internals.hpp"

namespace umsrd {
namespace {

/// A state that has settled is also that of any later time.
bool show_one_time(const SequenceGrid& a, const SequenceGrid& b) {
  return std::abs(a.time - b.time) <= 1e-9 * a.time || (a.time < b.time ? a : b).is_steady;
}

/// Relative to a result's scale. The errors of the steps add up as a random walk.
double rounding_after(std::int64_t steps) {
  return 32 * std::numeric_limits<double>::epsilon() * std::sqrt(1 + static_cast<double>(steps));
}

/// What a run that stopped as steady would still change, relative to a result's scale: its last
/// rate of change, times the time in which that rate has fallen by a factor e.
double unsettled_share(const Problem& problem, const Summary& summary) {
  if (!summary.steady) return 0;
  if (!problem.steady_tolerance || summary.residual > problem.steady_tolerance)
    return problem.force_tolerance.value_or(0);
  const double over_the_run = *problem.steady_tolerance * summary.time;
  return over_the_run > 0 ? over_the_run / std::max(1.0, -std::log(over_the_run)) : 0;
}

/// The size of the terms that a field is computed from. Fluid at rest has a velocity that is the
/// rounding of its wave speed, and a surface at 0 is the rounding of its depth.
double scale_of_field(const Simulation& simulation, const Summary& summary, int field) {
  const auto [space, state] = SimulationInternals(simulation);
  const EquationDescription& equation = space.equation();
  const double own = summary.fields[field].max_abs;
  const double first = summary.fields.front().max_abs;
  const double height = equation.has_bed ? std::max(first, summary.fields.back().max_abs) : own;
  if (!equation.has_momentum || field == 0 || field > space.mesh->dimension()) return height;
  const double speed = space.fields().scales_of(state, space.numbering().ids(), true).rate *
                       space.mesh->lattice().spacing.x;
  return equation.has_bed && first > 0 ? speed * height / first : speed;
}

}  // namespace

void GridSequence::add(const Simulation& simulation) {
  if (grids_.empty()) choose_results(simulation);
  const Grid& box = simulation.problem().grid;
  const Summary summary = simulation.summary();
  const SequenceGrid grid{box.cells[0], (box.upper.x - box.lower.x) / box.cells[0],
                          summary.status == Status::Diverged, summary.steady, summary.time};
  grids_.push_back(grid);
  if (grid.has_diverged) return;
  std::optional<GridChange> change;
  if (last_finished_) {
    change = GridChange{last_finished_->spacing,
                        grid.spacing,
                        0,
                        rounding_after(summary.steps),
                        unsettled_share(simulation.problem(), summary),
                        show_one_time(*last_finished_, grid)};
  }
  if (!fields_.empty()) add_fields(simulation, summary, change);
  if (!forces_.empty()) add_forces(simulation, summary, change);
  last_finished_ = grid;
}

void GridSequence::choose_results(const Simulation& simulation) {
  for (const std::string& name : simulation.field_names()) {
    if (simulation.problem().exact.count(name) == 0) fields_.push_back({name});
  }
  if (!SimulationInternals(simulation).space.equation().has_momentum) return;
  forces_.assign(simulation.problem().solids.size(),
                 {TrackedResult{"x"}, TrackedResult{"y"}, TrackedResult{"moment"}});
}

void GridSequence::add_fields(const Simulation& simulation, const Summary& summary,
                              const std::optional<GridChange>& change) {
  GridSolution solution(simulation);
  if (change) {
    const std::vector<double> differences = last_solution_->l1_differences(solution);
    const std::vector<std::string>& names = simulation.field_names();
    for (TrackedResult& field : fields_) {
      const auto k =
          static_cast<int>(std::find(names.begin(), names.end(), field.name) - names.begin());
      GridChange& added = field.changes.emplace_back(*change);
      added.difference = differences[k];
      added.is_norm = true;
      const double scale = scale_of_field(simulation, summary, k) * summary.mesh.fluid_volume;
      added.rounding *= scale;
      added.unsettled *= scale;
    }
  }
  last_solution_ = std::move(solution);
}

void GridSequence::add_forces(const Simulation& simulation, const Summary& summary,
                              const std::optional<GridChange>& change) {
  // A net force is rounded like the forces on the faces, which may cancel in it. A
  // symmetric flow can amplify its rounding errors thousands of times, into a slight lift.
  constexpr double kAmplifiedRounding = 1e-10;
  std::vector<std::array<double, 3>> scales(forces_.size());
  for (const Wall& wall : SimulationInternals::walls_of(simulation)) {
    const double size = std::hypot(wall.force.x, wall.force.y);
    scales[wall.solid][0] += size;
    scales[wall.solid][1] += size;
    scales[wall.solid][2] += size * std::hypot(wall.center.x, wall.center.y);
  }
  for (std::size_t solid = 0; solid < forces_.size(); ++solid) {
    const Force& force = summary.forces[solid];
    const std::array values{force.x, force.y, force.moment};
    for (std::size_t k = 0; k < values.size(); ++k) {
      TrackedResult& result = forces_[solid][k];
      if (change) {
        GridChange& added = result.changes.emplace_back(*change);
        added.difference = values[k] - result.values.back();
        added.rounding = std::max(added.rounding, kAmplifiedRounding) * scales[solid][k];
        added.unsettled *= scales[solid][k];
      }
      result.values.push_back(values[k]);
    }
  }
}

}  // namespace umsrd
