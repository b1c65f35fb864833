#include "redistribution/averaging.hpp"

#include <cmath>
#include <limits>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "redistribution/neighborhoods.hpp"

namespace umsrd {
namespace {

/// The members' centroids relative to the first, found by walking through the neighborhood.
std::vector<Point> walk_members(const std::vector<int>& members,
                                const std::vector<Volume>& volumes) {
  std::unordered_map<int, std::size_t> unreached;
  for (std::size_t m = 1; m < members.size(); ++m) unreached.emplace(members[m], m);
  std::vector<Point> places(members.size());
  std::vector<std::size_t> reached{0};
  for (std::size_t next = 0; next < reached.size(); ++next) {
    const std::size_t from = reached[next];
    for (const Link& link : volumes[members[from]].links) {
      const auto found = unreached.find(link.neighbor);
      if (found == unreached.end()) continue;
      places[found->second] = places[from] + link.displacement;
      reached.push_back(found->second);
      unreached.erase(found);
    }
  }
  return places;
}

}  // namespace

Averaging::Averaging(const std::vector<Volume>& volumes,
                     const std::vector<Neighborhood>& neighborhoods, double target_fraction,
                     StateModel model)
    : model_(std::move(model)),
      old_slopes_(model_.components),
      new_slopes_(model_.components),
      trial_(model_.components) {
  for (const Volume& volume : volumes) fractions_.push_back(volume.fraction);
  home_.assign(volumes.size(), -1);
  std::vector<double> home_weight(volumes.size());
  for (const Neighborhood& neighborhood : neighborhoods) {
    Patch patch;
    patch.members = neighborhood.members;
    double size = 0;
    double largest = -1;
    for (std::size_t m = 0; m < patch.members.size(); ++m) {
      const int i = patch.members[m];
      const double part = neighborhood.weights[m] * fractions_[i];
      size += part;
      if (part > largest) patch.anchor = i;
      largest = std::max(largest, part);
      // A small volume whose own neighborhood was merged away takes the one it weighs most in.
      if (is_short_of(fractions_[i], target_fraction) &&
          (m == 0 || neighborhood.weights[m] > home_weight[i] + kFractionSlack)) {
        home_[i] = static_cast<int>(patches_.size());
        home_weight[i] = m == 0 ? 1 : neighborhood.weights[m];
      }
    }
    for (const double weight : neighborhood.weights) patch.shares.push_back(weight / size);
    patch.state.resize(model_.components);
    patch.update.resize(model_.components);
    patch.effects.flattening.resize(patch.members.size() * model_.components);
    patch.effects.averaging = patch.effects.flattening;
    patches_.push_back(std::move(patch));
  }
  if (model_.order == 1) return;
  place_members(volumes);
  for (Patch& patch : patches_) choose_stencil(patch, volumes);
}

void Averaging::place_members(const std::vector<Volume>& volumes) {
  way_home_.resize(volumes.size());
  for (int j = 0; j < static_cast<int>(patches_.size()); ++j) {
    Patch& patch = patches_[j];
    patch.offsets = walk_members(patch.members, volumes);
    Point centroid;
    for (std::size_t m = 0; m < patch.members.size(); ++m) {
      centroid = centroid + patch.shares[m] * fractions_[patch.members[m]] * patch.offsets[m];
    }
    for (std::size_t m = 0; m < patch.members.size(); ++m) {
      patch.offsets[m] = patch.offsets[m] - centroid;
      if (home_[patch.members[m]] == j) way_home_[patch.members[m]] = -patch.offsets[m];
    }
  }
}

/// Fits to the averages of the neighborhoods round its members. A member's value is extrapolated
/// from them, so a fit that amplifies their differences much would feed on itself. The most
/// accurate fit that does not is taken; failing that the widest, scaled back.
void Averaging::choose_stencil(Patch& patch, const std::vector<Volume>& volumes) const {
  constexpr double kMostAmplification = 2;
  const int owner = patch.members.front();
  const auto amplification_of_fit = [&](int reach, const auto& weights_of) {
    patch.stencil.clear();
    std::vector<Point> offsets;
    std::unordered_set<int> seen;
    for (std::size_t m = 0; m < patch.members.size(); ++m) {
      for (const Nearby& near : connected_block(volumes, patch.members[m], {reach, reach})) {
        if (home_[near.volume] == home_[owner] || !seen.insert(near.volume).second) continue;
        offsets.push_back(patch.offsets[m] + near.displacement + way_home_[near.volume]);
        patch.stencil.push_back({near.volume, {}});
      }
    }
    const std::vector<Point> weights = weights_of(offsets);
    if (weights.size() != offsets.size()) return std::numeric_limits<double>::infinity();
    for (std::size_t k = 0; k < weights.size(); ++k) patch.stencil[k].weight = weights[k];
    double largest = 0;
    for (const Point member : patch.offsets) {
      double sum = 0;
      for (const Point weight : weights) sum += std::abs(dot(weight, member));
      largest = std::max(largest, sum);
    }
    return largest;
  };
  if (model_.limiter == Limiter::None &&
      amplification_of_fit(2, quadratic_fit_weights) <= kMostAmplification) {
    return;
  }
  if (amplification_of_fit(1, plane_fit_weights) <= kMostAmplification) return;
  const double scale =
      std::min(1.0, kMostAmplification / amplification_of_fit(2, plane_fit_weights));
  for (SlopeTerm& term : patch.stencil) term.weight = scale * term.weight;
}

void Averaging::compute(std::span<const double> state, std::span<const double> balance) {
  for (Patch& patch : patches_) average(patch, state, balance);
  if (model_.order == 1) return;
  for (Patch& patch : patches_) add_slopes(patch, state, balance);
}

void Averaging::average(Patch& patch, std::span<const double> state,
                        std::span<const double> balance) const {
  const std::size_t n = model_.components;
  for (std::size_t c = 0; c < n; ++c) {
    // Differences from one member keep a constant exactly constant.
    const double anchor = state[patch.anchor * n + c];
    double excess = 0;
    double update = 0;
    for (std::size_t m = 0; m < patch.members.size(); ++m) {
      const int i = patch.members[m];
      excess += patch.shares[m] * fractions_[i] * (state[i * n + c] - anchor);
      update += patch.shares[m] * balance[i * n + c];
    }
    patch.state[c] = anchor + excess;
    patch.update[c] = update;
    for (std::size_t m = 0; m < patch.members.size(); ++m) {
      patch.effects.flattening[m * n + c] = (anchor - state[patch.members[m] * n + c]) + excess;
      patch.effects.averaging[m * n + c] = update + patch.effects.flattening[m * n + c];
    }
  }
}

void Averaging::add_slopes(Patch& patch, std::span<const double> state,
                           std::span<const double> balance) {
  const std::size_t n = model_.components;
  for (std::size_t c = 0; c < n; ++c) {
    Point old_slope;
    Point new_slope;
    Bounds old_bounds;
    Bounds new_bounds;
    for (const SlopeTerm& term : patch.stencil) {
      const int k = term.source;
      const Patch* other = home_[k] < 0 ? nullptr : &patches_[home_[k]];
      const double mean = other != nullptr ? other->state[c] : state[k * n + c];
      const double update =
          other != nullptr ? other->update[c] : balance[k * n + c] / fractions_[k];
      const double old_difference = mean - patch.state[c];
      const double new_difference = old_difference + (update - patch.update[c]);
      old_slope = old_slope + old_difference * term.weight;
      new_slope = new_slope + new_difference * term.weight;
      old_bounds.include(old_difference);

      new_bounds.include(new_difference);
    }
    const auto limited = [&](Point slope, const Bounds& bounds) {
      return model_.limiter == Limiter::None ? slope : bounds.limit(slope, patch.offsets);
    };
    old_slopes_[c] = limited(old_slope, old_bounds);

    new_slopes_[c] = limited(new_slope, new_bounds);
  }
  if (model_.admissible) {
    keep_admissible(patch, old_slopes_, false);
    keep_admissible(patch, new_slopes_, true);
  }
  for (std::size_t m = 0; m < patch.members.size(); ++m) {
    for (std::size_t c = 0; c < n; ++c) {
      patch.effects.averaging[m * n + c] += dot(new_slopes_[c], patch.offsets[m]);
      patch.effects.flattening[m * n + c] += dot(old_slopes_[c], patch.offsets[m]);
    }
  }
}

/// Scales all components' slopes back together until even twice the slope would leave every
/// member admissible. Density and pressure are concave, so they keep half their mean.
void Averaging::keep_admissible(const Patch& patch, std::span<Point> slopes, bool updated) {
  constexpr int kMostHalvings = 6;
  const auto is_admissible_at = [&](Point offset) {
    for (std::size_t c = 0; c < slopes.size(); ++c) {
      trial_[c] = patch.state[c] + (updated ? patch.update[c] : 0) + 2 * dot(slopes[c], offset);
    }
    return model_.admissible(trial_);
  };
  for (int halving = 0; halving <= kMostHalvings; ++halving) {
    if (std::all_of(patch.offsets.begin(), patch.offsets.end(), is_admissible_at)) return;
    for (Point& slope : slopes) slope = (halving < kMostHalvings ? 0.5 : 0) * slope;
  }
}

}  // namespace umsrd
