// Checks a polygon by arranging it in one cell of its own. It is sound if it winds the same way,
// and only once, round every part that it encloses.

#include "mesh/arrangement.hpp"
#include "mesh/outlines.hpp"
#include "mesh/untangle.hpp"
#include "problem/text.hpp"

namespace umsrd::meshing {
namespace {

[[noreturn]] void refuse_crossing(const std::string& key, const Rulers& frame, Spot spot) {
  throw InputError(key, "crosses itself at (" + format_number(frame[0].coordinate(0, spot.x)) +
                            ", " + format_number(frame[1].coordinate(0, spot.y)) + ")");
}

int turns_left_of(const Arrangement& arrangement, const HalfEdge& edge) {
  if (edge.part == HalfEdge::kNoPart || arrangement.windings[edge.part].empty()) return 0;
  return arrangement.windings[edge.part].begin()->second;
}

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

std::array<double, 2> extent(const std::vector<Point>& points, int axis) {
  const auto [low, high] =
      std::minmax_element(points.begin(), points.end(),
                          [axis](Point a, Point b) { return along(a, axis) < along(b, axis); });
  return {along(*low, axis), along(*high, axis)};
}

std::vector<Point> counterclockwise(const Polygon& polygon, const std::string& key) {
  std::vector<Point> vertices = polygon.vertices;
  if (vertices.size() < 3) throw InputError(key, "needs at least 3 vertices");
  Rulers frame;
  for (int axis = 0; axis < 2; ++axis) {
    const auto [low, high] = extent(vertices, axis);
    frame[axis] = {low, high};
    if (!frame[axis].is_resolved()) throw InputError(key, "has no area");
  }
  std::vector<Segment> segments;
  for (std::size_t i = 0; i < vertices.size(); ++i) {
    segments.push_back(
        {spot_at(frame, vertices[i]), spot_at(frame, vertices[(i + 1) % vertices.size()])});
  }
  if (const auto crossing = find_crossing(segments)) refuse_crossing(key, frame, *crossing);

  // It can still cross at a vertex, or along an edge.
  const Arrangement arrangement = arrange(segments, cell_size(frame), {});
  int direction = 0;
  const HalfEdge* fault = nullptr;
  for (const HalfEdge& edge : arrangement.edges) {
    const int turns = turns_left_of(arrangement, edge);
    if (turns == 0) continue;
    if (direction == 0) direction = turns > 0 ? 1 : -1;
    if (turns == direction) continue;
    if (fault == nullptr || !starts_at_junction(arrangement.edges, *fault)) fault = &edge;
  }
  if (fault != nullptr) refuse_crossing(key, frame, fault->from);
  if (direction == 0) throw InputError(key, "has no area");
  if (direction < 0) std::reverse(vertices.begin(), vertices.end());
  return vertices;
}

}  // namespace umsrd::meshing
