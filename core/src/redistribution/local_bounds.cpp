#include "redistribution/local_bounds.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_set>

#include "redistribution/settling.hpp"

namespace umsrd {
namespace {

double excess_over(const Bounds& bounds, double value) {
  return value - std::clamp(value, bounds.below, bounds.above);
}

}  // namespace

std::vector<LocalBounds> LocalBounds::make(const std::vector<Volume>& volumes,
                                           const Averaging& averaging) {
  const std::size_t n = averaging.model.components;
  std::vector<LocalBounds> all;
  std::vector<int> claims(volumes.size());
  for (const AveragedNeighborhood& M : averaging.neighborhoods) {
    LocalBounds& made = all.emplace_back();
    for (const int i : M.members) made.surroundings_.push_back({i});
    std::unordered_set<int> seen(M.members.begin(), M.members.end());
    for (const int i : M.members) {
      for (const Link& link : volumes[i].links) {
        if (seen.insert(link.neighbor).second) made.surroundings_.push_back({link.neighbor});
      }
      for (const Link& mirror : volumes[i].mirrors) {
        made.surroundings_.push_back({i, {{mirror.step[0] != 0, mirror.step[0] == 0}}});
      }
    }
    for (const auto& near : made.surroundings_) ++claims[near.volume];
    made.bounds_.resize(n);
    made.trial_.resize(n);
    made.deviations_ = States(M.members.size(), n);
    made.gains_ = States(made.surroundings_.size(), n);
  }
  for (LocalBounds& made : all) {
    for (const auto& near : made.surroundings_) made.claims_.push_back(claims[near.volume]);
  }
  return all;
}

double LocalBounds::level(const Averaging& averaging, const AveragedNeighborhood& M, std::size_t k,
                          std::size_t c, std::span<const double> states) const {
  const auto& [i, reflection] = surroundings_[k];
  return reflection.sign_of(c, averaging.model.has_momentum) * states[i * bounds_.size() + c] -
         M.mean_state[c] + averaging.rise(M, i, c);
}

void LocalBounds::measure(const Averaging& averaging, const AveragedNeighborhood& M,
                          const Pass& pass) {
  for (std::size_t c = 0; c < bounds_.size(); ++c) {
    Bounds bounds;
    for (std::size_t k = 0; k < surroundings_.size(); ++k) {
      bounds.include(level(averaging, M, k, c, pass.state.values));
    }
    for (std::size_t k = 0; k < M.members.size(); ++k) {
      const int i = M.members[k];
      deviations_(k, c) = averaging.deviation(M, pass, i, c);
      const double update = pass.balance(i, c) / averaging.fractions[i];
      bounds.include(deviations_(k, c) + M.stable_shares[k] * update);
    }
    const double mean_excess = excess_over(bounds, M.mean_update[c]);
    for (std::size_t k = 0; k < M.members.size(); ++k) {
      bounds.include(deviations_(k, c) + M.srd_change(k, c) - mean_excess);
    }
    bounds_[c] = bounds;
  }
}

double LocalBounds::least_s(const AveragedNeighborhood& M, std::size_t c) const {
  double s = 0;
  for (std::size_t k = 0; k < M.members.size(); ++k) {
    const double off = deviations_(k, c) + (M.mean_update[c] + M.relaxation(k, c));
    const double on = deviations_(k, c) + M.srd_change(k, c);
    const double excess = excess_over(bounds_[c], off);
    if (excess != 0 && M.stable_shares[k] < 1) s = std::max(s, excess / (off - on));
  }
  return std::min(s, 1.0);
}

void LocalBounds::plan_spill(const Averaging& averaging, const AveragedNeighborhood& M,
                             std::span<const double> next) {
  const std::size_t n = bounds_.size();
  if (is_spilling_) std::fill(gains_.values.begin(), gains_.values.end(), 0);
  is_spilling_ = false;
  const double depth = M.mean_state[0] + std::max(M.mean_update[0], 0.0);
  const auto is_shallow = [&](const auto& near) {
    return next[near.volume * n] <= kShoreDepth * depth;
  };
  if (averaging.model.has_depth &&
      std::any_of(surroundings_.begin(), surroundings_.end(), is_shallow))
    return;
  for (std::size_t c = 0; c < n; ++c) {
    for (const double sign : {1, -1}) plan_one_way(averaging, M, next, c, sign);
  }
  if (!is_spilling_ || !averaging.model.admissible) return;
  // A volume ends at the mean of one such trial for each claim, and admissible states are convex.
  for (std::size_t k = 0; k < surroundings_.size(); ++k) {
    for (std::size_t c = 0; c < n; ++c) {
      trial_[c] = next[surroundings_[k].volume * n + c] +
                  claims_[k] *
                      surroundings_[k].reflection.sign_of(c, averaging.model.has_momentum) *
                      gains_(k, c);
    }
    if (averaging.model.admissible(trial_)) continue;
    std::fill(gains_.values.begin(), gains_.values.end(), 0);
    return;
  }
}

void LocalBounds::spill(const Averaging& averaging, Pass& pass, std::span<double> next) const {
  const std::size_t n = bounds_.size();
  for (std::size_t k = 0; is_spilling_ && k < surroundings_.size(); ++k) {
    const auto& [i, reflection] = surroundings_[k];
    for (std::size_t c = 0; c < n; ++c) {
      // What goes to an image comes back from the image's neighborhood, mirrored.
      const double sign = reflection.sign_of(c, averaging.model.has_momentum);
      next[i * n + c] += sign * gains_(k, c);
      pass.reflected[c] += (sign - 1) * averaging.fractions[i] * gains_(k, c);
    }
  }
}

/// What lies above the bounds for a sign of 1, or below them for -1.
void LocalBounds::plan_one_way(const Averaging& averaging, const AveragedNeighborhood& M,
                               std::span<const double> next, std::size_t c, double sign) {
  const auto excess_in = [&](std::size_t k) {
    const double beyond = sign * excess_over(bounds_[c], deviations_(k, c) + M.change(k, c));
    return M.weights[k] * std::max(beyond, 0.0);
  };
  const double limit = sign > 0 ? bounds_[c].above : bounds_[c].below;
  const auto room_in = [&](std::size_t k) {
    return std::max(sign * (limit - level(averaging, M, k, c, next)), 0.0) / claims_[k];
  };
  const auto alpha = [&](std::size_t k) { return averaging.fractions[surroundings_[k].volume]; };

  double excess = 0;
  for (std::size_t k = 0; k < M.members.size(); ++k) excess += alpha(k) * excess_in(k);
  if (!(excess > 0)) return;
  double room = 0;
  for (std::size_t k = 0; k < surroundings_.size(); ++k) room += alpha(k) * room_in(k);
  const double moved = std::min(excess, room);
  if (!(moved > 0)) return;
  for (std::size_t k = 0; k < surroundings_.size(); ++k) {
    const double given = k < M.members.size() ? excess_in(k) * (moved / excess) : 0;
    gains_(k, c) += sign * (room_in(k) * (moved / room) - given);
  }
  is_spilling_ = true;
}

}  // namespace umsrd
