// What the keys of a problem file mean. Ranges are left to validate(), which also sees the problems
// that are built in C++.
#include <algorithm>
#include <bitset>
#include <cmath>

#include "geometry/affine.hpp"
#include "problem/expression/raster_expressions.hpp"
#include "problem/json/document.hpp"
#include "problem/json/inputs.hpp"
#include "problem/limits.hpp"
#include "problem/riemann_problem.hpp"

namespace umsrd {
namespace {

void read_value(const Node& node, std::string& value) {
  value = node.text();
}

void read_value(const Node& node, bool& value) {
  value = node.boolean();
}

void read_value(const Node& node, int& value) {
  value = node.integer();
}

void read_value(const Node& node, double& value) {
  value = node.number();
}

template <class Enum, std::size_t Count>
void read_value(const Node& node, Enum& value, const Spelling<Enum> (&table)[Count]) {
  value = node.choice(table);
}

/// Leaves `value` at its default if the key is absent.
template <class Value, class... Table>
void read_optional(const Node& parent, std::string_view key, Value& value, const Table&... table) {
  if (const auto node = parent.find(key)) read_value(*node, value, table...);
}

std::vector<Node> one_per_axis(const Node& node, int dimension) {
  std::vector<Node> entries = node.one_or_more();
  if (static_cast<int>(entries.size()) != dimension) {
    node.fail(dimension == 1 ? "expected one number, since grid.cells has one axis"
                             : "expected a pair of numbers, [x, y]");
  }
  return entries;
}

Point read_point(const Node& node, int dimension, Point point = {}) {
  const std::vector<Node> entries = one_per_axis(node, dimension);
  point.x = entries[0].number();
  if (dimension == 2) point.y = entries[1].number();
  return point;
}

void read_integers(const std::vector<Node>& entries, std::array<int, 2>& values) {
  for (std::size_t axis = 0; axis < entries.size(); ++axis) values[axis] = entries[axis].integer();
}

using NamedNodes = std::vector<std::pair<std::string, Node>>;
using ParameterSet = std::bitset<limits::keys>;

ParameterSet mentioned_in(const Node& node, const Parameters& positions) {
  ParameterSet mentioned;
  for (const std::string& name : parameters_in(node.is_text() ? node.text() : "", positions)) {
    mentioned[static_cast<std::size_t>(positions.at(name))] = true;
  }
  return mentioned;
}

/// Parameters may use one another in any order, since JSON tools are free to reorder keys.
/// `parameters` is the map that the nodes evaluate with.
void read_parameters(const Node& node, Parameters& parameters) {
  const NamedNodes members = node.members();
  Parameters positions;
  for (std::size_t i = 0; i < members.size(); ++i) {
    positions[members[i].first] = static_cast<double>(i);
  }
  std::vector<ParameterSet> needs;
  for (const auto& member : members) needs.push_back(mentioned_in(member.second, positions));

  ParameterSet known;
  while (known.count() < members.size()) {
    std::size_t next = 0;
    while (next < members.size() && (known[next] || (needs[next] & ~known).any())) ++next;
    if (next == members.size()) {
      for (next = 0; known[next];) ++next;
      members[next].second.fail("depends on a circular definition");
    }
    const double value = members[next].second.number();
    parameters[members[next].first] = value;
    known[next] = true;
  }
}

SmallCell read_small_cell(const Node& node, int dimension) {
  node.allow_only({"index", "position", "fraction"});
  const auto index = node.find("index");
  const auto position = node.find("position");
  if (index.has_value() == position.has_value()) node.fail("needs either index or position");

  SmallCell cell;
  if (index) read_integers(one_per_axis(*index, dimension), cell.index);
  if (position) cell.position = read_point(*position, dimension);
  cell.fraction = node.at("fraction").number();
  return cell;
}

Grid read_grid(const Node& node) {
  node.allow_only({"lower", "upper", "cells", "small_cells", "layout"});
  const Node cells = node.at("cells");
  const std::vector<Node> counts = cells.one_or_more();
  if (counts.empty() || counts.size() > 2) cells.fail("expected [nx] in 1D, or [nx, ny] in 2D");

  Grid grid;
  const int dimension = grid.dimension = static_cast<int>(counts.size());
  read_integers(counts, grid.cells);
  if (const auto lower = node.find("lower")) grid.lower = read_point(*lower, dimension, grid.lower);
  if (const auto upper = node.find("upper")) grid.upper = read_point(*upper, dimension, grid.upper);
  if (const auto small_cells = node.find("small_cells")) {
    for (const Node& cell : small_cells->items()) {
      grid.small_cells.push_back(read_small_cell(cell, dimension));
    }
  }
  read_optional(node, "layout", grid.layout, layout_names);
  return grid;
}

/// Scales an outline, turns it about its origin, and then moves it.
void place_outline(const Node& solid, Loops& loops) {
  double scale = 1;
  double rotation = 0;
  Point offset;
  read_optional(solid, "scale", scale);
  read_optional(solid, "rotation", rotation);
  if (const auto node = solid.find("offset")) offset = read_point(*node, 2);
  if (scale <= 0) solid.at("scale").fail("must be positive, not " + format_number(scale));
  const Affine turn = Affine::rotation(rotation);
  const Affine place{scale * turn.x, scale * turn.y, offset};
  for (std::vector<Point>& loop : loops) {
    for (Point& vertex : loop) vertex = place(vertex);
  }
}

Polygon polygon_of(const Loops& loops) {
  return {loops.front(), {loops.begin() + 1, loops.end()}};
}

Motion read_motion(const Node& node) {
  node.allow_only({"x", "y", "angle", "pivot"});
  Motion motion;
  if (const auto x = node.find("x")) motion.x = x->expression();
  if (const auto y = node.find("y")) motion.y = y->expression();
  if (const auto angle = node.find("angle")) motion.angle = angle->expression();
  if (const auto pivot = node.find("pivot")) motion.pivot = read_point(*pivot, 2);
  return motion;
}

Body read_body(const Node& node) {
  node.allow_only({"mass", "density", "inertia", "free"});
  Body body;
  if (const auto mass = node.find("mass")) body.mass = mass->number();
  if (const auto density = node.find("density")) body.density = density->number();
  if (const auto inertia = node.find("inertia")) body.inertia = inertia->number();
  if (const auto free = node.find("free")) {
    body.free = {};
    for (const Node& key : free->one_or_more())
      body.free.at(key.index_among({pose_keys.begin(), pose_keys.end()})) = true;
  }
  return body;
}

/// Keeps count over all the solids, so that many small ones cannot add up past a limit.
class SolidReader {
 public:
  explicit SolidReader(NamedFiles& files) : files_(files) {}

