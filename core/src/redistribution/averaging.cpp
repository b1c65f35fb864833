#include "redistribution/averaging.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_map>
#include <utility>

#include "redistribution/medium.hpp"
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

/// `is_seen` is all false, before and after.
std::vector<Mirrored<int>> surroundings_of(const std::vector<int>& members,
                                           const std::vector<Volume>& volumes,
                                           std::vector<bool>& is_seen) {
  std::vector<Mirrored<int>> around;
  around.reserve(4 * members.size());
  const auto add = [&](int i) {
    if (!is_seen[i]) around.push_back({i});
    is_seen[i] = true;
  };
  for (const int i : members) add(i);
  for (const int i : members) {
    for (const Link& link : volumes[i].links) add(link.neighbor);
    for (const Link& mirror : volumes[i].mirrors) {
      around.push_back({i, {{mirror.step[0] != 0, mirror.step[0] == 0}}});
    }
  }
  for (const auto& near : around) is_seen[near.volume] = false;
  return around;
}

}  // namespace

Averaging::Averaging(const std::vector<Volume>& volumes, const std::vector<Neighborhood>& weighted,
                     double target_fraction, StateModel state_model, const Medium* medium)
    : model(std::move(state_model)),
      own_weights(volumes.size(), 1),
      elevations(volumes.size()),
      representative_(volumes.size(), -1),
      medium_(medium),
      slopes_(model.components),
      trial_(model.components) {
  for (const Volume& volume : volumes) fractions.push_back(volume.fraction);
  std::vector<double> representative_weight(volumes.size());
  std::vector<bool> is_seen(volumes.size());
  neighborhoods.reserve(weighted.size());
  own_shares_.reserve(volumes.size() * model.components);
  for (const Neighborhood& given : weighted) {
    AveragedNeighborhood neighborhood{given};
    double size = 0;
    double largest = -1;
    for (std::size_t m = 0; m < given.members.size(); ++m) {
      const int i = given.members[m];
      const double part = given.weights[m] * fractions[i];
      size += part;
      if (part > largest) neighborhood.anchor = i;
      largest = std::max(largest, part);
      const bool is_short = is_short_of(fractions[i], target_fraction);
      own_weights[i] = is_short ? 0 : std::max(0.0, own_weights[i] - given.weights[m]);
      // A small volume whose own neighborhood was merged away takes the one it weighs most in.
      if (is_short && (m == 0 || given.weights[m] > representative_weight[i] + kFractionSlack)) {
        representative_[i] = static_cast<int>(neighborhoods.size());
        representative_weight[i] = m == 0 ? 1 : given.weights[m];
      }
    }
    for (const double weight : given.weights) neighborhood.shares.push_back(weight / size);
    neighborhood.mean_state = neighborhood.mean_update = trial_;
    neighborhood.surroundings = surroundings_of(given.members, volumes, is_seen);
    neighborhood.flattening = neighborhood.srd_change = neighborhood.change =
        States(given.members.size(), model.components);
    neighborhoods.push_back(std::move(neighborhood));
  }
  for (std::size_t i = 0; i < volumes.size(); ++i) {
    own_shares_.insert(own_shares_.end(), model.components, own_weights[i] / fractions[i]);
  }
  if (model.order == 1) return;
  place_members(volumes);
  for (AveragedNeighborhood& neighborhood : neighborhoods) choose_stencil(neighborhood, volumes);
}

void Averaging::place_members(const std::vector<Volume>& volumes) {
  representative_offset_.resize(volumes.size());
  for (int j = 0; j < static_cast<int>(neighborhoods.size()); ++j) {
    AveragedNeighborhood& neighborhood = neighborhoods[j];
    neighborhood.offsets = walk_members(neighborhood.members, volumes);
    Point centroid;
    for (std::size_t m = 0; m < neighborhood.members.size(); ++m) {
      centroid = centroid + neighborhood.shares[m] * fractions[neighborhood.members[m]] *
                                neighborhood.offsets[m];
    }
    for (std::size_t m = 0; m < neighborhood.members.size(); ++m) {
      neighborhood.offsets[m] = neighborhood.offsets[m] - centroid;
      if (representative_[neighborhood.members[m]] == j)
        representative_offset_[neighborhood.members[m]] = -neighborhood.offsets[m];
    }
  }
}

