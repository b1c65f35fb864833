// The edges of some loops, in nested boxes, to find those near a place.
#pragma once

#include <algorithm>
#include <array>
#include <limits>
#include <vector>

#include "geometry/affine.hpp"
#include "umsrd/loops.hpp"

namespace umsrd {

/// A rectangle along the axes. It is empty at first.
struct Box {
  Point low{std::numeric_limits<double>::infinity(), std::numeric_limits<double>::infinity()};
  Point high = -low;

  static Box round(Point point, double reach = 0) {
    return {point - Point{reach, reach}, point + Point{reach, reach}};
  }

  void include(const Box& other) {
    low = {std::min(low.x, other.low.x), std::min(low.y, other.low.y)};
    high = {std::max(high.x, other.high.x), std::max(high.y, other.high.y)};
  }

  [[nodiscard]] bool is_empty() const { return !(low.x <= high.x && low.y <= high.y); }
  [[nodiscard]] Point center() const { return is_empty() ? Point{} : 0.5 * (low + high); }
  [[nodiscard]] std::array<Point, 4> corners() const {
    return {low, {high.x, low.y}, high, {low.x, high.y}};
  }
  [[nodiscard]] bool meets(const Box& other) const {
    return low.x <= other.high.x && other.low.x <= high.x && low.y <= other.high.y &&
           other.low.y <= high.y;
  }
  /// The least box that holds its image.
  [[nodiscard]] Box mapped(const Affine& map) const {
    Box image;
    if (is_empty()) return image;
    for (const Point corner : corners()) image.include(round(map(corner)));
    return image;
  }
};

class EdgeTree {
 public:
  struct Edge {
    Point from;
    Point to;
    Point next;  ///< The vertex after `to`.
  };

  explicit EdgeTree(Loops loops);

  [[nodiscard]] const Loops& loops() const { return loops_; }
  [[nodiscard]] const Box& bounds() const { return boxes_[1]; }

  /// Calls visit(edge) for each edge whose own box meets this one.
  template <class Visit>
  void for_each_in(const Box& box, const Visit& visit, std::size_t node = 1) const {
    if (!boxes_[node].meets(box)) return;
    if (node >= boxes_.size() / 2) return visit(edges_[node - boxes_.size() / 2]);
    for_each_in(box, visit, 2 * node);
    for_each_in(box, visit, 2 * node + 1);
  }

  /// Whether the segment from a to b crosses or touches an edge.
  [[nodiscard]] bool is_met_by(Point a, Point b) const;

 private:
  Loops loops_;
  std::vector<Edge> edges_;
  std::vector<Box> boxes_;  ///< Box k holds boxes 2k and 2k + 1. The last half are the edges' own.
};

}  // namespace umsrd