  Solid read(const Node& node) {
    node.allow_only({"circle", "polygon", "outline", "level_set", "invert", "scale", "rotation",
                     "offset", "motion", "body"});
    Solid solid;
    int shapes = 0;
    if (const auto circle = node.find("circle")) {
      circle->allow_only({"center", "radius"});
      solid.shape = Circle{read_point(circle->at("center"), 2), circle->at("radius").number()};
      ++shapes;
    }
    if (const auto polygon = node.find("polygon")) {
      solid.shape = polygon_of(listed(*polygon));
      ++shapes;
    }
    if (const auto outline = node.find("outline")) {
      Loops loops = outline->is_text() ? from_file(*outline) : listed(*outline);
      place_outline(node, loops);
      solid.shape = polygon_of(loops);
      ++shapes;
    }
    if (const auto level_set = node.find("level_set")) {
      solid.shape = LevelSet{level_set->expression()};
      ++shapes;
    }
    if (shapes != 1) node.fail("needs exactly one of circle, polygon, outline and level_set");
    for (const char* key : {"scale", "rotation", "offset"}) {
      if (node.find(key) && !node.find("outline")) node.at(key).fail("goes only with an outline");
    }
    read_optional(node, "invert", solid.invert);
    if (const auto motion = node.find("motion")) solid.motion = read_motion(*motion);
    if (const auto body = node.find("body")) solid.body = read_body(*body);
    return solid;
  }

 private:
  /// A list of points, or a list of such lists.
  Loops listed(const Node& node) {
    const std::vector<Node> items = node.items();
    const std::vector<Node> first = items.empty() ? items : items[0].one_or_more();
    if (first.empty() || !first[0].is_list()) return {listed_loop(node)};
    Loops loops;
    for (const Node& item : items) loops.push_back(listed_loop(item));
    return loops;
  }

