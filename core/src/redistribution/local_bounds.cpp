#include "redistribution/local_bounds.hpp"

#include <algorithm>

namespace umsrd {
namespace {

double excess_over(const Bounds& bounds, double value) {
  return value - std::clamp(value, bounds.below, bounds.above);
}

/// Component c of surrounding volume k among `states`, relative to Q_j[U^n].
double level_of(const Averaging& averaging, const AveragedNeighborhood& M, std::size_t k,
                std::size_t c, std::span<const double> states) {
  const auto& [i, reflection] = M.surroundings[k];
  return reflection.sign_of(c, averaging.model.has_momentum) * states[i * M.s.size() + c] -
         M.mean_state[c] + averaging.rise(M, i, c);
}

}  // namespace

LocalBounds::LocalBounds(const Averaging& averaging)
    : claims_(averaging.fractions.size()), trial_(averaging.model.components) {
  for (const AveragedNeighborhood& M : averaging.neighborhoods) {
    for (const auto& near : M.surroundings) ++claims_[near.volume];
    locals_.push_back({std::vector<Bounds>(trial_.size()), {M.surroundings.size(), trial_.size()}});
  }
}

void LocalBounds::measure(const Averaging& averaging, std::size_t j, const Pass& pass) {
  const AveragedNeighborhood& M = averaging.neighborhoods[j];
  for (std::size_t c = 0; c < M.s.size(); ++c) {
    Bounds bounds;
    for (std::size_t k = 0; k < M.surroundings.size(); ++k) {
      bounds.include(level_of(averaging, M, k, c, pass.state.values));
    }
    for (std::size_t k = 0; k < M.members.size(); ++k) {
      const double update = pass.balance(M.members[k], c) / averaging.fractions[M.members[k]];
      bounds.include(M.stable_shares[k] * update - M.flattening(k, c));
    }
    locals_[j].bounds[c] = bounds;
  }
}

double LocalBounds::least_s(const Averaging& averaging, std::size_t j, std::size_t c) const {
  const AveragedNeighborhood& M = averaging.neighborhoods[j];
  double s = 0;
  for (std::size_t k = 0; k < M.members.size(); ++k) {
    const double excess = excess_over(locals_[j].bounds[c], M.change(k, c) - M.flattening(k, c));
    if (excess != 0 && M.stable_shares[k] < 1) {
      s = std::max(s, excess / (M.change(k, c) - M.srd_change(k, c)));
    }
  }
  return std::min(s, 1.0);
}

void LocalBounds::spill(const Averaging& averaging, Pass& pass, std::span<double> next) {
  const std::size_t n = trial_.size();
  // All plan before any spills, so that their order is immaterial.
  for (std::size_t j = 0; j < locals_.size(); ++j) {
    Local& local = locals_[j];
    if (local.is_spilling) std::fill(local.gains.values.begin(), local.gains.values.end(), 0);
    local.is_spilling = false;
    const AveragedNeighborhood& M = averaging.neighborhoods[j];
    const auto is_driven = [&](int i) { return !pass.is_driven.empty() && pass.is_driven[i] != 0; };
    if (M.is_overridden || std::any_of(M.members.begin(), M.members.end(), is_driven)) continue;
    for (std::size_t c = 0; c < n; ++c) {
      for (const double sign : {1, -1}) plan_one_way(averaging, j, next, c, sign);
    }
    if (local.is_spilling && !is_plan_admissible(averaging, j, next)) {
      std::fill(local.gains.values.begin(), local.gains.values.end(), 0);
    }
  }
  for (std::size_t j = 0; j < locals_.size(); ++j) {
    const AveragedNeighborhood& M = averaging.neighborhoods[j];
    for (std::size_t k = 0; locals_[j].is_spilling && k < M.surroundings.size(); ++k) {
      const auto& [i, reflection] = M.surroundings[k];
      for (std::size_t c = 0; c < n; ++c) {
        // What goes to an image comes back from the image's neighborhood, mirrored.
        const double sign = reflection.sign_of(c, averaging.model.has_momentum);
        next[i * n + c] += sign * locals_[j].gains(k, c);
        pass.reflected[c] += (sign - 1) * averaging.fractions[i] * locals_[j].gains(k, c);
      }
    }
  }
}

/// What lies above the bounds for a sign of 1, or below them for -1.
void LocalBounds::plan_one_way(const Averaging& averaging, std::size_t j,
                               std::span<const double> next, std::size_t c, double sign) {
  const AveragedNeighborhood& M = averaging.neighborhoods[j];
  Local& local = locals_[j];
  const auto excess_in = [&](std::size_t k) {
    const double beyond = sign * excess_over(local.bounds[c], M.change(k, c) - M.flattening(k, c));
    return M.weights[k] * std::max(beyond, 0.0);
  };
  const double limit = sign > 0 ? local.bounds[c].above : local.bounds[c].below;
  const auto room_in = [&](std::size_t k) {
    return std::max(sign * (limit - level_of(averaging, M, k, c, next)), 0.0) /
           claims_[M.surroundings[k].volume];
  };
  const auto alpha = [&](std::size_t k) { return averaging.fractions[M.surroundings[k].volume]; };

  double excess = 0;
  for (std::size_t k = 0; k < M.members.size(); ++k) excess += alpha(k) * excess_in(k);
  if (!(excess > 0)) return;
  double room = 0;
  for (std::size_t k = 0; k < M.surroundings.size(); ++k) room += alpha(k) * room_in(k);
  const double moved = std::min(excess, room);
  if (!(moved > 0)) return;
  for (std::size_t k = 0; k < M.surroundings.size(); ++k) {
    const double given = k < M.members.size() ? excess_in(k) * (moved / excess) : 0;
    local.gains(k, c) += sign * (room_in(k) * (moved / room) - given);
  }
  local.is_spilling = true;
}

/// A volume ends at the mean of one such trial for each claim, and admissible states are convex.
bool LocalBounds::is_plan_admissible(const Averaging& averaging, std::size_t j,
                                     std::span<const double> next) {
  const AveragedNeighborhood& M = averaging.neighborhoods[j];
  for (std::size_t k = 0; averaging.model.admissible && k < M.surroundings.size(); ++k) {
    const auto& [i, reflection] = M.surroundings[k];
    for (std::size_t c = 0; c < trial_.size(); ++c) {
      const double sign = reflection.sign_of(c, averaging.model.has_momentum);
      trial_[c] = next[i * trial_.size() + c] + claims_[i] * sign * locals_[j].gains(k, c);
    }
    if (!averaging.model.admissible(trial_)) return false;
  }
  return true;
}

}  // namespace umsrd
