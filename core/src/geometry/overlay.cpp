#include "geometry/overlay.hpp"

#include <map>
#include <utility>

#include "geometry/regions.hpp"
#include "geometry/untangle.hpp"

namespace umsrd::meshing {
namespace {

/// Whether more than two pieces of the outline meet where the edge starts.
bool starts_at_junction(const std::vector<HalfEdge>& edges, const HalfEdge& edge) {
  int pieces = edge.on_outline ? 1 : 0;
  for (const HalfEdge* other = &edges[edge.clockwise]; other != &edge && pieces <= 2;
       other = &edges[other->clockwise]) {
    pieces += other->on_outline ? 1 : 0;
  }
  return pieces > 2;
}

}  // namespace

std::array<double, 2> extent(const Loops& loops, int axis) {
  std::array range{kLargestCoordinate, -kLargestCoordinate};
  for (const std::vector<Point>& loop : loops) {
    for (const Point point : loop) {
      range = {std::min(range[0], along(point, axis)), std::max(range[1], along(point, axis))};
    }
  }
  return range;
}

double size_of(const Loops& loops) {
  const auto [left, right] = extent(loops, 0);
  const auto [bottom, top] = extent(loops, 1);
  return std::max({right - left, top - bottom, 0.0});
}

double signed_area(const std::vector<Point>& loop) {
  double sum = 0;
  for (std::size_t i = 2; i < loop.size(); ++i)
    sum += cross(loop[i - 1] - loop[0], loop[i] - loop[0]);
  return sum / 2;
}

Overlay::Overlay(std::vector<Loops> shapes) : shapes_(std::move(shapes)) {
  for (int axis = 0; axis < 2; ++axis) {
    Ruler& ruler = frame_[axis] = {kLargestCoordinate, -kLargestCoordinate};
    for (const Loops& shape : shapes_) {
      const auto [low, high] = extent(shape, axis);
      ruler = {std::min(ruler.lower, low), std::max(ruler.upper, high)};
    }
    if (!ruler.is_resolved() || !std::isnormal(ruler.rounding())) return;
  }
  for (int shape = 0; shape < std::ssize(shapes_); ++shape) {
    for (const std::vector<Point>& loop : shapes_[shape]) {
      for (std::size_t i = 0; i < loop.size(); ++i) {
        segments_.push_back(
            {spot_at(frame_, loop[i]), spot_at(frame_, loop[(i + 1) % loop.size()]), shape});
      }
    }
  }
}

Point Overlay::point_at(Spot spot) const {
  return {frame_[0].coordinate(0, spot.x), frame_[1].coordinate(0, spot.y)};
}

bool Overlay::is_too_tangled() const {
  return meshing::is_too_tangled(segments_);
}

std::optional<Point> Overlay::edge_crossing() const {
  const std::optional<Spot> spot = find_crossing(segments_);
  return spot ? std::optional(point_at(*spot)) : std::nullopt;
}

Overlay::Orientation Overlay::orientation() const {
  Orientation result{0, edge_crossing()};
  if (is_flat() || result.crossing) return result;

  // It can still cross at a vertex, or along an edge.
  const auto [edges, windings] = arrange(segments_, cell_size(frame_), {});
  const HalfEdge* fault = nullptr;
  for (const HalfEdge& edge : edges) {
    const int turns = edge.part == HalfEdge::kNoPart ? 0 : turns_of(windings[edge.part]);
    if (turns == 0) continue;
    if (result.sign == 0) result.sign = turns > 0 ? 1 : -1;
    if (turns == result.sign) continue;
    if (fault == nullptr || !starts_at_junction(edges, *fault)) fault = &edge;
  }
  if (fault != nullptr) result.crossing = point_at(fault->from);
  return result;
}

Loops Overlay::boundary(const std::function<bool(const Winding&)>& is_chosen) const {
  if (is_flat()) return {};
  // The given vertices keep their bits, which the way through ticks could change.
  std::map<Spot, Point> given;
  for (const Loops& shape : shapes_) {
    for (const std::vector<Point>& loop : shape) {
      for (const Point point : loop) given.emplace(spot_at(frame_, point), point);
    }
  }
  Loops loops;
  for (const Loop& borders : loops_round(arrange(segments_, cell_size(frame_), {}), is_chosen)) {
    std::vector<Point>& loop = loops.emplace_back();
    for (const Border& border : borders) {
      const auto found = given.find(border.from);
      loop.push_back(found != given.end() ? found->second : point_at(border.from));
    }
  }
  return loops;
}

}  // namespace umsrd::meshing
