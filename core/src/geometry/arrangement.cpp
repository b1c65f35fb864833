#include "geometry/arrangement.hpp"

#include <utility>

#include "geometry/untangle.hpp"

namespace umsrd::meshing {
namespace {

Side side_along(Spot from, Spot to, Spot size) {
  if (from.x == 0 && to.x == 0 && to.y < from.y) return Side::Left;
  if (from.x == size.x && to.x == size.x && to.y > from.y) return Side::Right;
  if (from.y == 0 && to.y == 0 && to.x > from.x) return Side::Bottom;
  if (from.y == size.y && to.y == size.y && to.x < from.x) return Side::Top;
  return Side::Solids;
}

/// A half-edge as one segment gives it. The cell's own sides have no turns.
struct Dart {
  Spot from;
  Spot to;
  int solid = 0;
  int turns = 0;
};

/// Orders by start, and then counterclockwise from just past straight down.
template <typename Edge>
bool leaves_before(const Edge& a, const Edge& b) {
  if (a.from != b.from) return a.from < b.from;
  if ((a.from < a.to) != (b.from < b.to)) return a.from < a.to;
  return turn(a.from, a.to, b.to) > 0;
}

std::vector<Dart> sorted_darts(const std::vector<Segment>& segments, Spot size) {
  std::vector<Dart> darts;
  darts.reserve(2 * segments.size() + 12);  // Enough for a wall that crosses the cell once.
  const auto add = [&darts](Spot from, Spot to, int solid, int turns) {
    darts.push_back({from, to, solid, turns});
    darts.push_back({to, from, solid, -turns});
  };
  std::vector<Spot> vertices{{0, 0}, {size.x, 0}, {0, size.y}, size};
  for (const Segment& segment : segments) {
    add(segment.from, segment.to, segment.solid, 1);
    vertices.insert(vertices.end(), {segment.from, segment.to});
  }
  std::sort(vertices.begin(), vertices.end());
  for (int axis = 0; axis < 2; ++axis) {
    for (const Ticks line : {Ticks{0}, size[axis]}) {
      const Spot* last = nullptr;
      for (const Spot& vertex : vertices) {
        if (vertex[axis] != line) continue;
        if (last != nullptr && *last != vertex) add(*last, vertex, 0, 0);
        last = &vertex;
      }
    }
  }
  std::sort(darts.begin(), darts.end(), leaves_before<Dart>);
  return darts;
}

std::vector<HalfEdge> linked_edges(const std::vector<Dart>& darts, Spot size) {
  std::vector<HalfEdge> edges;
  edges.reserve(darts.size());
  for (const Dart& dart : darts) {
    if (edges.empty() || edges.back().from != dart.from || edges.back().to != dart.to) {
      edges.push_back({dart.from, dart.to, side_along(dart.from, dart.to, size), false, {}});
    }
    if (dart.turns == 0) continue;
    edges.back().on_outline = true;
    wind(edges.back().jump, dart.solid, dart.turns);
  }
  for (int i = 0, first = 0; i < static_cast<int>(edges.size()); ++i) {
    if (edges[i].from != edges[first].from) first = i;
    edges[i].clockwise = i - 1;
    edges[first].clockwise = i;
    const HalfEdge back{edges[i].to, edges[i].from, Side::Solids, false, {}};
    const auto twin = std::lower_bound(edges.begin(), edges.end(), back, leaves_before<HalfEdge>);
    edges[i].twin = static_cast<int>(twin - edges.begin());
  }
  return edges;
}

Winding after_crossing(Winding on_right, const HalfEdge& edge) {
  for (const auto& [solid, turns] : edge.jump) wind(on_right, solid, turns);
  return on_right;
}

/// Spreads the winding on the left of one half-edge to all that are connected to it.
void flood(Arrangement& arrangement, int seed, Winding winding) {
  auto& [edges, windings] = arrangement;
  std::vector<int> reached;
  for (std::size_t done = 0;;) {
    const int part = static_cast<int>(windings.size());
    windings.push_back(std::move(winding));
    for (int i = seed; edges[i].part == HalfEdge::kNoPart; i = edges[edges[i].twin].clockwise) {
      edges[i].part = part;
      if (edges[i].side == Side::Solids) reached.push_back(edges[i].twin);
    }
    while (done < reached.size() && edges[reached[done]].part != HalfEdge::kNoPart) ++done;
    if (done == reached.size()) return;
    seed = reached[done];
    winding = after_crossing(windings[edges[edges[seed].twin].part], edges[seed]);
  }
}

/// The winding just left of a vertex, counted along a ray from the cell's left side.
Winding winding_left_of(const Arrangement& arrangement, Spot vertex) {
  Winding winding;
  for (const HalfEdge& edge : arrangement.edges) {
    if (edge.to.y > vertex.y || edge.from.y <= vertex.y) continue;
    if (turn(edge.from, edge.to, vertex) <= 0) continue;
    const Winding& change = edge.side == Side::Left ? arrangement.windings[edge.part] : edge.jump;
    for (const auto& [solid, turns] : change) wind(winding, solid, turns);
  }
  return winding;
}

}  // namespace

Arrangement arrange(std::vector<Segment> segments, Spot size, const Winding& entering) {
  Arrangement arrangement{
      linked_edges(sorted_darts(untangled(std::move(segments), size), size), size), {}};
  const std::vector<HalfEdge>& edges = arrangement.edges;

  const int down_to_corner = edges[edges.front().clockwise].twin;
  flood(arrangement, down_to_corner, after_crossing(entering, edges[down_to_corner]));

  // What is left are islands. Each is met at its leftmost vertex, whose last edge faces outward.
  for (const HalfEdge& edge : edges) {
    if (edge.part != HalfEdge::kNoPart || edges[edge.twin].side != Side::Solids) continue;
    flood(arrangement, edge.clockwise, winding_left_of(arrangement, edge.from));
  }
  return arrangement;
}

}  // namespace umsrd::meshing