/// Fits to the averages of the neighborhoods round its members.
void Averaging::choose_stencil(AveragedNeighborhood& neighborhood,
                               const std::vector<Volume>& volumes) const {
  const int owner = neighborhood.members.front();
  const auto fits = [&](int reach, const auto& weights_of) {
    neighborhood.stencil.clear();
    std::vector<Point> offsets;
    std::vector<std::pair<int, int>> seen;  // Ascending.
    const auto is_new = [&seen](const Mirrored<int>& near) {
      const std::pair key{near.volume, 2 * near.reflection.sign(0) + near.reflection.sign(1)};
      const auto place = std::lower_bound(seen.begin(), seen.end(), key);
      if (place != seen.end() && *place == key) return false;
      seen.insert(place, key);
      return true;
    };
    constexpr int kUsualCount = 16;
    seen.reserve(kUsualCount);
    offsets.reserve(kUsualCount);
    neighborhood.stencil.reserve(kUsualCount);
    for (std::size_t m = 0; m < neighborhood.members.size(); ++m) {
      for (const auto& near :
           connected_block(volumes, neighborhood.members[m], {reach, reach}, Images::With)) {
        const bool is_itself =
            near.reflection.is_none() && representative_[near.volume] == representative_[owner];
        if (is_itself || !is_new(near)) continue;
        offsets.push_back(neighborhood.offsets[m] + near.displacement +
                          near.reflection(representative_offset_[near.volume]));
        neighborhood.stencil.push_back({near, {}});
      }
    }
    const std::vector<Point> weights = weights_of(offsets);
    for (std::size_t k = 0; k < weights.size(); ++k) neighborhood.stencil[k].weight = weights[k];
    return weights.size() == offsets.size();
  };
  if (model.limiter == Limiter::None && fits(2, quadratic_fit_weights)) return;
  fits(1, plane_fit_weights);
}

void Averaging::use_elevations(const std::vector<Volume>& volumes) {
  for (std::size_t i = 0; i < volumes.size(); ++i) elevations[i] = volumes[i].elevation;
  for (AveragedNeighborhood& M : neighborhoods) {
    double excess = 0;
    for (std::size_t m = 0; m < M.members.size(); ++m) {
      const int i = M.members[m];
      excess += M.shares[m] * fractions[i] * (elevations[i] - elevations[M.anchor]);
    }
    M.elevation = elevations[M.anchor] + excess;
    for (const auto& near : M.surroundings) M.is_level &= elevations[near.volume] == M.elevation;
  }
}

void Averaging::average(const Pass& pass) {
  for (AveragedNeighborhood& M : neighborhoods) {
    if (medium_ != nullptr) medium_->survey(*this, M, pass.state);
    for (int c = 0; c < model.components; ++c) {
      // Differences from one member keep a constant exactly constant.
      const double anchor = pass.state(M.anchor, c);
      double excess = 0;
      double update = 0;
      for (std::size_t m = 0; m < M.members.size(); ++m) {
        const int i = M.members[m];
        excess += M.shares[m] * fractions[i] * (pass.state(i, c) - anchor);
        update += M.shares[m] * pass.balance(i, c);
      }
      M.mean_state[c] = anchor + excess;
      M.mean_update[c] = update;
      for (std::size_t m = 0; m < M.members.size(); ++m) {
        const int i = M.members[m];
        M.flattening(m, c) = ((anchor - pass.state(i, c)) + excess) - rise(M, i, c);
        M.srd_change(m, c) = update + M.flattening(m, c);
      }
    }
  }
  if (model.order == 1 || !pass.has_slopes) return;
  for (AveragedNeighborhood& M : neighborhoods) {
    if (!M.is_rough) add_slopes(M, pass);
  }
}

