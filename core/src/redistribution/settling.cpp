#include "redistribution/settling.hpp"

#include <algorithm>
#include <limits>

namespace umsrd {

bool is_at_shore(const AveragedNeighborhood& M, const Pass& pass) {
  double shallowest = M.mean_state[0];
  double deepest = shallowest;
  for (std::size_t k = 0; k < M.members.size(); ++k) {
    const double depth = pass.state(M.members[k], 0);
    for (const double change : {0.0, M.change(k, 0), M.flattening(k, 0)}) {
      shallowest = std::min(shallowest, depth + change);
      deepest = std::max(deepest, depth + change);
    }
  }
  return shallowest <= kShoreDepth * deepest;
}

void settle(const Averaging& averaging, AveragedNeighborhood& M, const Pass& pass, bool updated) {
  // Members go all but this far to their targets, so that no sum of weights rounds a depth below 0.
  constexpr double kShare = 1 - 1e-13;
  const auto mean = [&](std::size_t c) {
    return M.mean_state[c] + (updated ? M.mean_update[c] / kShare : 0);
  };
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

  std::fill(M.s.begin(), M.s.end(), 1);
  M.is_overridden = true;
  for (std::size_t k = 0; k < M.members.size(); ++k) {
    // With no water, or less than none, there is nothing to level; the step will be retried.
    const double share_of_mean = !(depth > 0)       ? 1
                                 : bed(k) > highest ? 0
                                                    : (highest - bed(k) + above) / depth;
    for (std::size_t c = 0; c < M.mean_state.size(); ++c) {
      M.change(k, c) = kShare * (share_of_mean * mean(c) - pass.state(M.members[k], c));
    }
  }
}

}  // namespace umsrd
