// Summaries and reports as JSON. nlohmann/json writes a number that is not finite as null.
#include <nlohmann/json.hpp>
#include <optional>
#include <string>

#include "report/names.hpp"
#include "umsrd/diagnostics.hpp"
#include "umsrd/matrix.hpp"
#include "umsrd/study.hpp"

/// Writes a struct as an object whose keys are the names of these members.
#define UMSRD_JSON_OBJECT(Type, ...)                                         \
  static void to_json(Json& nlohmann_json_j, const Type& nlohmann_json_t) {  \
    NLOHMANN_JSON_EXPAND(NLOHMANN_JSON_PASTE(NLOHMANN_JSON_TO, __VA_ARGS__)) \
  }

namespace umsrd {

using Json = nlohmann::ordered_json;

// nlohmann/json finds these by their arguments' namespace, so they cannot be in an unnamed one.
static void to_json(Json& json, Point point) {
  json = Json::array({point.x, point.y});
}

static void to_json(Json& json, SeriesStyle style) {
  json = std::array{"line", "markers", "line-and-markers", "steps", "guide"}.at(
      static_cast<std::size_t>(style));
}

static void to_json(Json& json, const Budget& budget) {
  json = {{"initial", budget.initial},
          {"final", budget.current},
          {"inflow", budget.inflow},
          {"walls", budget.walls},
          {"sources", budget.sources}};
}

static void to_json(Json& json, const FieldSummary& field) {
  json = {{"min", field.min},           {"max", field.max},
          {"max_abs", field.max_abs},   {"drift", field.drift},
          {"l1_drift", field.l1_drift}, {"total_variation", field.total_variation}};
  if (field.l1_error) json["l1_error"] = *field.l1_error;
  if (field.linf_error) json["linf_error"] = *field.linf_error;
  if (field.wall_error) json["wall_error"] = *field.wall_error;
}

static void to_json(Json& json, const TableCell& cell) {
  json = {{"text", cell.text},
          {"value", cell.value ? Json(*cell.value) : Json()},
          {"published", cell.published}};
}

UMSRD_JSON_OBJECT(MeshSummary, control_volumes, cut_cells, min_fraction, fluid_volume)
UMSRD_JSON_OBJECT(Force, x, y, moment)
UMSRD_JSON_OBJECT(BodyState, x, y, angle, u, v, spin, relative_speed, celerity)
UMSRD_JSON_OBJECT(Divergence, step, cell, position, reason, fields)
UMSRD_JSON_OBJECT(Comparison, experiment, quantity, published, computed, published_text,
                  computed_text, matches)
UMSRD_JSON_OBJECT(Table, title, caption, columns, rows)
UMSRD_JSON_OBJECT(Series, name, role, style, x, y)
UMSRD_JSON_OBJECT(Image, label, cells, lower, upper, values, outlines)
UMSRD_JSON_OBJECT(Axis, label, logarithmic)

static void to_json(Json& json, const Panel& panel) {
  json = {{"title", panel.title},
          {"x", panel.x},
          {"y", panel.y},
          {"series", panel.series},
          {"image", panel.image ? Json(*panel.image) : Json()}};
}

UMSRD_JSON_OBJECT(Figure, title, caption, panels)
UMSRD_JSON_OBJECT(Report, title, comparisons, tables, figures, disagreements, warnings)

/// Titles come from users' files, so a byte that is not UTF-8 must not cost the whole report.
static std::string text_of(const Json& json, int indent) {
  return json.dump(indent, ' ', false, Json::error_handler_t::replace);
}

std::string to_json(const Summary& summary) {
  Json json{{"status", status_name(summary.status)},
            {"steps", summary.steps},
            {"time", summary.time},
            {"time_step", summary.time_step},
            {"retried_steps", summary.retried_steps},
            {"first_order_cells", summary.first_order_cells},
            {"stepping_seconds", summary.stepping_seconds},
            {"mesh", summary.mesh}};
  if (!summary.conserved.empty()) json["mass"] = summary.conserved.front();
  json["conserved"] = Json::object();
  for (const Budget& budget : summary.conserved) json["conserved"][budget.name] = budget;
  json["fields"] = Json::object();
  for (const FieldSummary& field : summary.fields) json["fields"][field.name] = field;
  json["forces"] = summary.forces;
  for (std::size_t k = 0; k < summary.coefficients.size(); ++k) {
    Json& force = json["forces"][k];
    force["lift_coefficient"] = summary.coefficients[k].lift;
    force["drag_coefficient"] = summary.coefficients[k].drag;
    force["moment_coefficient"] = summary.coefficients[k].moment;
  }
  json["bodies"] = summary.bodies;
  for (const GaugeValues& gauge : summary.gauges) {
    for (std::size_t k = 0; k < gauge.fields.size(); ++k)
      json["gauges"][gauge.name][summary.fields.at(k).name] = gauge.fields[k];
  }
  if (summary.residual) json["residual"] = *summary.residual;
  json["steady"] = summary.steady;
  if (summary.s_range) json["s_range"] = *summary.s_range;
  if (summary.divergence) json["divergence"] = *summary.divergence;
  json["warnings"] = summary.warnings;
  return text_of(json, 2);
}

std::string to_json(const StepMatrix& matrix) {
  std::vector<Point> eigenvalues;
  for (const std::complex<double> z : matrix.eigenvalues)
    eigenvalues.push_back({z.real(), z.imag()});
  Json json;
  json["size"] = matrix.size;
  json["time_step"] = matrix.time_step;
  json["spectral_radius"] = matrix.spectral_radius;
  json["least_entry"] = matrix.least_entry;
  json["s"] = matrix.s;
  json["eigenvalues"] = eigenvalues;
  return text_of(json, -1);
}

std::string to_json(const Report& report) {
  constexpr int one_line = -1;  // Figures hold long lists of numbers.
  return text_of(Json(report), one_line);
}

}  // namespace umsrd
