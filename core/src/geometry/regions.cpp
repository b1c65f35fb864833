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

// Places this far apart are beyond the reach of welding.
constexpr Ticks kClear = 16 * kSnap;

/// The sides counterclockwise, and the corner at which each ends.
constexpr std::array kSidesInTurn{Side::Bottom, Side::Right, Side::Top, Side::Left};

Spot corner_after(int side, Spot size) {
  return {side < 2 ? size.x : 0, side == 1 || side == 2 ? size.y : 0};
}

bool is_within(Spot spot, Spot size, int axis) {
  return spot[axis] > kClear && spot[axis] < size[axis] - kClear;
}

/// An index into kSidesInTurn, or -1 unless the spot is on a side and clear of its ends.
int side_holding(Spot spot, Spot size) {
  if (is_within(spot, size, 0)) return spot.y == 0 ? 0 : spot.y == size.y ? 2 : -1;
  if (is_within(spot, size, 1)) return spot.x == size.x ? 1 : spot.x == 0 ? 3 : -1;
  return -1;
}

/// Whether the segments form a chain that cannot cross itself, and keeps clear of the sides.
bool is_plain_chain(const std::vector<Segment>& segments, Spot size) {
  const Spot start = segments.front().from;
  const Spot end = segments.back().to;
  const int axis = std::abs(end.x - start.x) >= std::abs(end.y - start.y) ? 0 : 1;
  const Ticks way = end[axis] > start[axis] ? 1 : -1;
  for (std::size_t k = 0; k < segments.size(); ++k) {
    const auto& [from, to, solid] = segments[k];
    if (solid != segments.front().solid || way * (to[axis] - from[axis]) <= kClear) return false;
    if (k > 0 &&
        !(from == segments[k - 1].to && is_within(from, size, 0) && is_within(from, size, 1)))
      return false;
  }
  return true;
}

}  // namespace

std::optional<Region> region_of_one_wall(const std::vector<Segment>& segments, Spot size,
                                         const Winding& entering,
                                         const std::function<bool(const Winding&)>& is_fluid) {
  int first = side_holding(segments.front().from, size);
  int last = side_holding(segments.back().to, size);
  if (first < 0 || last < 0 || first == last || !is_plain_chain(segments, size))
    return std::nullopt;
  // The part on the wall's left runs on from its end, round the cell, to its start.
  const bool is_entered_on_left = last > first;
  Winding beyond = entering;
  wind(beyond, segments.front().solid, is_entered_on_left ? -1 : 1);
  const bool is_entered_in_fluid = is_fluid(entering);
  if (is_entered_in_fluid == is_fluid(beyond)) return std::nullopt;

  Region region;
  Loop& loop = region.loops.emplace_back();
  loop.reserve(segments.size() + 4);
  for (const Segment& segment : segments)
    loop.push_back({segment.from, segment.to, Side::Solids, true});
  if (is_entered_in_fluid != is_entered_on_left) {
    std::reverse(loop.begin(), loop.end());
    for (Border& border : loop) std::swap(border.from, border.to);
    std::swap(first, last);
  }
  for (int side = last; side != first; side = (side + 1) % 4)
    loop.push_back({loop.back().to, corner_after(side, size), kSidesInTurn[side]});
  loop.push_back({loop.back().to, loop.front().from, kSidesInTurn[first]});
  const auto starts_before = [](const Border& a, const Border& b) { return a.from < b.from; };
  std::rotate(loop.begin(), std::min_element(loop.begin(), loop.end(), starts_before), loop.end());
  measure(region, size);
  return region;
}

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
