// The ranges of a problem's values, and the rules among them. Each test fails for a NaN.
#include <algorithm>
#include <cmath>
#include <map>

#include "geometry/ticks.hpp"
#include "problem/blend_formula.hpp"
#include "problem/expression/builtins.hpp"
#include "problem/expression/scanner.hpp"
#include "problem/limits.hpp"
#include "problem/names.hpp"
#include "problem/queries.hpp"
#include "problem/riemann_problem.hpp"
#include "problem/text.hpp"
#include "umsrd/problem.hpp"

namespace umsrd {
namespace {

void demand(bool holds, std::string_view key, std::string_view reason) {
  if (!holds) throw InputError(std::string(key), std::string(reason));
}

/// `value` must be finite, and `range` says in words what `holds` has tested.
void demand_range(double value, bool holds, std::string_view key, std::string_view range) {
  if (holds && std::isfinite(value)) return;
  throw InputError(std::string(key),
                   std::string("must be ").append(range) + ", not " + format_number(value));
}

void demand_positive(double value, std::string_view key) {
  demand_range(value, value > 0, key, "positive");
}

void demand_fraction(double value, std::string_view key) {
  demand_range(value, value > 0 && value <= 1, key, "above 0 and at most 1");
}

void demand_finite(Point point, std::string_view key) {
  demand(std::isfinite(point.x) && std::isfinite(point.y), key, "must be finite");
}

/// Where an expression varies, the solver checks each value that it takes.
void check_constant(const Expression& expression, std::string_view key) {
  if (expression.is_constant()) demand_range(expression({}), true, key, "finite");
}

void check_parameters(const Parameters& parameters) {
  for (const auto& [name, value] : parameters) {
    const std::string key = member_path("parameters", name);
    demand(is_name(name), key, "a name has letters, digits and _, and starts with no digit");
    demand(find_builtin(name) == nullptr, key, "this name is built in; choose another");
    demand_range(value, true, key, "finite");
  }
}

void check_grid(const Grid& grid) {
  demand(grid.dimension == 1 || grid.dimension == 2, "grid.cells", "must have one axis or two");
  demand(grid.dimension == 2 || grid.cells[1] == 1, "grid.cells", "a 1D grid has one row");
  demand_finite(grid.lower, "grid.lower");
  demand_finite(grid.upper, "grid.upper");
  for (int axis = 0; axis < grid.dimension; ++axis) {
    const int cells = grid.cells[axis];
    demand_range(cells, cells >= 1, "grid.cells", "at least 1");
    const double lower = meshing::along(grid.lower, axis);
    const double upper = meshing::along(grid.upper, axis);
    demand_range(upper, upper > lower, "grid.upper", "above grid.lower, " + format_number(lower));
    const double spacing = (upper - lower) / cells;
    demand(std::isnormal(spacing * spacing) && lower + spacing > lower && upper - spacing < upper,
           "grid.upper", "the cells are too narrow or too wide for double precision");
  }
  limits::enforce(std::int64_t{grid.cells[0]} * grid.cells[1], limits::cells, "grid.cells",
                  limits::is_32_bit ? "cells for a browser (the command takes more)" : "cells");
  demand(grid.dimension == 1 || grid.layout == Layout::Fit, "grid.layout", "is for 1D grids only");
}

void demand_between(double value, double least, double most, std::string_view key) {
  demand_range(value, value >= least && value <= most, key,
               "from " + format_number(least) + " to " + format_number(most));
}

void demand_in_box(Point point, const Grid& grid, std::string_view key) {
  demand_between(point.x, grid.lower.x, grid.upper.x, key);
  if (grid.dimension == 2) demand_between(point.y, grid.lower.y, grid.upper.y, key);
}

void check_small_cell(const Grid& grid, const SmallCell& cell, const std::string& key) {
  demand_fraction(cell.fraction, key + ".fraction");
  if (cell.position) return demand_in_box(*cell.position, grid, key + ".position");
  for (int axis = 0; axis < grid.dimension; ++axis)
    demand_between(cell.index[axis], 0, grid.cells[axis] - 1, key + ".index");
}

void check_small_cells(const Grid& grid, Update update) {
  demand(grid.small_cells.empty() || grid.dimension == 1 || update == Update::PaperSweeps,
         "grid.small_cells",
         "in 2D, solids make the small cells, unless scheme.update is \"paper-sweeps\"");
  std::map<std::array<int, 2>, std::size_t> taken;
  for (std::size_t i = 0; i < grid.small_cells.size(); ++i) {
    const std::string key = item_path("grid.small_cells", i);
    check_small_cell(grid, grid.small_cells[i], key);
    const std::size_t first = taken.emplace(grid.locate(grid.small_cells[i]), i).first->second;
    demand(first == i, key, "is the same cell as " + item_path("grid.small_cells", first));
  }
}

void check_shape(const Circle& circle, const std::string& key) {
  demand_finite(circle.center, key + ".circle.center");
  demand_positive(circle.radius, key + ".circle.radius");
}

void check_shape(const Polygon& polygon, const std::string& key) {
  const std::string path = key + ".polygon";
  limits::enforce(1 + polygon.other_loops.size(), limits::loops, path, "loops");
  std::size_t vertices = 0;
  for (const std::vector<Point>& loop : polygon.loops()) {
    demand(loop.size() >= 3, path, "needs at least 3 vertices");
    limits::enforce(vertices += loop.size(), limits::vertices, path, "vertices");
    for (const Point vertex : loop) demand_finite(vertex, path);
  }
}

void check_shape(const LevelSet& level_set, const std::string& key) {
  const std::string path = key + ".level_set";
  demand(!level_set.function.depends_on_time(), path,
         "cannot depend on t; to move the solid, give it a motion");
  check_constant(level_set.function, path);
}

void check_motion(const Motion& motion, const std::string& key) {
  const std::array parts{&motion.x, &motion.y, &motion.angle};
  for (std::size_t k = 0; k < parts.size(); ++k) {
    const std::string path = member_path(key, pose_keys[k]);
    demand(!parts[k]->depends_on_space(), path, "can depend on t, but not on x or y");
    check_constant(*parts[k], path);
  }
  if (motion.pivot) demand_finite(*motion.pivot, key + ".pivot");
}

void check_body(const Problem& problem, const Solid& solid, const std::string& key) {
  const Body& body = *solid.body;
  demand(exerts_force(problem), key,
         "needs gas or water, since a scalar exerts no force; use motion");
  demand(body.mass.has_value() != body.density.has_value(), key, "needs either mass or density");
  demand(!body.density || !solid.invert, key + ".density",
         "gives no mass to an inverted solid, which has no end; give mass");
  if (body.mass) demand_positive(*body.mass, key + ".mass");
  if (body.density) demand_positive(*body.density, key + ".density");
  if (body.inertia) demand_positive(*body.inertia, key + ".inertia");
}

void check_movement(const Problem& problem) {
  for (std::size_t i = 0; i < problem.solids.size(); ++i) {
    const Solid& solid = problem.solids[i];
    const std::string key = item_path("solids", i);
    if (solid.motion) check_motion(*solid.motion, key + ".motion");
    if (solid.body) check_body(problem, solid, key + ".body");
    if (is_mobile(solid)) require_movable(problem, key + (solid.body ? ".body" : ".motion"));
  }
}

void check_solids(const Problem& problem) {
  demand(problem.solids.empty() || problem.grid.dimension == 2, "solids",
         "need a 2D grid; in 1D, use grid.small_cells");
  limits::enforce(problem.solids.size(), limits::solids, "solids", "solids");
  for (std::size_t i = 0; i < problem.solids.size(); ++i) {
    std::visit([&](const auto& shape) { check_shape(shape, item_path("solids", i)); },
               problem.solids[i].shape);
  }
}

void check_data(const Problem& problem) {
  demand(!problem.initial_table || !problem.riemann, "initial.table", "cannot go with riemann");
  for (const auto& [name, values] : problem.equation.coefficients) {
    const std::string key = member_path("equation", name);
    demand(!values.empty(), key, "needs a value");
    for (const Expression& value : values) check_constant(value, key);
  }
  for (const auto& [name, value] : problem.initial) {
    check_constant(value, member_path("initial", name));
  }
  for (const auto& [name, value] : problem.exact) check_constant(value, member_path("exact", name));
}

/// The equation checks the names of a state's fields.
void check_boundary_values(Boundary condition, const FieldData& values, const std::string& key) {
  Names known;
  if (has_values(condition) && condition != Boundary::State) known = {"value"};
  if (condition == Boundary::Total) known = {"p", "rho"};
  if (condition == Boundary::NormalDepth) known = {"slope"};
  const std::string type(spell(condition, boundary_names));
  for (const auto& [name, value] : values) {
    demand(condition == Boundary::State || std::count(known.begin(), known.end(), name) > 0,
           member_path(key, name),
           "unknown key for " + type + "; " +
               (known.empty() ? "it takes no values" : suggest(name, known)));
    check_constant(value, member_path(key, name));
  }
  if (condition == Boundary::NormalDepth) return;
  for (const std::string_view name : known) {
    demand(values.count(std::string(name)) > 0, member_path(key, name),
           "is missing; write {\"type\": \"" + type + "\", \"" + std::string(name) + "\": ...}");
  }
}

void check_boundaries(const Problem& problem) {
  const Boundaries& boundaries = problem.boundary;
  for (int side = 0; side < 2 * problem.grid.dimension; ++side) {
    const BoundaryKey& own = boundary_keys[side];
    const BoundaryKey& opposite = boundary_keys[side ^ 1];
    demand(boundaries.*own.member != Boundary::Periodic ||
               boundaries.*opposite.member == Boundary::Periodic,
           member_path("boundary", own.name),
           "is periodic, so " + std::string(opposite.name) + " must be periodic too");
    check_boundary_values(boundaries.*own.member, boundaries.values[side],
                          member_path("boundary", own.name));
  }
  demand(boundaries.solids == Boundary::Wall || boundaries.solids == Boundary::Outflow ||
             boundaries.solids == Boundary::Exact,
         "boundary.solids", "must be wall, outflow or exact");
  for (const BoundaryKey& key : boundary_keys_in(problem.grid.dimension)) {
    demand(boundaries.*key.member != Boundary::Exact || !problem.exact.empty(),
           member_path("boundary", key.name), "is \"exact\", but the key exact is missing");
  }
}

void check_scheme(const Scheme& scheme, int dimension) {
  const RedistributionOptions& options = scheme.redistribution;
  demand_range(scheme.order, scheme.order == 1 || scheme.order == 2, "scheme.order", "1 or 2");
  demand_positive(scheme.cfl, "scheme.cfl");
  demand(exists_in(dimension, scheme.update), "scheme.update", "\"paper-sweeps\" needs a 2D grid");
  demand(exists_in(dimension, options.neighborhood), "scheme.neighborhood",
         "left and right are for 1D; in 2D, use normal or central");
  demand_fraction(options.target_fraction, "scheme.target_fraction");
  demand_range(options.p, options.p >= 1, "scheme.p", "at least 1");
  demand_positive(options.tau, "scheme.tau");
  demand_positive(options.epsilon, "scheme.epsilon");
}

void check_duration(const Problem& problem) {
  demand(problem.end_time || problem.steps, "end_time", "is missing; give end_time or steps");
  demand(!problem.end_time || !problem.steps, "steps", "give end_time or steps, but not both");
  const double length = problem.steps ? static_cast<double>(*problem.steps) : *problem.end_time;
  demand_range(length, length >= 0, problem.steps ? "steps" : "end_time", "at least 0");
  if (problem.steady_tolerance) demand_positive(*problem.steady_tolerance, "steady.tolerance");
  if (!problem.force_tolerance) return;
  demand_positive(*problem.force_tolerance, "steady.forces");
  demand(!problem.solids.empty() && exerts_force(problem), "steady.forces",
         "needs a solid in gas or water");
}

void check_gauges(const Problem& problem) {
  limits::enforce(problem.gauges.size(), limits::gauges, "gauges", "gauges");
  for (std::size_t i = 0; i < problem.gauges.size(); ++i) {
    const Gauge& gauge = problem.gauges[i];
    const std::string key = item_path("gauges", i);
    demand(!trimmed(gauge.name).empty() && gauge.name.find_first_of("\r\n") == std::string::npos,
           key + ".name", "must be one line of text");
    for (std::size_t earlier = 0; earlier < i; ++earlier) {
      if (problem.gauges[earlier].name == gauge.name)
        throw InputError(key + ".name", "is also that of " + item_path("gauges", earlier));
    }
    demand_in_box(gauge.position, problem.grid, key + ".position");
  }
}

void check_reference(const Problem& problem) {
  if (!problem.reference) return;
  demand(problem.grid.dimension == 2 && exerts_force(problem), "reference",
         "needs gas or water in 2D, where solids feel a force");
  const auto& [density, velocity, length, center] = *problem.reference;
  demand_positive(density, "reference.density");
  demand_positive(length, "reference.length");
  demand(std::isnormal(dot(velocity, velocity)), "reference.velocity", "must be finite, and not 0");
  demand_finite(center, "reference.center");
}

void check_inputs(const Problem& problem) {
  const std::vector<TimedInput>& inputs = problem.inputs;
  limits::enforce(inputs.size(), limits::inputs, "inputs", "inputs");
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    const std::string key = item_path("inputs", i);
    validate_input(problem, inputs[i], key);
    demand(i == 0 || inputs[i].time >= inputs[i - 1].time, key + ".time",
           "is before that of the input above it; list them in order of time");
  }
}

}  // namespace

