#include "simulation/history.hpp"

#include <cmath>
#include <utility>

namespace umsrd {

std::vector<HistoryEntry> history_row_of(const Summary& summary, double step_length) {
  const double none = std::nan("");
  std::vector<HistoryEntry> row;
  const auto add = [&](const std::string& prefix,
                       std::initializer_list<std::pair<const char*, double>> values) {
    for (const auto& [name, value] : values) row.push_back({prefix + name, value});
  };
  const std::array s_range = summary.s_range.value_or(std::array{none, none});
  add("", {{"step", static_cast<double>(summary.steps)},
           {"time", summary.time},
           {"time_step", summary.steps > 0 ? step_length : none},
           {"residual", summary.residual.value_or(none)},
           {"s_min", s_range[0]},
           {"s_max", s_range[1]}});
  for (const FieldSummary& field : summary.fields) {
    add(field.name,
        {{"_min", field.min}, {"_max", field.max}, {"_total_variation", field.total_variation}});
    if (field.l1_error && field.linf_error)
      add(field.name, {{"_l1_error", *field.l1_error}, {"_linf_error", *field.linf_error}});
  }
  for (const Budget& budget : summary.conserved) {
    add(&budget == &summary.conserved.front() ? "mass" : budget.name,
        {{"_total", budget.current},
         {"_inflow", budget.inflow},
         {"_walls", budget.walls},
         {"_sources", budget.sources}});
  }
  for (std::size_t k = 0; k < summary.forces.size(); ++k) {
    const std::string solid = "solid" + std::to_string(k) + "_";
    const Force& force = summary.forces[k];
    add(solid, {{"force_x", force.x}, {"force_y", force.y}, {"moment", force.moment}});
    if (!summary.coefficients.empty()) {
      const ForceCoefficients& scaled = summary.coefficients[k];
      add(solid, {{"lift_coefficient", scaled.lift},
                  {"drag_coefficient", scaled.drag},
                  {"moment_coefficient", scaled.moment}});
    }
    const BodyState& body = summary.bodies[k];
    add(solid, {{"x", body.x}, {"y", body.y}, {"angle", body.angle}});
    add(solid, {{"u", body.u}, {"v", body.v}, {"spin", body.spin}});
  }
  for (const GaugeValues& gauge : summary.gauges) {
    for (std::size_t k = 0; k < summary.fields.size(); ++k)
      row.push_back({gauge.name + "." + summary.fields[k].name, gauge.fields[k]});
  }
  return row;
}

}  // namespace umsrd
