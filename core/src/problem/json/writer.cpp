// A problem as a problem file: the inverse of reader.cpp.
#include <cmath>
#include <nlohmann/json.hpp>

#include "problem/json/document.hpp"
#include "problem/riemann_problem.hpp"

namespace umsrd {
namespace {

/// Whole numbers are written as people write them, with no ".0".
Document written(double value) {
  const bool whole = value == std::floor(value) && std::abs(value) < 0x1p53;
  if (whole && !(value == 0 && std::signbit(value))) return static_cast<std::int64_t>(value);
  return value;
}

Document written(int value) {
  return value;
}

Document written(bool value) {
  return value;
}

Document written(const Expression& expression) {
  if (expression.is_raster()) {
    Document object = Document::object({{"grid", expression.text()}});
    if (const auto height = expression.no_data()) object["no_data"] = written(*height);
    return object;
  }
  const bool is_number =
      expression.is_constant() && expression.text() == format_number(expression({}));
  return is_number ? written(expression({})) : Document(expression.text());
}

template <class Enum, std::size_t Count>
Document written(Enum value, const Spelling<Enum> (&table)[Count]) {
  return std::string(spell(value, table));
}

template <class Value>
Document written(const std::map<std::string, Value>& values) {
  Document object = Document::object();
  for (const auto& [name, value] : values) object[name] = written(value);
  return object;
}

Document written(Point point, int dimension = 2) {
  Document list = Document::array({written(point.x)});
  if (dimension == 2) list.push_back(written(point.y));
  return list;
}

Document written(std::array<int, 2> counts, int dimension) {
  return written(Point{static_cast<double>(counts[0]), static_cast<double>(counts[1])}, dimension);
}

Document written(const SmallCell& cell, int dimension) {
  const Document place =
      cell.position ? written(*cell.position, dimension) : written(cell.index, dimension);
  Document object;
  object[cell.position ? "position" : "index"] = dimension == 1 ? place[0] : place;
  object["fraction"] = written(cell.fraction);
  return object;
}

Document written(const Grid& grid) {
  Document object;
  object["lower"] = written(grid.lower, grid.dimension);
  object["upper"] = written(grid.upper, grid.dimension);
  object["cells"] = written(grid.cells, grid.dimension);
  for (const SmallCell& cell : grid.small_cells) {
    object["small_cells"].push_back(written(cell, grid.dimension));
  }
  if (grid.dimension == 1) object["layout"] = written(grid.layout, layout_names);
  return object;
}

void write_shape(Document& solid, const Circle& circle) {
  solid["circle"]["center"] = written(circle.center);
  solid["circle"]["radius"] = written(circle.radius);
}

void write_shape(Document& solid, const Polygon& polygon) {
  Document loops = Document::array();
  for (const std::vector<Point>& loop : polygon.loops()) {
    Document& vertices = loops.emplace_back(Document::array());
    for (const Point vertex : loop) vertices.push_back(written(vertex));
  }
  solid["polygon"] = std::move(loops.size() == 1 ? loops[0] : loops);
}

void write_shape(Document& solid, const LevelSet& level_set) {
  solid["level_set"] = written(level_set.function);
}

Document written(const Motion& motion) {
  Document object;
  object["x"] = written(motion.x);
  object["y"] = written(motion.y);
  object["angle"] = written(motion.angle);
  if (motion.pivot) object["pivot"] = written(*motion.pivot);
  return object;
}

Document written(const Body& body) {
  Document object;
  if (body.mass) object["mass"] = written(*body.mass);
  if (body.density) object["density"] = written(*body.density);
  if (body.inertia) object["inertia"] = written(*body.inertia);
  object["free"] = Document::array();
  for (std::size_t k = 0; k < pose_keys.size(); ++k) {
    if (body.free[k]) object["free"].push_back(pose_keys[k]);
  }
  return object;
}

Document written(const Solid& solid) {
  Document object;
  std::visit([&](const auto& shape) { write_shape(object, shape); }, solid.shape);
  object["invert"] = solid.invert;
  if (solid.motion) object["motion"] = written(*solid.motion);
  if (solid.body) object["body"] = written(*solid.body);
  return object;
}

Document written(const Equation& equation) {
  Document object;
  object["type"] = equation.type;
  for (const auto& [name, values] : equation.coefficients) {
    Document list = Document::array();
    for (const Expression& value : values) list.push_back(written(value));
    // A velocity has an entry per axis, so it is a list even in 1D.
    object[name] = list.size() == 1 && name != "velocity" ? list[0] : list;
  }
  return object;
}

Document written(const RiemannProblem& riemann, int dimension) {
  Document object;
  object["left"] = written(riemann.left);
  object["right"] = written(riemann.right);
  object["position"] = dimension == 1 ? written(riemann.position.x) : written(riemann.position);
  if (dimension == 2) object["angle"] = written(riemann.angle);
  return object;
}

Document written(const ForceReference& reference) {
  Document object;
  object["density"] = written(reference.density);
  object["velocity"] = written(reference.velocity);
  object["length"] = written(reference.length);
  object["center"] = written(reference.center);
  return object;
}

Document written(const TimedInput& input) {
  Document object;
  object["time"] = written(input.time);
  if (input.kind == TimedInput::Kind::Add) object["add"] = written(input.amounts);
  if (input.kind == TimedInput::Kind::Release) object["release"] = input.solid;
  if (input.kind != TimedInput::Kind::Steer) return object;
  object["steer"] = input.solid;
  object["x"] = written(input.target.x);
  object["y"] = written(input.target.y);
  object["angle"] = written(input.target.angle);
  if (input.speed) object["speed"] = written(*input.speed);
  return object;
}

}  // namespace

void spell_out_riemann(Document& document) {
  if (document["riemann"].is_null()) return;
  Document part = Document::object();
  for (const char* key : {"parameters", "grid", "riemann"}) {
    if (document.contains(key)) part[key] = document[key];
  }
  const Document::json_pointer type("/equation/type");
  part[type] = document.contains(type) ? document[type] : Document();
  NamedFiles no_files({});
  const Problem problem = read_problem(part, no_files);
  document.erase("riemann");
  document["initial"] = written(problem.initial);
  if (document.contains("boundary")) return;
  for (const BoundaryKey& side : boundary_keys_in(problem.grid.dimension)) {
    if (problem.boundary.*side.member == Boundary::Exact)
      document["boundary"][std::string(side.name)] = "far_field";
  }
}

std::string to_json(const Problem& problem) {
  const Problem whole = with_riemann_data(problem);
  Document file;
  file["version"] = file_version;
  if (!whole.title.empty()) file["title"] = whole.title;
  if (!whole.description.empty()) file["description"] = whole.description;
  if (!whole.parameters.empty()) file["parameters"] = written(whole.parameters);
  file["grid"] = written(whole.grid);
  for (const Solid& solid : whole.solids) file["solids"].push_back(written(solid));
  file["equation"] = written(whole.equation);
  if (whole.riemann) {
    file["riemann"] = written(*whole.riemann, whole.grid.dimension);
  } else {
    file["initial"] = written(whole.initial);
    if (whole.initial_table) file["initial"]["table"] = whole.initial_table->text();
    if (!whole.exact.empty()) file["exact"] = written(whole.exact);
  }
  for (std::size_t side = 0; side < boundary_keys_in(whole.grid.dimension).size(); ++side) {
    const Boundary condition = whole.boundary.*boundary_keys[side].member;
    Document& entry = file["boundary"][std::string(boundary_keys[side].name)];
    entry = written(condition, boundary_names);
    if (!has_values(condition)) continue;
    entry = Document::object({{"type", entry}});
    entry.update(written(whole.boundary.values.at(side)));
  }
  for_each_scheme_key(whole.scheme, [&](const char* key, const auto&... value) {
    file["scheme"][key] = written(value...);
  });
  if (!whole.scheme.blend.empty()) file["scheme"]["blend"] = whole.scheme.blend;
  if (whole.end_time) file["end_time"] = written(*whole.end_time);
  if (whole.steps) file["steps"] = *whole.steps;
  if (whole.steady_tolerance) file["steady"]["tolerance"] = written(*whole.steady_tolerance);
  if (whole.force_tolerance) file["steady"]["forces"] = written(*whole.force_tolerance);
  for (const Gauge& gauge : whole.gauges) {
    Document& entry = file["gauges"].emplace_back();
    entry["name"] = gauge.name;
    entry["position"] = written(gauge.position, whole.grid.dimension);
  }
  if (whole.reference) file["reference"] = written(*whole.reference);
  for (const TimedInput& input : whole.inputs) file["inputs"].push_back(written(input));
  return file.dump(2, ' ', false, Document::error_handler_t::replace);
}

}  // namespace umsrd
