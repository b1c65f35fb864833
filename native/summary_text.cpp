#include "summary_text.hpp"

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "terminal.hpp"

namespace umsrd::command {
namespace {

std::string counted(std::int64_t count, const std::string& noun) {
  return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
}

/// The integrator, flux and limiter where they act and are not the defaults: ", hancock, roe".
std::string unusual_choices(const Scheme& scheme) {
  const auto keys_of = [](const Scheme& chosen) {
    Problem bare;
    bare.scheme = chosen;
    return nlohmann::json::parse(to_json(bare))["scheme"];
  };
  const nlohmann::json keys = keys_of(scheme);
  const nlohmann::json usual = keys_of({});
  std::string text;
  for (const std::string key : {"integrator", "flux", "limiter"}) {
    if (keys[key] == usual[key] || (scheme.order == 1 && key != "flux")) continue;
    text += (key == "limiter" ? ", limiter " : ", ") + keys[key].get<std::string>();
  }
  return text;
}

Rows overview_rows(const Problem& problem, const Summary& summary) {
  const MeshSummary& mesh = summary.mesh;
  std::string cells = counted(mesh.control_volumes, "control volume");
  if (mesh.cut_cells > 0) {
    cells += ", " + std::to_string(mesh.cut_cells) + " cut, smallest fraction " +
             rounded(mesh.min_fraction);
  }
  const std::string ending = summary.divergence ? "diverged; the last good state is"
                             : summary.status == Status::Running ? "interrupted"
                                                                 : "finished";
  Rows rows{
      {"status",
       ending + " at t = " + rounded(summary.time) + ", after " + counted(summary.steps, "step")},
      {"mesh", cells},
      {"scheme", std::string(name_of(problem.scheme.redistribution.stabilizer)) + ", order " +
                     std::to_string(problem.scheme.order) + ", CFL " + rounded(problem.scheme.cfl) +
                     unusual_choices(problem.scheme)},
  };
  if (problem.force_tolerance)
    rows.push_back({"forces", summary.steady ? "settled" : "not settled"});
  if (problem.steady_tolerance && summary.residual) {
    const bool is_steady = summary.steady && summary.residual <= problem.steady_tolerance;
    rows.push_back(
        {"residual", rounded(*summary.residual) + (is_steady ? ", steady" : ", not steady")});
  }
  if (summary.retried_steps > 0 || summary.first_order_cells > 0) {
    rows.push_back({"fallbacks", counted(summary.retried_steps, "step") + " retried, " +
                                     counted(summary.first_order_cells, "cell update") +
                                     " at first order"});
  }
  if (const auto& s = summary.s_range) {
    rows.push_back({"blend s", rounded((*s)[0]) + " to " + rounded((*s)[1]) + " in the last step"});
  }
  return rows;
}

Rows field_rows(const Problem& problem, const Summary& summary) {
  Rows rows{{"field", "min", "max", "drift", "variation"}};
  if (!problem.exact.empty()) rows[0].insert(rows[0].end(), {"L1 error", "max error"});
  for (const FieldSummary& field : summary.fields) {
    rows.push_back({field.name, rounded(field.min), rounded(field.max), rounded(field.drift),
                    rounded(field.total_variation)});
    for (const auto& error : {field.l1_error, field.linf_error}) {
      if (error) rows.back().push_back(rounded(*error));
    }
  }
  return rows;
}

Rows budget_rows(const Summary& summary) {
  Rows rows{{"total", "initial", "final", "inflow"}};
  for (const Budget& budget : summary.conserved) {
    rows.push_back(
        {budget.name, rounded(budget.initial), rounded(budget.current), rounded(budget.inflow)});
  }
  for (const auto& [name, member] :
       {std::pair{"walls", &Budget::walls}, {"sources", &Budget::sources}}) {
    const auto is_zero = [part = member](const Budget& budget) { return budget.*part == 0; };
    if (std::all_of(summary.conserved.begin(), summary.conserved.end(), is_zero)) continue;
    rows[0].emplace_back(name);
    for (std::size_t c = 1; c < rows.size(); ++c)
      rows[c].push_back(rounded(summary.conserved[c - 1].*member));
  }
  return rows;
}

void add_numbers(Rows& rows, const std::string& label, const std::vector<double>& values) {
  std::vector<std::string>& row = rows.emplace_back(1, label);
  for (const double value : values) row.push_back(std::isnan(value) ? "-" : rounded(value));
}

Rows force_rows(const Summary& summary) {
  const auto is_felt = [](const Force& force) { return force.x != 0 || force.y != 0; };
  Rows rows{{"solid", "force x", "force y", "moment"}};
  if (std::none_of(summary.forces.begin(), summary.forces.end(), is_felt)) return rows;
  for (const auto& [x, y, moment] : summary.forces)
    add_numbers(rows, std::to_string(rows.size() - 1), {x, y, moment});
  return rows;
}

Rows coefficient_rows(const Summary& summary) {
  Rows rows{{"solid", "lift coefficient", "drag coefficient", "moment coefficient"}};
  for (const auto& [lift, drag, moment] : summary.coefficients)
    add_numbers(rows, std::to_string(rows.size() - 1), {lift, drag, moment});
  return rows;
}

Rows body_rows(const Problem& problem, const Summary& summary) {
  Rows rows{{"solid", "moved x", "moved y", "angle", "u", "v", "spin"}};
  for (std::size_t i = 0; i < problem.solids.size(); ++i) {
    const BodyState& body = summary.bodies[i];
    const bool has_moved = body.x != 0 || body.y != 0 || body.angle != 0;
    if (problem.solids[i].motion || problem.solids[i].body || has_moved)
      add_numbers(rows, std::to_string(i), {body.x, body.y, body.angle, body.u, body.v, body.spin});
  }
  return rows;
}

Rows gauge_rows(const Summary& summary) {
  Rows rows{{"gauge"}};
  for (const FieldSummary& field : summary.fields) rows[0].push_back(field.name);
  for (const GaugeValues& gauge : summary.gauges)
    add_numbers(rows, printable(gauge.name), gauge.fields);
  return rows;
}

}  // namespace

void print_summary(std::ostream& out, const Problem& problem, const Summary& summary) {
  if (!problem.title.empty()) out << printable(problem.title) << "\n\n";
  print_rows(out, overview_rows(problem, summary));
  for (const Rows& rows :
       {field_rows(problem, summary), budget_rows(summary), force_rows(summary),
        coefficient_rows(summary), body_rows(problem, summary), gauge_rows(summary)}) {
    if (rows.size() > 1) print_rows(out << '\n', rows);
  }
}

}  // namespace umsrd::command
