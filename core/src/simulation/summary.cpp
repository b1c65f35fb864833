// A Simulation's summary, and its row of a history.
#include <cmath>

#include "scheme/forces.hpp"
#include "simulation/gauges.hpp"
#include "simulation/history.hpp"
#include "simulation/implementation.hpp"
#include "simulation/walls.hpp"

namespace umsrd {

Budget Simulation::Implementation::budget(std::size_t c) const {
  const RunState& now = stepper.now();
  const EquationDescription& equation = space().equation();
  Budget budget{
      equation.components[c], initial_totals[c],           integral(*space().mesh, now.state[c]),
      now.inflow[c].value(),  now.wall_impulse[c].value(), now.added[c].value()};
  // The tiles fold a bed's force into their fluxes, so its total is what the boundary leaves.
  if (std::count(equation.sourced.begin(), equation.sourced.end(), budget.name) > 0) {
    budget.sources = budget.current - budget.initial - budget.inflow - budget.walls;
  }
  return budget;
}

Summary Simulation::Implementation::measure() {
  const RunState& now = stepper.now();
  const Mesh& mesh = *space().mesh;
  Summary summary;
  summary.status = now.status;
  summary.steps = now.steps;
  summary.time = now.time.value();
  summary.time_step = stepper.full_time_step();
  summary.stepping_seconds = stepping_time.count();
  summary.mesh = summarize_mesh(mesh, space().numbering());
  summary.divergence = now.divergence;
  summary.retried_steps = now.retried_steps;
  summary.first_order_cells = now.first_order_cells;
  summary.residual = stepper.residual();
  summary.steady = now.is_steady;
  summary.s_range = stepper.s_range();
  if (!problem.solids.empty()) summary.forces = forces_on(problem.solids.size(), walls());
  for (const Force& force : summary.forces) {
    if (problem.reference)
      summary.coefficients.push_back(coefficients_of(force, *problem.reference));
  }
  summary.bodies = bodies_of(now.solids, surroundings);
  for (std::size_t c = 0; c < now.state.size(); ++c) summary.conserved.push_back(budget(c));

  std::vector<VolumeId> gauged;
  for (const Gauge& gauge : problem.gauges) {
    gauged.push_back(gauged_volume(mesh, gauge.position));
    summary.gauges.push_back({gauge.name, {}});
  }
  const std::vector<ByVolume<double>> moved =
      now.solids.empty() ? std::vector<ByVolume<double>>() : initial_fields_here();
  for (int k = 0; k < std::ssize(fields()); ++k) {
    const ByVolume<double> values = space().fields().field(now.state, k);
    summary.fields.push_back(summarize_field(
        mesh, values, (moved.empty() ? initial_fields : moved)[k], exact(k), summary.time));
    summary.fields.back().name = fields()[k];
    for (std::size_t g = 0; g < gauged.size(); ++g)
      summary.gauges[g].fields.push_back(gauged[g] == kNoVolume ? std::nan("") : values[gauged[g]]);
  }
  return summary;
}

Summary Simulation::summary() const {
  Implementation& self = *implementation_;
  const RunState& now = self.stepper.now();
  Summary summary = self.measure();
  self.stepper.activity();  // explains the pass, for the warnings
  const std::vector<WallVelocity> velocities = self.stepper.wall_velocities();
  summary.warnings =
      warnings(self.problem, self.space(), now, velocities,
               self.space().probes().boundary_flows(now.state, now.data_time, velocities));
  if (self.solids) check_bodies(self.problem, *self.solids, now.solids, summary.warnings);
  summary.warnings.insert(summary.warnings.end(), self.first_warnings.begin(),
                          self.first_warnings.end());
  return summary;
}

std::vector<HistoryEntry> Simulation::history_row() const {
  return history_row_of(implementation_->measure(), implementation_->stepper.now().step_length);
}

}  // namespace umsrd
