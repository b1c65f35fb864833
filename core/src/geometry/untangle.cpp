// Rounding a crossing to ticks bends both segments, which can make new crossings. So segments are
// welded and divided in rounds, until the exact tests find nothing left to do.
#include "geometry/untangle.hpp"

#include <cstddef>
#include <map>
#include <set>
#include <span>
#include <stdexcept>
#include <utility>

namespace umsrd::meshing {
namespace {

/// Boxes round runs of segments. Outlines come in order, so halving the list halves the space.
/// The long, slanted teeth of a jagged outline have boxes that overlap by the thousand, so each run
/// also has a strip, which lies along its longest segment.
class BoxTree {
 public:
  BoxTree(const std::vector<Segment>& segments, Ticks margin) : segments_(segments) {
    while (leaves_ < segments.size()) leaves_ *= 2;
    boxes_.resize(2 * leaves_);
    for (std::size_t i = 0; i < segments.size(); ++i) {
      for (const Spot end : {segments[i].from, segments[i].to}) {
        const Box box{end, {end.x + margin, end.y + margin}};
        for (std::size_t node = leaves_ + i; node > 0; node /= 2) boxes_[node].include(box);
      }
    }
    if (leaves_ > kShortestRun) strips_.resize(2 * leaves_ / kShortestRun);
    for (std::size_t run = kShortestRun; run < leaves_; run *= 2) {
      for (std::size_t first = 0; first + run <= segments.size(); first += run)
        strips_[(leaves_ + first) / run] = Strip(std::span(segments).subspan(first, run), margin);
    }
  }

  /// Calls visit(j) for each segment j < i that may come within the margin of segment i.
  template <typename Visit>
  void for_each_near(std::size_t i, const Visit& visit) const {
    for (std::size_t node = leaves_ + i; node > 1; node /= 2) {
      if (node % 2 == 1) descend(node - 1, i, visit);
    }
  }

 private:
  static constexpr std::size_t kShortestRun = 4;  ///< Of those that are worth a strip.

  struct Box {
    static constexpr Ticks kFar = std::numeric_limits<Ticks>::max();
    Spot low{kFar, kFar};
    Spot high{-kFar, -kFar};

    void include(const Box& other) {
      low = {std::min(low.x, other.low.x), std::min(low.y, other.low.y)};
      high = {std::max(high.x, other.high.x), std::max(high.y, other.high.y)};
    }
    [[nodiscard]] bool meets(const Box& other) const {
      return low.x <= other.high.x && other.low.x <= high.x && low.y <= other.high.y &&
             other.low.y <= high.y;
    }
  };

  class Strip {
   public:
    Strip() = default;
    Strip(std::span<const Segment> run, Ticks margin) {
      const auto length = [](const Segment& segment) {
        return std::abs(segment.to.x - segment.from.x) + std::abs(segment.to.y - segment.from.y);
      };
      for (const Segment& segment : run) {
        if (length(segment) > length(axis_)) axis_ = segment;
      }
      for (const Segment& segment : run) {
        low_ = std::min({low_, offset_of(segment.from), offset_of(segment.to)});
        high_ = std::max({high_, offset_of(segment.from), offset_of(segment.to)});
      }
      // The margin holds along each axis, and so is longer across a slanted strip.
      low_ -= Wide{2} * margin * length(axis_);
      high_ += Wide{2} * margin * length(axis_);
    }

    [[nodiscard]] bool meets(const Segment& segment) const {
      const Wide from = offset_of(segment.from);
      const Wide to = offset_of(segment.to);
      return std::max(from, to) >= low_ && std::min(from, to) <= high_;
    }

   private:
    [[nodiscard]] Wide offset_of(Spot spot) const { return turn(axis_.from, axis_.to, spot); }

    Segment axis_;
    Wide low_ = 0;
    Wide high_ = 0;
  };

  template <typename Visit>
  void descend(std::size_t node, std::size_t i, const Visit& visit) const {
    if (!boxes_[node].meets(boxes_[leaves_ + i])) return;
    if (node >= leaves_) return visit(node - leaves_);
    if (node < strips_.size() && !strips_[node].meets(segments_[i])) return;
    descend(2 * node, i, visit);
    descend(2 * node + 1, i, visit);
  }

  const std::vector<Segment>& segments_;
  std::size_t leaves_ = 1;
  std::vector<Box> boxes_;
  std::vector<Strip> strips_;
};

/// The vertices of a cell. A new one within reach of an old one becomes that one.
class Welder {
 public:
  explicit Welder(Ticks reach) : reach_(reach) {}

  void pin(Spot spot) { vertices_.insert(entry(spot)); }

  Spot weld(Spot spot) {
    if (vertices_.count(entry(spot)) != 0) return spot;
    // A nearer vertex may have come since, but segments that shared an end must still share one.
    if (const auto known = moved_.find(spot); known != moved_.end()) return known->second;
    const Ticks own = entry(spot)[0];
    for (Ticks strip = own - 1; strip <= own + 1; ++strip) {
      for (auto old = vertices_.lower_bound({strip, spot.y - reach_, 0});
           old != vertices_.end() && (*old)[0] == strip && (*old)[1] <= spot.y + reach_; ++old) {
        if (std::abs((*old)[2] - spot.x) <= reach_) return moved_[spot] = {(*old)[2], (*old)[1]};
      }
    }
    pin(spot);
    return spot;
  }

 private:
  /// Ordered by upright strip, and then by height.
  [[nodiscard]] std::array<Ticks, 3> entry(Spot spot) const {
    return {spot.x / reach_, spot.y, spot.x};
  }

