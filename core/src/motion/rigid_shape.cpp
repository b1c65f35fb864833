#include "motion/rigid_shape.hpp"

#include <cmath>

#include "mesh/outlines.hpp"
#include "problem/expression/function_expressions.hpp"
#include "problem/limits.hpp"
#include "problem/queries.hpp"

namespace umsrd {
namespace {

/// Its sides are no longer than a cell, and it has the grid's symmetries.
std::vector<Point> polygon_in(const Circle& circle, const meshing::Rulers& rulers) {
  const double cell = std::min(rulers[0].spacing(), rulers[1].spacing());
  const double quarter = std::ceil(0.5 * std::numbers::pi * circle.radius / cell);
  const int count = 4 * static_cast<int>(std::clamp(quarter, 4.0, 0.25 * limits::vertices));
  std::vector<Point> vertices;
  for (int k = 0; k < count; ++k)
    vertices.push_back(circle.center + circle.radius * Affine::rotation(360.0 * k / count).x);
  return vertices;
}

}  // namespace

Box box_of(const meshing::Rulers& rulers) {
  return {{rulers[0].lower, rulers[1].lower}, {rulers[0].upper, rulers[1].upper}};
}

Loops PlacedShape::loops() const {
  Loops moved = outline->loops();
  for (std::vector<Point>& loop : moved) {
    for (Point& vertex : loop) vertex = placement(vertex);
  }
  return moved;
}

WallVelocity PlacedShape::velocity(const Coordinates& rates) const {
  return {turning.center, rates.shift() + rates.angle() * turning.velocity,
          rates.angle() * turning.spin, turning.period};
}

RigidShape::RigidShape(const Solid& solid, const meshing::Rulers& rulers, const std::string& key)
    : solid_(solid), rulers_(rulers) {
  if (const auto* circle = std::get_if<Circle>(&solid.shape)) {
    meshing::require_moderate(circle->center + Point{circle->radius, 0}, key + ".circle");
    outline_ = std::make_shared<EdgeTree>(Loops{polygon_in(*circle, rulers)});
    area = std::numbers::pi * circle->radius * circle->radius;
    centroid = circle->center;
    squared_gyration = 0.5 * circle->radius * circle->radius;
  } else if (const auto* polygon = std::get_if<Polygon>(&solid.shape)) {
    outline_ = std::make_shared<EdgeTree>(meshing::oriented(*polygon, key + ".polygon"));
    measure();
  } else {
    const Point cells{1.0 * rulers[0].cells, 1.0 * rulers[1].cells};
    const Box box = box_of(rulers);
    // Whether there is a shape, and all of it is within so many boxes of the box.
    const auto traces_whole = [&](double margin) {
      trace({-margin * cells, (1 + margin) * cells});
      const Point reach =
          margin * (box.high - box.low) - 1e-6 * Point{rulers[0].spacing(), rulers[1].spacing()};
      const Box inner{box.low - reach, box.high + reach};
      const Box& bounds = outline_->bounds();
      return inner.meets(Box::round(bounds.low)) && inner.meets(Box::round(bounds.high));
    };
    const bool is_in_box = traces_whole(0);
    // A fixed one need be finite only in the box.
    is_whole = is_in_box || (is_mobile(solid) && traces_whole(1));
    if (!is_whole && is_mobile(solid)) traces_whole(0);
    measure();
    // A shape that lies within a periodic box is all there is, and comes round again.
    has_window_ = !is_in_box || !(rulers[0].periodic || rulers[1].periodic);
  }
  pivot = solid.motion ? solid.motion->pivot.value_or(centroid) : centroid;
}

/// By a fan of triangles from the middle.
void RigidShape::measure() {
  const Point apex =
      (outline_->bounds().is_empty() ? box_of(rulers_) : outline_->bounds()).center();
  Point moment;
  double second_moment = 0;
  for (const std::vector<Point>& loop : outline_->loops()) {
    for (std::size_t i = 0; i < loop.size(); ++i) {
      const Point a = loop[i] - apex;
      const Point b = loop[(i + 1) % loop.size()] - apex;
      const double triangle = 0.5 * cross(a, b);
      area += triangle;
      moment = moment + triangle / 3 * (a + b);
      second_moment += triangle / 6 * (dot(a, a) + dot(a, b) + dot(b, b));
    }
  }
  const Point offset = area > 0 ? 1 / area * moment : Point{};
  centroid = apex + offset;
  squared_gyration = area > 0 ? second_moment / area - dot(offset, offset) : 0;
}

/// The window's lines are the grid's own, so every window gives the same chords.
void RigidShape::trace(const Box& window) {
  const auto place = [this](Point in_cells) {
    return Point{rulers_[0].lower + rulers_[0].length() * (in_cells.x / rulers_[0].cells),
                 rulers_[1].lower + rulers_[1].length() * (in_cells.y / rulers_[1].cells)};
  };
  const Box seen{place(window.low), place(window.high)};
  const Box around{place(window.low - Point{1, 1}), place(window.high + Point{1, 1})};
  const Point cells = window.high - window.low + Point{2, 2};
  const meshing::Rulers wider{{{around.low.x, around.high.x, static_cast<int>(cells.x)},
                               {around.low.y, around.high.y, static_cast<int>(cells.y)}}};
  const Expression& function = std::get<LevelSet>(solid_.shape).function;
  if (!wider[0].is_resolved() || !wider[1].is_resolved())
    throw InputError(function.key(), "has moved too far for double precision");
  const auto within_window = [&](Point at, double /*time*/) {
    return seen.meets(Box::round(at)) ? function.finite_at(at) : 1;
  };
  outline_ = std::make_shared<EdgeTree>(
      meshing::level_set_loops(FunctionExpressions::of(within_window, function.key()), wider));
  window_ = window;
}

Affine RigidShape::placement(const Coordinates& pose) const {
  const Affine turn = Affine::rotation(pose.angle());
  if (!std::holds_alternative<Circle>(solid_.shape))
    return {turn.x, turn.y, pose.shift() + (pivot - turn(pivot))};
  // A circle's polygon does not turn with it, since its corners would stir the fluid.
  const Point arm = centroid - pivot;
  return Affine::translation(pose.shift() + (turn(arm) - arm));
}

PlacedShape RigidShape::placed(const Coordinates& pose) {
  const Affine map = placement(pose);
  const bool is_round = std::holds_alternative<Circle>(solid_.shape);
  const auto& [x, y] = rulers_;
  if (has_window_) {
    const Box seen = box_of(rulers_).mapped(map.undone());
    const auto in_cells = [&](const meshing::Ruler& ruler, double at, double way) {
      const double block = std::max(8, std::max(rulers_[0].cells, rulers_[1].cells) / 8);
      return way * block * std::ceil((way * (at - ruler.lower) / ruler.spacing() + 3) / block);
    };
    const Box window{{in_cells(x, seen.low.x, -1), in_cells(y, seen.low.y, -1)},
                     {in_cells(x, seen.high.x, 1), in_cells(y, seen.high.y, 1)}};
    // One that has never left its place need be finite only in the box.
    const bool is_fixed = !is_mobile(solid_) && pose.is_zero();
    const Box wanted = is_fixed ? Box{{0, 0}, {1.0 * x.cells, 1.0 * y.cells}} : window;
    if (wanted.low != window_.low || wanted.high != window_.high) trace(wanted);
  }

  PlacedShape shape{outline_, map, outline_->bounds().mapped(map), pivot + pose.shift(), {}};
  WallVelocity& turning = shape.turning;
  turning.center = is_round ? map(centroid) : shape.bounds.center();
  const Point arm = is_round && centroid == pivot ? Point{} : turning.center - shape.pivot;
  turning.velocity = kRadiansPerDegree * Point{-arm.y, arm.x};
  turning.spin = is_round ? 0 : kRadiansPerDegree;
  if (!x.periodic && !y.periodic) return shape;
  const Loops loops = shape.loops();
  for (int axis = 0; axis < 2; ++axis) {
    const auto [low, high] = meshing::extent(loops, axis);
    if (meshing::has_images(low, high, rulers_[axis]))
      (axis == 0 ? turning.period.x : turning.period.y) = rulers_[axis].length();
  }
  return shape;
}

}  // namespace umsrd
