// Summaries and reports as JSON. nlohmann/json writes a number that is not finite as null.
#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <vector>

#include "report/names.hpp"
#include "umsrd/diagnostics.hpp"
#include "umsrd/study.hpp"

namespace umsrd {
namespace {

using Json = nlohmann::ordered_json;

/// The list of what `encode` makes of each item.
template <typename Item, typename Encode>
Json list_of(const std::vector<Item>& items, Encode encode) {
  Json list = Json::array();
  for (const Item& item : items) list.push_back(encode(item));
  return list;
}

template <typename Value>
void add_if_set(Json& object, const char* key, const std::optional<Value>& value) {
  if (value) object[key] = *value;
}

/// Titles come from users' files, so a byte that is not UTF-8 must not cost the whole report.
std::string text_of(const Json& json, int indent) {
  return json.dump(indent, ' ', false, Json::error_handler_t::replace);
}

Json point_json(Point point) {
  return Json::array({point.x, point.y});
}

Json budget_json(const Budget& budget) {
  return {{"initial", budget.initial}, {"final", budget.current}, {"inflow", budget.inflow}};
}

Json field_json(const FieldSummary& field) {
  Json json{{"min", field.min},           {"max", field.max},
            {"max_abs", field.max_abs},   {"drift", field.drift},
            {"l1_drift", field.l1_drift}, {"total_variation", field.total_variation}};
  add_if_set(json, "l1_error", field.l1_error);
  add_if_set(json, "linf_error", field.linf_error);
  add_if_set(json, "wall_error", field.wall_error);
  return json;
}

Json mesh_json(const MeshSummary& mesh) {
  return {{"control_volumes", mesh.control_volumes},
          {"cut_cells", mesh.cut_cells},
          {"min_fraction", mesh.min_fraction},
          {"fluid_volume", mesh.fluid_volume}};
}

Json divergence_json(const Divergence& divergence) {
  return {{"step", divergence.step},
          {"cell", divergence.cell},
          {"position", point_json(divergence.position)},
          {"reason", divergence.reason}};
}

Json comparison_json(const Comparison& comparison) {
  return {{"experiment", comparison.experiment},
          {"quantity", comparison.quantity},
          {"published", comparison.published},
          {"computed", comparison.computed},
          {"published_text", comparison.published_text},
          {"computed_text", comparison.computed_text},
          {"matches", comparison.matches}};
}

Json cell_json(const TableCell& cell) {
  return {{"text", cell.text},
          {"value", cell.value ? Json(*cell.value) : Json()},
          {"published", cell.published}};
}

Json table_json(const Table& table) {
  return {{"title", table.title},
          {"caption", table.caption},
          {"columns", table.columns},
          {"rows", list_of(table.rows, [](const auto& row) { return list_of(row, cell_json); })}};
}

const char* style_name(SeriesStyle style) {
  switch (style) {
    case SeriesStyle::Line:
      return "line";
    case SeriesStyle::Markers:
      return "markers";
    case SeriesStyle::LineAndMarkers:
      return "line-and-markers";
    case SeriesStyle::Steps:
      return "steps";
    case SeriesStyle::Guide:
      return "guide";
  }
  return "";
}

Json series_json(const Series& series) {
  return {{"name", series.name},
          {"role", series.role},
          {"style", style_name(series.style)},
          {"x", series.x},
          {"y", series.y}};
}

Json image_json(const Image& image) {
  return {{"label", image.label},
          {"cells", image.cells},
          {"lower", point_json(image.lower)},
          {"upper", point_json(image.upper)},
          {"values", image.values},
          {"outlines",
           list_of(image.outlines, [](const auto& loop) { return list_of(loop, point_json); })}};
}

Json axis_json(const Axis& axis) {
  return {{"label", axis.label}, {"logarithmic", axis.logarithmic}};
}

Json panel_json(const Panel& panel) {
  return {{"title", panel.title},
          {"x", axis_json(panel.x)},
          {"y", axis_json(panel.y)},
          {"series", list_of(panel.series, series_json)},
          {"image", panel.image ? image_json(*panel.image) : Json()}};
}

Json figure_json(const Figure& figure) {
  return {{"title", figure.title},
          {"caption", figure.caption},
          {"panels", list_of(figure.panels, panel_json)}};
}

}  // namespace

std::string to_json(const Summary& summary) {
  Json json{{"status", status_name(summary.status)},
            {"steps", summary.steps},
            {"time", summary.time},
            {"time_step", summary.time_step},
            {"stepping_seconds", summary.stepping_seconds},
            {"mesh", mesh_json(summary.mesh)}};
  if (!summary.conserved.empty()) json["mass"] = budget_json(summary.conserved.front());
  json["conserved"] = Json::object();
  for (const Budget& budget : summary.conserved) {
    json["conserved"][budget.name] = budget_json(budget);
  }
  json["fields"] = Json::object();
  for (const FieldSummary& field : summary.fields) json["fields"][field.name] = field_json(field);
  add_if_set(json, "s_range", summary.s_range);
  if (summary.divergence) json["divergence"] = divergence_json(*summary.divergence);
  return text_of(json, 2);
}

std::string to_json(const Report& report) {
  constexpr int one_line = -1;  // Figures hold long lists of numbers.
  return text_of({{"title", report.title},
                  {"comparisons", list_of(report.comparisons, comparison_json)},
                  {"tables", list_of(report.tables, table_json)},
                  {"figures", list_of(report.figures, figure_json)}},
                 one_line);
}

}  // namespace umsrd