  std::vector<Point> listed_loop(const Node& node) {
    const std::vector<Node> items = node.items();
    limits::enforce(vertices_ += items.size(), limits::vertices, node.path(), "vertices in all");
    std::vector<Point> points;
    for (const Node& item : items) points.push_back(read_point(item, 2));
    return points;
  }

  Loops from_file(const Node& node) {
    const std::string name = node.text();
    try {
      if (!files_.can_open()) {
        throw InputError({},
                         "files cannot be opened from here; supply the outline with the "
                         "problem, or put its points in place of its name");
      }
      const auto& [loops, bytes] = files_.outline(name);
      limits::enforce(bytes_ += bytes, max_file_bytes, {}, "bytes in outline files");
      for (const std::vector<Point>& loop : loops) vertices_ += loop.size();
      limits::enforce(vertices_, limits::vertices, {}, "vertices in all");
      return loops;
    } catch (const InputError& error) {
      node.fail(in_quotes(name) + ": " + error.reason());
    }
  }

  NamedFiles& files_;
  std::size_t vertices_ = 0;
  std::size_t bytes_ = 0;
};

/// {"grid": ...} holds the name of an ESRI ASCII file or, as in a saved problem, its text.
Expression read_raster(const Node& node, NamedFiles& files) {
  node.allow_only({"grid", "no_data"});
  const Node grid = node.at("grid");
  const std::string given = grid.text();
  std::optional<double> no_data;
  if (const auto height = node.find("no_data")) no_data = height->number();
  const auto bed = [&] {
    return RasterExpressions::with_no_data(files.bed(given, grid.path()), no_data);
  };
  if (!NamedFiles::is_name(given)) return bed();
  if (!files.can_open())
    grid.fail("files cannot be opened from here; put the file's text in place of its name");
  try {
    return bed();
  } catch (const InputError& error) {
    grid.fail(in_quotes(given) + ": " + error.reason());
  }
}

Equation read_equation(const Node& node, NamedFiles& files) {
  Equation equation;
  read_optional(node, "type", equation.type);
  equation.type = lowercase(equation.type);
  for (const auto& [key, member] : node.members()) {
    if (key == "type") continue;
    std::vector<Expression>& values = equation.coefficients[key];
    if (key == "bed" && member.is_object()) {
      values.push_back(read_raster(member, files));
      continue;
    }
    const std::vector<Node> entries = member.one_or_more();
    if (entries.size() > 2) member.fail("takes one value, or one entry for each axis");
    for (const Node& entry : entries) values.push_back(entry.expression());
  }
  return equation;
}

FieldData read_fields(const Node& node) {
  FieldData fields;
  for (const auto& [name, member] : node.members()) fields.emplace(name, member.expression());
  return fields;
}

RiemannProblem read_riemann(const Node& node, const Grid& grid) {
  node.allow_only({"left", "right", "position", "angle"});
  RiemannProblem riemann;
  for (const auto& [name, member] : node.at("left").members()) riemann.left[name] = member.number();
  for (const auto& [name, member] : node.at("right").members())
    riemann.right[name] = member.number();
  read_optional(node, "angle", riemann.angle);
  riemann.position = 0.5 * (grid.lower + grid.upper);
  if (const auto position = node.find("position")) {
    riemann.position = position->is_list() ? read_point(*position, grid.dimension)
                                           : position->number() * normal_of(riemann);
  }
  if (grid.dimension == 1) riemann.position.y = 0;
  return riemann;
}

/// A periodic side would be a second jump, so the sides that the jump's normal crosses are open.
Boundaries default_boundaries(const Problem& problem) {
  Boundaries sides{.periodic_by_default = {true, true}};
  if (!problem.riemann) return sides;
  const Boundary open = has_exact_waves(problem) ? Boundary::Exact : Boundary::FarField;
  const Point normal = normal_of(*problem.riemann);
  if (normal.x != 0) sides.left = sides.right = open;
  if (normal.y != 0 && problem.grid.dimension == 2) sides.bottom = sides.top = open;
  return sides;
}

Boundaries read_boundaries(const Node& node, int dimension) {
  Names keys;
  for (const BoundaryKey& key : boundary_keys_in(dimension)) keys.push_back(key.name);
  node.allow_only(keys);

  Boundaries boundaries;
  for (std::size_t side = 0; side < keys.size(); ++side) {
    const auto given = node.find(keys[side]);
    if (!given) continue;
    const Node type = given->is_object() ? given->at("type") : *given;
    const bool is_solids = boundary_keys[side].member == &Boundaries::solids;
    boundaries.*boundary_keys[side].member =
        is_solids ? type.choice(solid_boundary_names) : type.choice(boundary_names);
    if (!given->is_object() || is_solids) continue;
    for (const auto& [name, member] : given->members()) {
      if (name != "type") boundaries.values[side].emplace(name, member.expression());
    }
  }
  for (int side = 0; side < 2 * dimension; ++side) {
    const BoundaryKey& opposite = boundary_keys[side ^ 1];
    boundaries.periodic_by_default[side / 2] = !node.find(keys[side]) && !node.find(opposite.name);
    if (boundaries.*opposite.member != Boundary::Periodic && !node.find(keys[side])) {
      throw InputError(member_path("boundary", keys[side]),
                       "is missing; since " + std::string(opposite.name) +
                           " is not periodic, this side needs a condition too");
    }
  }
  return boundaries;
}

void read_scheme(const Node& node, Scheme& scheme) {
  Names keys;
  for_each_scheme_key(scheme, [&](std::string_view key, const auto&...) { keys.push_back(key); });
  node.allow_only(keys);
  for_each_scheme_key(scheme, [&](std::string_view key, auto& value, const auto&... table) {
    read_optional(node, key, value, table...);
  });
}

}  // namespace

Problem read_problem(const Document& document, NamedFiles& files) {
  Problem problem;
  const Node root(document, problem.parameters);

  // The version comes first: it explains any key that a newer format has added.
  if (const auto version = root.find("version"); version && version->number() != file_version) {
    version->fail("is " + format_number(version->number()) +
                  ", but this umsrd reads only version " + std::to_string(file_version));
  }
  root.allow_only({"version", "title", "description", "parameters", "grid", "solids", "equation",
                   "initial", "exact", "riemann", "boundary", "scheme", "end_time", "steps",
                   "steady", "inputs", "$schema"});
  read_optional(root, "title", problem.title);
  read_optional(root, "description", problem.description);
  if (const auto node = root.find("parameters")) read_parameters(*node, problem.parameters);

  problem.grid = read_grid(root.at("grid"));
  const int dimension = problem.grid.dimension;
  if (const auto solids = root.find("solids")) {
    const std::vector<Node> items = solids->items();
    limits::enforce(items.size(), limits::solids, "solids", "solids");
    SolidReader reader(files);
    for (const Node& solid : items) problem.solids.push_back(reader.read(solid));
  }

  problem.equation = read_equation(root.at("equation"), files);
  if (const auto riemann = root.find("riemann")) {
    for (const char* key : {"initial", "exact"}) {
      if (root.find(key))
        root.at(key).fail("cannot go with riemann, which stands for both initial and exact");
    }
    problem.riemann = read_riemann(*riemann, problem.grid);
  } else {
    problem.initial = read_fields(root.at("initial"));
  }
  if (const auto node = root.find("exact")) problem.exact = read_fields(*node);
  const auto boundary = root.find("boundary");
  problem.boundary = boundary ? read_boundaries(*boundary, dimension) : default_boundaries(problem);

  if (dimension == 1) {
    problem.scheme.redistribution.neighborhood = NeighborhoodRule::Left;
    problem.scheme.redistribution.target_fraction = 1;
  }
  if (const auto node = root.find("scheme")) read_scheme(*node, problem.scheme);
  if (const auto node = root.find("end_time")) problem.end_time = node->number();
  if (const auto node = root.find("steps")) problem.steps = node->long_integer();
  if (const auto node = root.find("steady")) {
    node->allow_only({"tolerance"});
    problem.steady_tolerance = node->at("tolerance").number();
  }
  if (const auto node = root.find("inputs")) {
    for (const Node& input : node->items()) problem.inputs.push_back(read_input(input));
  }
  return with_riemann_data(std::move(problem));
}

}  // namespace umsrd