void validate_input(const Problem& problem, const TimedInput& input, const std::string& key) {
  demand_range(input.time, input.time >= 0, key + ".time", "at least 0");
  if (input.kind == TimedInput::Kind::Add) {
    for (const auto& [name, amount] : input.amounts)
      check_constant(amount, member_path(key + ".add", name));
    return;
  }
  const bool steers = input.kind == TimedInput::Kind::Steer;
  const std::string path = member_path(key, steers ? "steer" : "release");
  demand(input.solid >= 0 && input.solid < std::ssize(problem.solids), path,
         "there is no solids[" + std::to_string(input.solid) + "]");
  if (!steers) return;
  require_movable(problem, path);
  demand(std::isfinite(input.target.x + input.target.y + input.target.angle), key,
         "x, y and angle must be finite");
  if (input.speed) demand_positive(*input.speed, key + ".speed");
}

void require_movable(const Problem& problem, const std::string& key) {
  demand(!has_uneven_bed(problem), key, "a solid cannot move over an uneven bed");
  demand(problem.boundary.solids == Boundary::Wall, key,
         "a solid can move only if boundary.solids is wall");
  demand(problem.scheme.cfl_cell == CflCell::Uncut, key,
         "a moving solid shrinks cells to nothing, so scheme.cfl_cell must be uncut");
}

void validate(const Problem& problem) {
  const Problem whole = with_riemann_data(problem);
  check_parameters(whole.parameters);
  check_grid(whole.grid);
  check_small_cells(whole.grid, whole.scheme.update);
  check_solids(whole);
  check_data(whole);
  check_boundaries(whole);
  check_movement(whole);
  check_scheme(whole.scheme, whole.grid.dimension);
  demand(!whole.scheme.low_mach || whole.equation.type == "euler", "scheme.low_mach",
         "is for gas, whose equation.type is \"euler\"");
  if (!whole.scheme.blend.empty()) static_cast<void>(BlendFormula(whole));
  check_duration(whole);
  check_gauges(whole);
  check_reference(whole);
  check_inputs(whole);
}

}  // namespace umsrd
