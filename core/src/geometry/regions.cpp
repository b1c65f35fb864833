#include "geometry/regions.hpp"

#include <utility>

namespace umsrd::meshing {
namespace {

Wide twice_area(const Loop& loop) {
  Wide sum = 0;
  for (const Border& border : loop) sum += turn(loop.front().from, border.from, border.to);
  return sum;
}

/// Whether the loop goes round the middle of a border of another loop.
bool encloses(const Loop& loop, const Border& other) {
  const auto doubled = [](Spot spot) { return Spot{2 * spot.x, 2 * spot.y}; };
  const Spot middle{other.from.x + other.to.x, other.from.y + other.to.y};
  bool inside = false;
  for (const Border& border : loop) {
    const Spot from = doubled(border.from);
    const Spot to = doubled(border.to);
    const bool rises = to.y > middle.y;
    if ((from.y > middle.y) != rises && (turn(from, to, middle) > 0) == rises) inside = !inside;
  }
  return inside;
}

/// Sums over a fan of triangles. In a thin bent region they nearly cancel, so the area is summed
/// exactly, and so is the leading part of each moment, which would not fit in Wide whole.
void measure(Region& region, Spot size) {
  constexpr Ticks kLimb = Ticks{1} << 58;
  const Spot apex = region.loops.front().front().from;
  Wide area = 0;
  std::array<Wide, 2> leading{};
  std::array<double, 2> trailing{};
  for (const Loop& loop : region.loops) {
    for (const Border& border : loop) {
      const Wide triangle = turn(apex, border.from, border.to);
      area += triangle;
      for (int axis = 0; axis < 2; ++axis) {
        const Ticks arm = border.from[axis] + border.to[axis] - 2 * apex[axis];
        leading[axis] += triangle / kLimb * arm;
        trailing[axis] += static_cast<double>(triangle % kLimb * arm);
      }
    }
  }
  const auto center = [&](int axis) {
    const double moment = static_cast<double>(leading[axis]) * double{kLimb} + trailing[axis];
    return (static_cast<double>(apex[axis]) + moment / (3 * static_cast<double>(area))) /
           static_cast<double>(size[axis]);
  };
  region.fraction = static_cast<double>(area) / static_cast<double>(Wide{2} * size.x * size.y);
  region.centroid = {center(0), center(1)};
}

}  // namespace

/// Takes the sharpest left turn at each vertex.
std::vector<Loop> loops_round(const Arrangement& arrangement,
                              const std::function<bool(const Winding&)>& is_chosen) {
  const std::vector<HalfEdge>& edges = arrangement.edges;
  std::vector<bool> chosen;
  for (const Winding& winding : arrangement.windings) chosen.push_back(is_chosen(winding));
  const auto faces_chosen = [&](int i) {
    return edges[i].part != HalfEdge::kNoPart && chosen[edges[i].part];
  };
  const auto is_border = [&](int i) { return faces_chosen(i) && !faces_chosen(edges[i].twin); };
  std::vector<Loop> loops;
  std::vector<bool> used(edges.size());
  for (int first = 0; first < static_cast<int>(edges.size()); ++first) {
    if (used[first] || !is_border(first)) continue;
    Loop& loop = loops.emplace_back();
    for (int i = first; !used[i];) {
      used[i] = true;
      const HalfEdge& edge = edges[i];
      if (!loop.empty() && edge.side != Side::Solids && edge.side == loop.back().side &&
          edge.on_outline == loop.back().on_outline) {
        loop.back().to = edge.to;
      } else {
        loop.push_back({edge.from, edge.to, edge.side, edge.on_outline});
      }
      i = edges[edge.twin].clockwise;
      while (!is_border(i)) i = edges[i].clockwise;
    }
  }
  return loops;
}

std::vector<Region> fluid_regions(const Arrangement& arrangement, Spot size,
                                  const std::function<bool(const Winding&)>& is_fluid) {
  std::vector<Region> regions;
  std::vector<Wide> outer_areas;
  std::vector<Loop> holes;
  for (Loop& loop : loops_round(arrangement, is_fluid)) {
    const Wide area = twice_area(loop);
    if (area > 0) outer_areas.push_back(area);
    (area > 0 ? regions.emplace_back().loops : holes).push_back(std::move(loop));
  }
  for (Loop& hole : holes) {
    std::size_t smallest = regions.size();
    for (std::size_t i = 0; i < regions.size(); ++i) {
      if (smallest < i && outer_areas[smallest] < outer_areas[i]) continue;
      if (encloses(regions[i].loops.front(), hole.front())) smallest = i;
    }
    regions.at(smallest).loops.push_back(std::move(hole));
  }
  for (Region& region : regions) measure(region, size);
  return regions;
}

Region whole_cell(Spot size) {
  const Spot lower_right{size.x, 0};
  const Spot upper_left{0, size.y};
  return {{Loop{{{0, 0}, lower_right, Side::Bottom},
                {lower_right, size, Side::Right},
                {size, upper_left, Side::Top},
                {upper_left, {0, 0}, Side::Left}}}};
}

}  // namespace umsrd::meshing
