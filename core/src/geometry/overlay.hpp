// Closed loops laid over one another, with no grid: they are arranged in one cell of their own.
#pragma once

#include <array>
#include <cmath>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "geometry/arrangement.hpp"
#include "umsrd/error.hpp"
#include "umsrd/loops.hpp"

namespace umsrd::meshing {

/// Products of two coordinates up to this size do not overflow.
constexpr double kLargestCoordinate = 1e100;

inline void require_moderate(Point point, const std::string& key = {}) {
  if (std::abs(point.x) <= kLargestCoordinate && std::abs(point.y) <= kLargestCoordinate) return;
  throw InputError(
      key, std::string(key.empty() ? "a point " : "") + "must lie within 1e100 of the origin");
}

/// The least and the greatest coordinate. With no points, the first is above the second.
std::array<double, 2> extent(const Loops& loops, int axis);

/// The longer side of the box round the loops.
double size_of(const Loops& loops);

/// Positive if the loop runs counterclockwise.
double signed_area(const std::vector<Point>& loop);

class Overlay {
 public:
  /// A Winding counts the loops of each shape apart. All points must be moderate.
  explicit Overlay(std::vector<Loops> shapes);

  /// Whether the loops are too thin along an axis to enclose anything.
  [[nodiscard]] bool is_flat() const { return segments_.empty(); }
  [[nodiscard]] bool is_too_tangled() const;

  /// A place where two edges cross by more than rounding.
  [[nodiscard]] std::optional<Point> edge_crossing() const;

  struct Orientation {
    int sign = 0;                   ///< 1 if counterclockwise, and 0 if nothing is enclosed.
    std::optional<Point> crossing;  ///< If it winds both ways, or twice round some part.
  };
  /// Of a single loop, which may touch itself.
  [[nodiscard]] Orientation orientation() const;

  /// Loops that do not cross, and have just the chosen parts on their left.
  [[nodiscard]] Loops boundary(const std::function<bool(const Winding&)>& is_chosen) const;

 private:
  [[nodiscard]] Point point_at(Spot spot) const;

  std::vector<Loops> shapes_;
  Rulers frame_;
  std::vector<Segment> segments_;
};

inline int turns_of(const Winding& winding, int shape = 0) {
  const auto found = winding.find(shape);
  return found == winding.end() ? 0 : found->second;
}

inline bool winds_oddly(const Winding& winding) {
  return turns_of(winding) % 2 != 0;
}

}  // namespace umsrd::meshing
