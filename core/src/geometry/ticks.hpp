// The mesher's coordinates: whole numbers of ticks, a tick being well below the rounding error of
// the box's coordinates. Which side of a line a point lies on is then an exact question.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <limits>

#include "umsrd/point.hpp"

namespace umsrd::meshing {

using Ticks = std::int64_t;  ///< The box is at most 2^57 ticks wide, so products fit in Wide.
__extension__ using Wide = __int128;

/// A position in ticks, indexed by axis, and ordered by x and then y.
struct Spot {
  Ticks x = 0;
  Ticks y = 0;

  Ticks& operator[](int axis) { return axis == 0 ? x : y; }
  const Ticks& operator[](int axis) const { return axis == 0 ? x : y; }
  friend bool operator==(Spot a, Spot b) = default;
  friend bool operator<(Spot a, Spot b) { return a.x != b.x ? a.x < b.x : a.y < b.y; }
};

/// Places at most this far apart differ only by rounding, and are made one.
constexpr Ticks kSnap = 64;

/// A piece of the outline of a shape, whose inside is on the left.
struct Segment {
  Spot from;
  Spot to;
  int solid = 0;
};

/// Twice the area of the triangle: positive if c is left of the line from a to b.
inline Wide turn(Spot a, Spot b, Spot c) {
  return Wide{b.x - a.x} * (c.y - a.y) - Wide{b.y - a.y} * (c.x - a.x);
}

/// The dot product of b - a and c - a.
inline Wide advance(Spot a, Spot b, Spot c) {
  return Wide{b.x - a.x} * (c.x - a.x) + Wide{b.y - a.y} * (c.y - a.y);
}

/// a / b rounded down, for b > 0.
inline Ticks floor_divide(Ticks a, Ticks b) {
  return a / b - (a % b < 0 ? 1 : 0);
}

/// The nearest multiple of `cell` if that is within kSnap, or else `ticks` itself.
inline Ticks snap_to_line(Ticks ticks, Ticks cell) {
  const Ticks line = floor_divide(ticks + kSnap, cell) * cell;
  return ticks - line <= kSnap ? line : ticks;
}

inline double distance_between(Point a, Point b) {
  return std::hypot(a.x - b.x, a.y - b.y);
}

inline double along(Point point, int axis) {
  return axis == 0 ? point.x : point.y;
}

/// The point with the coordinate `on_axis` along `axis`, and `across` along the other.
inline Point point_on(int axis, double on_axis, double across) {
  return axis == 0 ? Point{on_axis, across} : Point{across, on_axis};
}

/// One axis of a grid, whose lines go on past both ends.
struct Ruler {
  double lower = 0;
  double upper = 1;
  int cells = 1;
  bool periodic = false;

  [[nodiscard]] double length() const { return upper - lower; }
  [[nodiscard]] double spacing() const { return length() / cells; }
  [[nodiscard]] double line(int index) const {
    return index == cells ? upper : lower + length() * index / cells;
  }
  /// The cell that holds a coordinate, give or take rounding.
  [[nodiscard]] int cell_at(double coordinate) const {
    return static_cast<int>(std::floor((coordinate - lower) / spacing()));
  }

  /// The length of kSnap ticks.
  [[nodiscard]] double rounding() const {
    return 4 * std::numeric_limits<double>::epsilon() * std::max(std::abs(lower), std::abs(upper));
  }
  /// Whether a cell is much wider than rounding, as ticks need.
  [[nodiscard]] bool is_resolved() const { return rounding() > 0 && spacing() > 16 * rounding(); }
  [[nodiscard]] Ticks cell_ticks() const { return std::llround(spacing() / rounding() * kSnap); }
  [[nodiscard]] Ticks ticks(double coordinate) const {
    const int cell = cell_at(coordinate);
    const Ticks size = cell_ticks();
    const double part = (coordinate - line(cell)) / spacing();
    return snap_to_line(cell * size + std::llround(part * static_cast<double>(size)), size);
  }
  /// So many ticks, in cells.
  [[nodiscard]] double in_cells(Ticks count) const {
    return static_cast<double>(count) / static_cast<double>(cell_ticks());
  }
  /// The coordinate so many ticks into a cell. The cells on both sides of a line agree on it.
  [[nodiscard]] double coordinate(int cell, Ticks offset) const {
    return offset == cell_ticks() ? line(cell + 1) : line(cell) + in_cells(offset) * spacing();
  }
};

using Rulers = std::array<Ruler, 2>;

inline Spot cell_size(const Rulers& rulers) {
  return {rulers[0].cell_ticks(), rulers[1].cell_ticks()};
}

inline Spot spot_at(const Rulers& rulers, Point point) {
  return {rulers[0].ticks(point.x), rulers[1].ticks(point.y)};
}

}  // namespace umsrd::meshing
