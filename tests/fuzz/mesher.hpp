// The mesher's fuzz target: any bytes are a scene on a small grid, with awkward coordinates.
#pragma once

#include <array>
#include <cmath>
#include <limits>
#include <string>
#include <string_view>
#include <vector>

#include "mesh/measures.hpp"
#include "mesh/outlines.hpp"

namespace umsrd::fuzz {

class SceneDecoder {
 public:
  explicit SceneDecoder(std::string_view bytes) : bytes_(bytes) {}

  Problem scene() {
    constexpr std::array<std::array<double, 2>, 8> kSpans{
        {{0, 1}, {0, 1}, {0, 1}, {-1, 1}, {0.1, 0.7}, {-3, -1}, {1000, 1001}, {0, 1e-3}}};
    const auto [left, right] = kSpans[below(8)];
    const auto [bottom, top] = kSpans[below(8)];
    const Boundary across = below(3) == 1 ? Boundary::Periodic : Boundary::Wall;
    const Boundary upward = below(3) == 1 ? Boundary::Periodic : Boundary::Wall;
    Problem problem;
    problem.grid = grid_ = {2, {left, bottom}, {right, top}, {1 + below(5), 1 + below(5)}, {}};
    problem.boundary = {across, across, upward, upward};
    while (!bytes_.empty() && problem.solids.size() < 6) {
      if (const Solid next = solid(); is_usable(next)) problem.solids.push_back(next);
    }
    return problem;
  }

 private:
  /// One bad shape would have the whole scene refused.
  static bool is_usable(const Solid& solid) {
    if (const auto* circle = std::get_if<Circle>(&solid.shape)) return circle->radius > 0;
    try {
      if (const auto* polygon = std::get_if<Polygon>(&solid.shape)) meshing::oriented(*polygon, {});
      return true;
    } catch (const InputError&) {
      return false;
    }
  }

  /// The next byte's remainder, or 0 when there is none.
  int below(int count) {
    if (bytes_.empty()) return 0;
    const int byte = static_cast<unsigned char>(bytes_.front());
    bytes_.remove_prefix(1);
    return byte % count;
  }

  /// Nothing, a few rounding errors, any small distance, or a huge one.
  double nudge(double scale) {
    const int kind = below(16);
    if (kind < 7) return 0;
    const double amount = below(256) - 128;
    if (kind < 11) return scale * amount * std::numeric_limits<double>::epsilon() / 8;
    if (kind < 13) return scale * amount / 509;
    return scale * std::ldexp(amount, kind < 15 ? -below(64) : below(256));
  }

  /// Near a multiple of a quarter cell, from one box before the box to one after.
  double coordinate(double lower, double upper, int cells) {
    const int quarters = 4 * cells;
    const int place = below(4) == 1 ? below(3 * quarters + 1) - quarters : below(quarters + 1);
    return lower + (upper - lower) * place / quarters +
           nudge(std::max(std::abs(lower), std::abs(upper)));
  }

  Point point() {
    if (!points_.empty() && below(6) == 1) {
      const Point earlier = points_[below(static_cast<int>(points_.size()))];
      return earlier + Point{nudge(earlier.x), nudge(earlier.y)};
    }
    return points_.emplace_back(Point{coordinate(grid_.lower.x, grid_.upper.x, grid_.cells[0]),
                                      coordinate(grid_.lower.y, grid_.upper.y, grid_.cells[1])});
  }

  LevelSet level_set(Point p, Point q) {
    constexpr std::array kFormulas{"(x - a)*(d - b) - (y - b)*(c - a)",
                                   "(x - a)*(y - b) - (c - a)*(d - b)",
                                   "(x - a)^2 + (y - b)^2 - (c - a)^2 - (d - b)^2",
                                   "abs((x - a)*(d - b) - (y - b)*(c - a)) - abs(c - a)/64",
                                   "max(abs(x - a) - abs(c - a), abs(y - b) - abs(d - b))",
                                   "if((x < a) + (y < b) + (x + y < c + d) == 1, -1, 0)",
                                   "(x - a)^3 - (y - b)^2*(c - a)",
                                   "y - b - (d - b)*sin((x - a)/(c - a))"};
    return {Expression(kFormulas[below(8)], {{"a", p.x}, {"b", p.y}, {"c", q.x}, {"d", q.y}})};
  }

  Solid solid() {
    const bool invert = below(8) == 1;
    const int kind = below(12);
    const Point p = point();
    const Point q = point();
    if (kind < 2) return {Circle{p, mesh_checks::distance(p, q)}, invert};
    if (kind < 4) return {Polygon{{p, {q.x, p.y}, q, {p.x, q.y}}}, invert};
    if (kind == 4) return {level_set(p, q), invert};
    Polygon polygon{{p, q, point()}};
    for (int more = kind < 9 ? 0 : below(8); more > 0; --more) polygon.vertices.push_back(point());
    return {polygon, invert};
  }

  std::string_view bytes_;
  Grid grid_;
  std::vector<Point> points_;
};

/// The mesh is sound, and the last solid and its inverse share out the fluid that the others leave.
inline std::string mesher_fault(std::string_view bytes) {
  Problem problem = SceneDecoder(bytes).scene();
  if (problem.solids.empty()) return "";
  std::string fault;
  double perimeters = 0;
  const auto area = [&] {
    try {
      const Mesh mesh = mesh_plane(problem);
      if (fault.empty()) fault = mesh_fault(mesh);
      for (const CutVolume& volume : mesh.cut_volumes()) {
        for (const Face& face : volume.faces) perimeters += face.length;
      }
      return mesh_checks::fluid_area(mesh);
    } catch (const InputError& error) {
      if (error.reason().starts_with("no fluid")) return 0.0;
      throw;
    }
  };
  double shares = area();
  problem.solids.back().invert = !problem.solids.back().invert;
  shares += area();
  problem.solids.pop_back();
  const double miss = std::abs(shares - area());
  perimeters += mesh_checks::distance(problem.grid.lower, problem.grid.upper);
  if (fault.empty() && miss > 4 * mesh_checks::rounding_in(problem.grid) * perimeters) {
    return "a solid and its inverse do not add up";
  }
  return fault;
}

}  // namespace umsrd::fuzz
