#include "mesh/owners.hpp"

#include <algorithm>
#include <limits>

namespace umsrd::meshing {
namespace {

double squared_distance(Point point, Point from, Point to) {
  const Point edge = to - from;
  const double share =
      edge == Point{} ? 0 : std::clamp(dot(point - from, edge) / dot(edge, edge), 0.0, 1.0);
  const Point gap = point - from - share * edge;
  return dot(gap, gap);
}

bool shape_holds(const LevelSet& level_set, Point point) {
  return level_set.function(point) < 0;
}

bool shape_holds(const Circle& circle, Point point) {
  return dot(point - circle.center, point - circle.center) < circle.radius * circle.radius;
}

bool shape_holds(const Polygon& polygon, Point point) {
  return encloses(polygon.loops(), point);
}

}  // namespace

/// A wall lies on an outline, which was given to its own cell or, along a grid line, to the next.
int WallOwners::solid_at(std::array<int, 2> cell, Point center) const {
  if (solids_.size() == 1) return 0;
  const auto& [x, y] = rulers_;
  const Point place{(center.x - x.line(cell[0])) / x.spacing(),
                    (center.y - y.line(cell[1])) / y.spacing()};
  const auto in_cell = [this](Spot spot) {
    return Point{rulers_[0].in_cells(spot.x), rulers_[1].in_cells(spot.y)};
  };
  std::pair nearest{std::numeric_limits<double>::infinity(), 0};
  for (const auto& [right, up] : {std::array{0, 0}, {-1, 0}, {1, 0}, {0, -1}, {0, 1}}) {
    const int column = x.periodic ? (cell[0] + right + x.cells) % x.cells : cell[0] + right;
    const int row = y.periodic ? (cell[1] + up + y.cells) % y.cells : cell[1] + up;
    const auto found = slices_.find({row, column});
    if (found == slices_.end() || column < 0) continue;
    for (const auto& [from, to, solid] : found->second) {
      nearest = std::min(nearest, {squared_distance(place - Point{1.0 * right, 1.0 * up},
                                                    in_cell(from), in_cell(to)),
                                   solid});
    }
  }
  if (nearest.first < 1e-12) return nearest.second;

  // A periodic seam is a wall where a shape that does not wrap is solid across it.
  const auto across = [](double at, const Ruler& ruler) {
    return !ruler.periodic     ? at
           : at == ruler.lower ? ruler.upper
           : at == ruler.upper ? ruler.lower
                               : at;
  };
  for (std::size_t i = 0; i < solids_.size(); ++i) {
    const Point beyond{across(center.x, x), across(center.y, y)};
    const auto holds = [&](const auto& shape) { return shape_holds(shape, beyond); };
    if (std::visit(holds, solids_[i].shape) != solids_[i].invert) return static_cast<int>(i);
  }
  return nearest.second;
}

}  // namespace umsrd::meshing