  Ticks reach_;
  std::set<std::array<Ticks, 3>> vertices_;
  std::map<Spot, Spot> moved_;
};

/// 1 if the spot is left of the segment's line, -1 if right, and 0 if within reach of it.
int side_of_line(const Segment& segment, Spot spot, Ticks reach) {
  const auto& [from, to, solid] = segment;
  const Wide margin = Wide{reach} * (std::abs(to.x - from.x) + std::abs(to.y - from.y));
  const Wide area = turn(from, to, spot);
  return (area > margin ? 1 : 0) - (area < -margin ? 1 : 0);
}

/// The angle at the spot must be obtuse: both parts are then shorter, so dividing comes to an end.
bool passes_through(const Segment& segment, Spot spot, Ticks reach) {
  return advance(spot, segment.from, segment.to) < 0 && side_of_line(segment, spot, reach) == 0;
}

std::optional<Spot> crossing_of(const Segment& a, const Segment& b, Ticks reach) {
  if (side_of_line(a, b.from, reach) * side_of_line(a, b.to, reach) >= 0 ||
      side_of_line(b, a.from, reach) * side_of_line(b, a.to, reach) >= 0) {
    return std::nullopt;
  }
  const Wide before = turn(b.from, b.to, a.from);
  const double part =
      static_cast<double>(before) / static_cast<double>(before - turn(b.from, b.to, a.to));
  Spot spot = a.from;
  for (int axis = 0; axis < 2; ++axis) {
    spot[axis] += std::llround(part * static_cast<double>(a.to[axis] - a.from[axis]));
  }
  return spot;
}

void weld_ends(std::vector<Segment>& segments, Spot size, Welder& welder) {
  for (const Segment& segment : segments) {
    for (const Spot end : {segment.from, segment.to}) {
      if (end.x % size.x == 0 || end.y % size.y == 0) welder.pin(end);
    }
  }
  for (Segment& segment : segments) {
    segment.from = welder.weld(segment.from);
    segment.to = welder.weld(segment.to);
  }
  std::erase_if(segments, [](const Segment& segment) { return segment.from == segment.to; });
}

/// For each segment, the vertices that it must go through.
std::vector<std::vector<Spot>> find_stops(const std::vector<Segment>& segments, Spot size,
                                          Ticks reach, Welder& welder) {
  std::vector<std::vector<Spot>> stops(segments.size());
  const auto stop_at_ends = [&](std::size_t i, const Segment& other) {
    const std::size_t before = stops[i].size();
    for (const Spot end : {other.from, other.to}) {
      if (passes_through(segments[i], end, reach)) stops[i].push_back(end);
    }
    return stops[i].size() - before;
  };
  const BoxTree tree(segments, reach);
  for (std::size_t i = 0; i < segments.size(); ++i) {
    tree.for_each_near(i, [&](std::size_t j) {
      if (stop_at_ends(i, segments[j]) + stop_at_ends(j, segments[i]) > 0) return;
      if (const auto crossing = crossing_of(segments[i], segments[j], 0)) {
        const Spot stop =
            welder.weld({snap_to_line(crossing->x, size.x), snap_to_line(crossing->y, size.y)});
        stops[i].push_back(stop);
        stops[j].push_back(stop);
      }
    });
  }
  return stops;
}

void append_divided(Segment segment, std::vector<Spot>& stops, std::vector<Segment>& parts) {
  std::sort(stops.begin(), stops.end(), [&segment](Spot a, Spot b) {
    return std::pair{advance(segment.from, segment.to, a), a} <
           std::pair{advance(segment.from, segment.to, b), b};
  });
  stops.push_back(segment.to);
  for (const Spot stop : stops) {
    parts.push_back({segment.from, stop, segment.solid});
    segment.from = stop;
  }
}

}  // namespace

std::vector<Segment> untangled(std::vector<Segment> segments, Spot size) {
  if (segments.size() == 1 && segments[0].from != segments[0].to) return segments;
  // A knot that outlasts several rounds is drawn together by a longer reach.
  constexpr int kRoundsPerReach = 6;
  for (int round = 0; round < 40 * kRoundsPerReach; ++round) {
    const Ticks reach = kSnap << (round / kRoundsPerReach);
    Welder welder(reach);
    weld_ends(segments, size, welder);
    auto stops = find_stops(segments, size, reach, welder);
    std::vector<Segment> parts;
    for (std::size_t i = 0; i < segments.size(); ++i) append_divided(segments[i], stops[i], parts);
    if (parts.size() == segments.size()) return segments;
    segments = std::move(parts);
  }
  throw std::logic_error("the outlines in a cell could not be untangled");
}

std::optional<Spot> find_crossing(const std::vector<Segment>& segments) {
  const BoxTree tree(segments, 0);
  std::optional<Spot> crossing;
  for (std::size_t i = 0; i < segments.size() && !crossing; ++i) {
    tree.for_each_near(i, [&](std::size_t j) {
      if (!crossing) crossing = crossing_of(segments[i], segments[j], kSnap);
    });
  }
  return crossing;
}

bool is_too_tangled(const std::vector<Segment>& segments) {
  constexpr int kMostMeetings = 100'000;
  constexpr int kMostNearPairs = 20'000'000;
  const BoxTree tree(segments, kSnap);
  int meetings = 0;
  int near_pairs = 0;
  for (std::size_t i = 0; i < segments.size(); ++i) {
    tree.for_each_near(i, [&](std::size_t j) {
      const Segment& a = segments[i];
      const Segment& b = segments[j];
      ++near_pairs;
      if (passes_through(a, b.from, kSnap) || passes_through(b, a.from, kSnap) ||
          crossing_of(a, b, 0))
        ++meetings;
    });
    if (meetings > kMostMeetings || near_pairs > kMostNearPairs) return true;
  }
  return false;
}

}  // namespace umsrd::meshing
