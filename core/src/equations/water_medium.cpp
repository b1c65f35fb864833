#include "equations/water_medium.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>

namespace umsrd {
namespace {

/// The range of some values, which is empty at first.
struct Span {
  double low = std::numeric_limits<double>::infinity();
  double high = -low;

  void include(double value) {
    low = std::min(low, value);
    high = std::max(high, value);
  }
};

/// 1 for a lake, whose surface is level, and 0 for a sheet on a slope, whose depth is uniform. It
/// is a sheet if the depth round M varies by less than 0.8 of both its mean and the variation of
/// the wet surface, and a lake if it varies by as much as either.
double leveling_of(const Averaging& averaging, const AveragedNeighborhood& M, const States& state) {
  const std::vector<double>& bed = averaging.elevations;
  // Small volumes only echo the last flattening, so they have no say if the others span half the
  // height that the members do. Along a contour, a ripple would look like a sheet.
  Span members;
  Span large;
  for (const int i : M.members) members.include(bed[i]);
  for (const auto& near : M.surroundings) {
    if (!averaging.is_small(near.volume)) large.include(bed[near.volume]);
  }
  const bool skips_small = 2 * (large.high - large.low) > members.high - members.low;
  const auto has_say = [&](int i) { return !skips_small || !averaging.is_small(i); };

  // Differences from the deepest keep a level surface exactly level.
  double scale = 0;
  double deepest_bed = 0;
  for (const auto& [i, reflection] : M.surroundings) {
    if (!has_say(i) || state(i, 0) <= scale) continue;
    scale = state(i, 0);
    deepest_bed = bed[i];
  }
  if (scale == 0) return 1;
  double count = 0;
  double depths = 0;
  double squared_depths = 0;
  double surfaces = 0;  // Weighted by depth, so that dry land has no say.
  double squared_surfaces = 0;
  for (const auto& [i, reflection] : M.surroundings) {
    if (!has_say(i)) continue;
    const double h = state(i, 0) / scale;
    const double surface = (h - 1) + (bed[i] - deepest_bed) / scale;
    ++count;
    depths += h;
    squared_depths += (h - 1) * (h - 1);
    surfaces += h * surface;
    squared_surfaces += h * surface * surface;
  }
  const double mean = depths / count;
  const double of_depth = std::max(squared_depths / count - (mean - 1) * (mean - 1), 0.0);
  const double of_surface = (squared_surfaces - surfaces * surfaces / depths) / depths;
  const double yardstick = std::min(mean * mean, of_surface);
  if (!(of_depth < yardstick)) return 1;
  return std::max(5 * std::sqrt(of_depth / yardstick) - 4, 0.0);
}

/// M is at a shore if one depth that it draws on is at most half of another. There a slope of
/// momentum from the deeper water would give a thin member any speed at all.
void survey(const Averaging& averaging, AveragedNeighborhood& M, const States& state) {
  Span depths;
  for (const auto& near : M.surroundings) depths.include(state(near.volume, 0));
  for (const auto& term : M.stencil) depths.include(state(term.source.volume, 0));
  M.is_rough = depths.low <= 0.5 * depths.high;
  if (!M.is_level) M.leveling = leveling_of(averaging, M, state);
}

/// At a shore, a common change would lift water onto a dry member, or take from it what it does not
/// have. So the water of Q_j[U*] settles to one level, with one velocity.
bool settle(const Averaging& averaging, AveragedNeighborhood& M, const Pass& pass) {
  if (!M.is_rough) return false;
  // Members go all but this far to their targets, so that no sum of weights rounds a depth below 0.
  constexpr double kShare = 1 - 1e-13;
  const auto mean = [&](std::size_t c) { return M.mean_state[c] + M.mean_update[c] / kShare; };
  const double depth = mean(0);
  const auto bed = [&](std::size_t k) { return averaging.rise(M, M.members[k], 0); };

  // The water stands `above` the highest bed that it covers. Kept apart, a film keeps its digits.
  double highest = -std::numeric_limits<double>::infinity();
  double above = 0;
  for (std::size_t top = 0; top < M.members.size(); ++top) {
    if (bed(top) <= highest) continue;
    double area = 0;
    double left = depth;
    for (std::size_t k = 0; k < M.members.size(); ++k) {
      const double part = bed(k) <= bed(top) ? M.shares[k] * averaging.fractions[M.members[k]] : 0;
      area += part;
      left -= part * (bed(top) - bed(k));
    }
    if (left < 0 || area == 0) continue;
    highest = bed(top);
    above = left / area;
  }

  for (std::size_t k = 0; k < M.members.size(); ++k) {
    // With no water, or less than none, there is nothing to level; the step will be retried.
    const double share_of_mean = !(depth > 0)       ? 1
                                 : bed(k) > highest ? 0
                                                    : (highest - bed(k) + above) / depth;
    for (std::size_t c = 0; c < M.mean_state.size(); ++c) {
      M.change(k, c) = kShare * (share_of_mean * mean(c) - pass.state(M.members[k], c));
    }
  }
  return true;
}

}  // namespace

const Medium kWaterMedium{.survey = survey, .override_change = settle};

std::vector<Pit<int>> pits_of(const Averaging& averaging) {
  struct Member {
    double bed;
    double size;
    int volume;
    auto operator<=>(const Member&) const = default;
  };
  std::map<int, Pit<int>> deepest;
  for (const AveragedNeighborhood& M : averaging.neighborhoods) {
    std::vector<Member> by_bed;
    double to_cover = 0;
    for (std::size_t k = 0; k < M.members.size(); ++k) {
      const int i = M.members[k];
      by_bed.push_back({averaging.elevations[i], M.weights[k] * averaging.fractions[i], i});
      to_cover += 0.5 * by_bed.back().size;
    }
    std::sort(by_bed.begin(), by_bed.end());
    auto sill = by_bed.begin();
    while ((to_cover -= sill->size) > 0) ++sill;
    for (const int i : M.members) {
      const double depth = sill->bed - averaging.elevations[i];
      const bool takes_no_own_update = averaging.fractions[i] < 1 && averaging.own_weights[i] == 0;
      if (depth > 0 && takes_no_own_update && depth > deepest[i].depth) {
        deepest[i] = {i, depth, sill->volume};
      }
    }
  }
  std::vector<Pit<int>> pits;
  for (const auto& [volume, pit] : deepest) pits.push_back(pit);
  return pits;
}

}  // namespace umsrd
