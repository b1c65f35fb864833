// Seeded random geometry, made to be awkward: vertices on and just off grid lines, thin plates,
// pockets, shared edges, and shapes that leave the box.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <string>
#include <vector>

#include "support/draws.hpp"
#include "umsrd/problem.hpp"

namespace umsrd {
namespace scenes {

/// The shifts of a circle's or polygon's images along one axis, by the rule in docs/meshing.md.
inline std::vector<double> image_shifts(double low, double high, double lower, double upper,
                                        bool periodic, bool is_polygon) {
  const double period = upper - lower;
  const double rounding = 0x1p-50 * std::max(std::abs(lower), std::abs(upper));
  const bool spans = is_polygon && low < lower - rounding && high > upper + rounding;
  if (!periodic || spans || high - low > 2 * period) return {0};
  std::vector<double> shifts;
  for (int k = static_cast<int>(std::ceil((lower - high) / period)); low + k * period < upper;
       ++k) {
    shifts.push_back(k * period);
  }
  return shifts;
}

/// The shifts of all the images of a circle or a polygon.
inline std::vector<Point> images_of(const Problem& problem, const Solid& solid) {
  const auto* polygon = std::get_if<Polygon>(&solid.shape);
  std::vector<Point> points;
  if (polygon != nullptr) {
    points = polygon->vertices;
  } else {
    const auto& [center, radius] = std::get<Circle>(solid.shape);
    points = {center - Point{radius, radius}, center + Point{radius, radius}};
  }
  Point low = points.front();
  Point high = low;
  for (const Point point : points) {
    low = {std::min(low.x, point.x), std::min(low.y, point.y)};
    high = {std::max(high.x, point.x), std::max(high.y, point.y)};
  }
  const Grid& grid = problem.grid;
  const bool wraps_x = problem.boundary.left == Boundary::Periodic;
  const bool wraps_y = problem.boundary.bottom == Boundary::Periodic;
  const bool is_polygon = polygon != nullptr;
  std::vector<Point> shifts;
  for (const double x :
       image_shifts(low.x, high.x, grid.lower.x, grid.upper.x, wraps_x, is_polygon)) {
    for (const double y :
         image_shifts(low.y, high.y, grid.lower.y, grid.upper.y, wraps_y, is_polygon)) {
      shifts.push_back({x, y});
    }
  }
  return shifts;
}

inline bool polygon_contains(const Polygon& polygon, Point point) {
  bool inside = false;
  Point last = polygon.vertices.back();
  for (const Point next : polygon.vertices) {
    const bool rises = next.y > point.y;
    if ((last.y > point.y) != rises && (cross(next - last, point - last) > 0) == rises) {
      inside = !inside;
    }
    last = next;
  }
  return inside;
}

/// Whether a point of the box is in the solid, worked out without the mesher.
inline bool is_solid_at(const Problem& problem, const Solid& solid, Point point) {
  if (const auto* level_set = std::get_if<LevelSet>(&solid.shape)) {
    return (level_set->function(point) < 0) != solid.invert;
  }
  for (const Point shift : images_of(problem, solid)) {
    const auto* circle = std::get_if<Circle>(&solid.shape);
    const Point arm = circle != nullptr ? point - shift - circle->center : Point{};
    if (circle != nullptr ? dot(arm, arm) < circle->radius * circle->radius
                          : polygon_contains(std::get<Polygon>(solid.shape), point - shift)) {
      return !solid.invert;
    }
  }
  return solid.invert;
}

/// Draws are made in separate statements or within braces, whose order the language fixes, and use
/// only exactly rounded arithmetic. So a seed gives the same scene with any compiler.
class SceneMaker : testing::Draws {
 public:
  explicit SceneMaker(unsigned seed) : Draws(seed) {}

  Problem make() {
    Grid& grid = problem_.grid;
    grid.dimension = 2;
    grid.cells = {8 + below(25), 8 + below(25)};
    if (below(2) == 0) {
      grid.lower = {between(-2, 1), between(-2, 1)};
      grid.upper = grid.lower + Point{between(1, 2), between(1, 2)};
    }
    size_ = grid.upper - grid.lower;
    spacing_ = {size_.x / grid.cells[0], size_.y / grid.cells[1]};
    Boundaries& sides = problem_.boundary;
    sides.left = sides.right = below(3) == 0 ? Boundary::Periodic : Boundary::Wall;
    sides.bottom = sides.top = below(3) == 0 ? Boundary::Periodic : Boundary::Wall;

    refuge_ = in_box(0.2, 0.8);
    const bool curves = below(2) == 0;
    const std::size_t count = 1 + below(5);
    while (problem_.solids.size() < count) {
      const int kind = below(curves ? 9 : 5);
      if (kind < 2) add_star();
      if (kind == 2) add_rectangle();
      if (kind == 3) add_plate();
      if (kind == 4) add_pocket();
      if (kind == 5 || kind == 6) add_circle();
      if (kind > 6) add_level_set();
    }
    return problem_;
  }

 private:
  Point in_box(double low, double high) {
    return problem_.grid.lower + Point{between(low, high) * size_.x, between(low, high) * size_.y};
  }

  /// Often on a grid line, or off it by 1e-15 to 1e-9.
  double awkward(double value, double origin, double spacing) {
    const int choice = below(4);
    if (choice == 0) return value;
    const double line = origin + std::round((value - origin) / spacing) * spacing;
    if (choice < 3) return line;
    const double offset = std::array{1e-15, 2e-15, 1e-14, 1e-13, 1e-12, 1e-9}[below(6)];
    return below(2) == 0 ? line + offset : line - offset;
  }
  Point awkward(Point point) {
    const Point origin = problem_.grid.lower;
    return {awkward(point.x, origin.x, spacing_.x), awkward(point.y, origin.y, spacing_.y)};
  }

