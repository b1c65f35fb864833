// What the keys of a problem file mean. Ranges are left to validate(), which also sees the problems
// that are built in C++.
#include <algorithm>
#include <bitset>
#include <cmath>

#include "problem/expression/raster_expressions.hpp"
#include "problem/json/document.hpp"
#include "problem/json/inputs.hpp"
#include "problem/json/solids.hpp"
#include "problem/json/values.hpp"
#include "problem/limits.hpp"
#include "problem/riemann_problem.hpp"

namespace umsrd {
namespace {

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

/// Like a bed's grid, it is a file's name or its text.
StateTable read_initial_table(const Node& node, NamedFiles& files) {
  const std::string given = node.text();
  if (NamedFiles::is_name(given) && !files.can_open())
    node.fail("files cannot be opened from here; put the file's text in place of its name");
  try {
    return files.table(given);
  } catch (const InputError& error) {
    if (error.key() == node.path()) throw;
    node.fail((NamedFiles::is_name(given) ? in_quotes(given) + ": " : "") + error.reason());
  }
}

void read_initial(const Node& node, NamedFiles& files, Problem& problem) {
  for (const auto& [name, member] : node.members()) {
    if (name == "table") {
      problem.initial_table = read_initial_table(member, files);
    } else {
      problem.initial.emplace(name, member.expression());
    }
  }
}

Gauge read_gauge(const Node& node, int dimension) {
  node.allow_only({"name", "position"});
  return {node.at("name").text(), read_point(node.at("position"), dimension)};
}

ForceReference read_reference(const Node& node) {
  node.allow_only({"density", "velocity", "length", "center"});
  ForceReference reference{node.at("density").number(), read_point(node.at("velocity"), 2),
                           node.at("length").number()};
  if (const auto center = node.find("center")) reference.center = read_point(*center, 2);
  return reference;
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
  keys.emplace_back("blend");
  node.allow_only(keys);
  if (const auto blend = node.find("blend"))
    scheme.blend = blend->is_text() ? blend->text() : blend->expression().text();
  if (lowercase(scheme.blend) == "paper") scheme.blend.clear();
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
                   "steady", "inputs", "gauges", "reference", "$schema"});
  read_optional(root, "title", problem.title);
  read_optional(root, "description", problem.description);
  if (const auto node = root.find("parameters")) read_parameters(*node, problem.parameters);

  problem.grid = read_grid(root.at("grid"));
  const int dimension = problem.grid.dimension;
  if (const auto node = root.find("solids")) problem.solids = read_solids(*node, files);

  problem.equation = read_equation(root.at("equation"), files);
  if (const auto riemann = root.find("riemann")) {
    for (const char* key : {"initial", "exact"}) {
      if (root.find(key))
        root.at(key).fail("cannot go with riemann, which stands for both initial and exact");
    }
    problem.riemann = read_riemann(*riemann, problem.grid);
  } else {
    read_initial(root.at("initial"), files, problem);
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
    node->allow_only({"tolerance", "forces"});
    read_optional(*node, "forces", problem.force_tolerance);
    if (!problem.force_tolerance || node->find("tolerance"))
      problem.steady_tolerance = node->at("tolerance").number();
  }
  if (const auto node = root.find("gauges")) {
    for (const Node& gauge : node->items()) problem.gauges.push_back(read_gauge(gauge, dimension));
  }
  if (const auto node = root.find("reference")) problem.reference = read_reference(*node);
  if (const auto node = root.find("inputs")) {
    for (const Node& input : node->items()) problem.inputs.push_back(read_input(input));
  }
  return with_riemann_data(std::move(problem));
}

}  // namespace umsrd
