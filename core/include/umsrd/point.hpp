#pragma once

namespace umsrd {

/// A position or a displacement. In 1D, y is 0.
struct Point {
  double x = 0;
  double y = 0;

  friend constexpr bool operator==(Point a, Point b) = default;
  friend constexpr Point operator+(Point a, Point b) { return {a.x + b.x, a.y + b.y}; }
  friend constexpr Point operator-(Point a, Point b) { return {a.x - b.x, a.y - b.y}; }
  friend constexpr Point operator-(Point a) { return {-a.x, -a.y}; }
  friend constexpr Point operator*(double scale, Point a) { return {scale * a.x, scale * a.y}; }
  friend constexpr double dot(Point a, Point b) { return a.x * b.x + a.y * b.y; }
  friend constexpr double cross(Point a, Point b) { return a.x * b.y - a.y * b.x; }
};

}  // namespace umsrd