  /// Keeps a patch two cells wide fluid: a shape that covers it is inverted, and one that covers
  /// part of it is dropped.
  void add(Solid solid) {
    int covered = 0;
    for (int j = -2; j <= 2; ++j) {
      for (int i = -2; i <= 2; ++i) {
        const Point point = refuge_ + 0.5 * Point{i * spacing_.x, j * spacing_.y};
        covered += is_solid_at(problem_, solid, point) ? 1 : 0;
      }
    }
    solid.invert = covered > 0;
    if (covered == 0 || covered == 25) problem_.solids.push_back(solid);
  }

  void add_polygon(std::vector<Point> vertices) {
    if (below(4) == 0) vertices.push_back(vertices.front());
    if (below(2) == 0) std::reverse(vertices.begin(), vertices.end());
    add({Polygon{vertices}});
  }

  /// Every edge faces the center, so it cannot cross itself.
  void add_star() {
    const Point center = in_box(0, 1);
    const double reach = between(0.1, 0.8);
    std::vector<Point> vertices;
    for (const Point way : {Point{1, 0},
                            {0.7, 0.7},
                            {0, 1},
                            {-0.7, 0.7},
                            {-1, 0},
                            {-0.7, -0.7},
                            {0, -1},
                            {0.7, -0.7}}) {
      if (below(4) != 0) vertices.push_back(awkward(center + between(0.3, 1) * reach * way));
    }
    if (vertices.size() < 3) return;
    Point last = vertices.back();
    for (const Point next : vertices) {
      if (cross(last - center, next - center) < 1e-4) return;
      last = next;
    }
    add_polygon(vertices);
    if (below(3) != 0) return;
    // A triangle that leans on part of the first edge.
    const Point edge = vertices[1] - vertices[0];
    const Point foot = vertices[0] + between(0, 0.5) * edge;
    add_polygon({foot, foot + between(0.2, 0.8) * Point{edge.y, -edge.x}, foot + 0.75 * edge});
  }

  void add_rectangle() {
    const Point a = awkward(in_box(-0.2, 1.2));
    const Point b = awkward(in_box(-0.2, 1.2));
    if (std::min(std::abs(a.x - b.x), std::abs(a.y - b.y)) < 1e-3) return;
    add_polygon({a, {b.x, a.y}, b, {a.x, b.y}});
  }

  void add_plate() {
    const Point a = awkward(in_box(-0.2, 1.2));
    const Point b = awkward(in_box(-0.2, 1.2));
    const double length = std::sqrt(dot(b - a, b - a));
    if (length < 0.1) return;
    const double thickness = std::array{0.3, 0.01, 1e-8}[below(3)] * spacing_.x;
    const Point across = thickness / length * Point{a.y - b.y, b.x - a.x};
    add_polygon({a, b, b + across, a + across});
  }

  /// Three triangles that meet at their corners round a pocket smaller than a cell.
  void add_pocket() {
    const Point center = awkward(in_box(0, 1));
    const double reach = between(0.1, 0.6) * spacing_.x;
    const std::array ways{Point{1, 0}, Point{-0.5, 1}, Point{-0.5, -1}};
    for (int i = 0; i < 3; ++i) {
      const Point a = reach * ways[i];
      const Point b = reach * ways[(i + 1) % 3];
      add_polygon({center + a, center + b, center + between(1, 6) * (a + b)});
    }
  }

  void add_circle() {
    const Point center = awkward(in_box(0, 1));
    const double radius = awkward(between(0, below(2) == 0 ? 0.1 : 0.6), 0, spacing_.x);
    if (radius > 1e-3) add({Circle{center, radius}});
  }

  void add_level_set() {
    static const std::array<std::string, 7> kFormulas{
        "hypot(x - a, y - b) - r",         "y - b - m*(x - a)",
        "abs(x - a - m*(y - b)) - 0.3*h",  "(x - a)*(y - b)",
        "max(abs(x - a), abs(y - b)) - r", "b + 0.1*sin(2*pi*x) - y",
        "(x - a)^2 + 3*(y - b)^2 - r^2"};
    const Point center = awkward(in_box(0, 1));
    const Parameters parameters{{"a", center.x},
                                {"b", center.y},
                                {"r", awkward(between(0.15, 0.5), 0, spacing_.x)},
                                {"m", awkward(between(-1, 1), 0, 0.5)},
                                {"h", std::max(spacing_.x, spacing_.y)}};
    // The values go into the text, so that the problem can be written out and read back.
    std::string text;
    const std::string& formula = kFormulas[below(7)];
    const auto is_letter = [&formula](std::size_t i) {
      return i < formula.size() && formula[i] >= 'a' && formula[i] <= 'z';
    };
    for (std::size_t i = 0; i < formula.size(); ++i) {
      const auto value = parameters.find(formula.substr(i, 1));
      const bool named = value != parameters.end() && !is_letter(i - 1) && !is_letter(i + 1);
      text += named ? "(" + Expression(value->second).text() + ")" : formula.substr(i, 1);
    }
    add({LevelSet{Expression(text)}});
  }

  Problem problem_;
  Point size_;
  Point spacing_;
  Point refuge_;
};

}  // namespace scenes

/// A grid of 8 to 32 cells each way, its solids, and sides that are periodic or walls. Some fluid
/// is always left. Half of the scenes have only polygons.
inline Problem random_scene(unsigned seed) {
  return scenes::SceneMaker(seed).make();
}

}  // namespace umsrd