/// Whether U^n_i + change(member, component) is admissible for every member.
template <class Change>
bool Averaging::admits(const AveragedNeighborhood& M, const Pass& pass, const Change& change) {
  for (std::size_t m = 0; model.admissible && m < M.members.size(); ++m) {
    for (std::size_t c = 0; c < trial_.size(); ++c) {
      trial_[c] = pass.state(M.members[m], c) + change(m, c);
    }
    if (!model.admissible(trial_)) return false;
  }
  return true;
}

/// Adds the limited slope of Q_j[U*] to srd_change.
void Averaging::add_slopes(AveragedNeighborhood& neighborhood, const Pass& pass) {
  for (int c = 0; c < model.components; ++c) {
    Point slope;
    Bounds bounds;
    for (const auto& [source, weight] : neighborhood.stencil) {
      const int k = source.volume;
      const double sign = source.reflection.sign_of(c, model.has_momentum);
      const auto* other = is_small(k) ? &neighborhoods[representative_[k]] : nullptr;
      double difference = sign * (other != nullptr ? other->mean_state[c] : pass.state(k, c)) -
                          neighborhood.mean_state[c];
      const double elevation = other != nullptr ? other->elevation : elevations[k];
      if (c == 0) difference += neighborhood.leveling * (elevation - neighborhood.elevation);
      difference +=
          sign * (other != nullptr ? other->mean_update[c] : pass.balance(k, c) / fractions[k]) -
          neighborhood.mean_update[c];
      slope = slope + difference * weight;
      bounds.include(difference);
    }
    // A sliver's centroid marks one end of its neighborhood, and none marks the other. With the
    // slope unbounded there, the next step would overshoot. So both ends get the tighter bound.
    const double leeway = std::min(bounds.above, -bounds.below);
    slopes_[c] = model.limiter == Limiter::None
                     ? slope
                     : Bounds{-leeway, leeway}.limit(slope, neighborhood.offsets);
  }
  // Density and pressure are concave, so if twice the slope is admissible they keep half their
  // mean.
  const auto with_twice_the_slope = [&](std::size_t m, std::size_t c) {
    return neighborhood.srd_change(m, c) + 2 * dot(slopes_[c], neighborhood.offsets[m]);
  };
  if (!admits(neighborhood, pass, with_twice_the_slope)) return;
  for (std::size_t m = 0; m < neighborhood.members.size(); ++m) {
    for (int c = 0; c < model.components; ++c) {
      neighborhood.srd_change(m, c) += dot(slopes_[c], neighborhood.offsets[m]);
    }
  }
}

void Averaging::keep_admissible(AveragedNeighborhood& M, const Pass& pass) {
  const bool by_medium = medium_ != nullptr && medium_->override_change(*this, M, pass);
  M.is_overridden = by_medium || !admits(M, pass, M.change);
  if (M.is_overridden) std::fill(M.s.begin(), M.s.end(), 1);
  for (std::size_t m = 0; M.is_overridden && !by_medium && m < M.members.size(); ++m) {
    for (std::size_t c = 0; c < trial_.size(); ++c) {
      M.change(m, c) = (M.mean_state[c] - pass.state(M.members[m], c)) + M.mean_update[c];
    }
  }
}

void Averaging::add_changes(std::span<double> next) const {
  const std::size_t n = model.components;
  for (const AveragedNeighborhood& M : neighborhoods) {
    for (std::size_t m = 0; m < M.members.size(); ++m) {
      for (std::size_t c = 0; c < n; ++c)
        next[M.members[m] * n + c] += M.weights[m] * M.change(m, c);
    }
  }
}

void Averaging::add_own_updates(const Pass& pass, std::span<double> next) const {
  for (std::size_t k = 0; k < next.size(); ++k) next[k] += own_shares_[k] * pass.balance.values[k];
}

}  // namespace umsrd
