#include "redistribution/averaging.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <unordered_map>
#include <utility>

#include "redistribution/leveling.hpp"
#include "redistribution/neighborhoods.hpp"
#include "redistribution/settling.hpp"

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

Averaging::Averaging(const std::vector<Volume>& volumes, const std::vector<Neighborhood>& weighted,
                     double target_fraction, StateModel state_model)
    : model(std::move(state_model)),
      own_weights(volumes.size(), 1),
      representative_(volumes.size(), -1),
      elevations_(volumes.size()),
      slopes_(model.components),
      trial_(model.components) {
  for (const Volume& volume : volumes) fractions.push_back(volume.fraction);
  std::vector<double> representative_weight(volumes.size());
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
      const bool is_small = is_short_of(fractions[i], target_fraction);
      own_weights[i] = is_small ? 0 : std::max(0.0, own_weights[i] - given.weights[m]);
      // A small volume whose own neighborhood was merged away takes the one it weighs most in.
      if (is_small && (m == 0 || given.weights[m] > representative_weight[i] + kFractionSlack)) {
        representative_[i] = static_cast<int>(neighborhoods.size());
        representative_weight[i] = m == 0 ? 1 : given.weights[m];
      }
    }
    for (const double weight : given.weights) neighborhood.shares.push_back(weight / size);
    neighborhood.mean_state = neighborhood.mean_update = neighborhood.displaced = trial_;
    neighborhood.displaced[0] = 1;
    neighborhood.flattening = neighborhood.srd_change = neighborhood.slope_terms =
        neighborhood.change = States(given.members.size(), model.components);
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
    std::set<std::pair<int, std::array<bool, 2>>> seen;
    for (std::size_t m = 0; m < neighborhood.members.size(); ++m) {
      for (const auto& near :
           connected_block(volumes, neighborhood.members[m], {reach, reach}, Images::With)) {
        const bool is_itself =
            near.reflection.is_none() && representative_[near.volume] == representative_[owner];
        if (is_itself || !seen.emplace(near.volume, near.reflection.along).second) continue;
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
  if (!fits(1, plane_fit_weights)) fits(2, plane_fit_weights);
}

void Averaging::use_elevations(const std::vector<Volume>& volumes) {
  uses_elevations_ = true;
  for (std::size_t i = 0; i < volumes.size(); ++i) elevations_[i] = volumes[i].elevation;
  for (AveragedNeighborhood& M : neighborhoods) {
    double excess = 0;
    for (std::size_t m = 0; m < M.members.size(); ++m) {
      const int i = M.members[m];
      excess += M.shares[m] * fractions[i] * (elevations_[i] - elevations_[M.anchor]);
    }
    M.elevation = elevations_[M.anchor] + excess;
    for (const int i : M.members)
      M.relief = std::max(M.relief, std::abs(elevations_[i] - M.elevation));
    if (model.has_depth) M.witnesses = witnesses_of(M, volumes, representative_);
  }
}

void Averaging::average(const Pass& pass) {
  for (AveragedNeighborhood& M : neighborhoods) {
    if (!M.witnesses.empty()) M.displaced[0] = leveling_of(M.witnesses, elevations_, pass.state);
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
      if (c > 0 && !M.witnesses.empty()) {
        M.displaced[c] =
            M.displaced[0] * carried_velocity(M.mean_state[0], M.mean_state[c], M.relief);
      }
      for (std::size_t m = 0; m < M.members.size(); ++m) {
        const int i = M.members[m];
        M.flattening(m, c) = ((anchor - pass.state(i, c)) + excess) - rise(M, i, c);
        M.srd_change(m, c) = update + M.flattening(m, c);
      }
    }
  }
  if (model.order == 1) return;
  for (AveragedNeighborhood& M : neighborhoods) {
    std::vector<double>& terms = M.slope_terms.values;
    std::fill(terms.begin(), terms.end(), 0);
    if (pass.has_slopes) add_slopes<true>(M, pass, M.slope_terms);
    for (std::size_t k = 0; k < terms.size(); ++k) M.srd_change.values[k] += terms[k];
  }
}

void Averaging::slope_flattening(const Pass& pass) {
  if (model.order == 1 || !pass.has_slopes) return;
  for (AveragedNeighborhood& M : neighborhoods) add_slopes<false>(M, pass, M.flattening);
}

/// Adds the limited slope of Q_j[U*], or else of Q_j[U^n], to each member's change.
template <bool Updated>
void Averaging::add_slopes(const AveragedNeighborhood& neighborhood, const Pass& pass,
                           States& changes) {
  // A slope of momentum from much deeper water would give a thin member any speed at all.
  const auto is_much_deeper = [&](const auto& term) {
    const int k = term.source.volume;
    const double depth =
        representative_[k] < 0 ? pass.state(k, 0) : neighborhoods[representative_[k]].mean_state[0];
    return kShoreDepth * depth > neighborhood.mean_state[0];
  };
  if (model.has_depth &&
      std::any_of(neighborhood.stencil.begin(), neighborhood.stencil.end(), is_much_deeper))
    return;
  for (int c = 0; c < model.components; ++c) {
    Point slope;
    Bounds bounds;
    for (const auto& [source, weight] : neighborhood.stencil) {
      const int k = source.volume;
      const double sign = source.reflection.sign_of(c, model.has_momentum);
      const auto* other = representative_[k] < 0 ? nullptr : &neighborhoods[representative_[k]];
      double difference = sign * (other != nullptr ? other->mean_state[c] : pass.state(k, c)) -
                          neighborhood.mean_state[c];
      difference +=
          neighborhood.displaced[c] *
          ((other != nullptr ? other->elevation : elevations_[k]) - neighborhood.elevation);
      if constexpr (Updated) {
        difference +=
            sign * (other != nullptr ? other->mean_update[c] : pass.balance(k, c) / fractions[k]) -
            neighborhood.mean_update[c];
      }
      slope = slope + difference * weight;
      bounds.include(difference);
    }
    slopes_[c] = model.limiter == Limiter::None ? slope : bounds.limit(slope, neighborhood.offsets);
  }
  if (model.admissible) shrink_inadmissible_slopes(neighborhood, Updated);
  for (std::size_t m = 0; m < neighborhood.members.size(); ++m) {
    for (int c = 0; c < model.components; ++c)
      changes(m, c) += dot(slopes_[c], neighborhood.offsets[m]);
  }
}

/// Scales all components' slopes back together until even twice the slope would leave every
/// member admissible. Density and pressure are concave, so they keep half their mean.
void Averaging::shrink_inadmissible_slopes(const AveragedNeighborhood& neighborhood, bool updated) {
  constexpr int kMostHalvings = 6;
  const auto are_admissible = [&] {
    for (std::size_t m = 0; m < neighborhood.members.size(); ++m) {
      for (std::size_t c = 0; c < slopes_.size(); ++c) {
        trial_[c] = neighborhood.mean_state[c] + (updated ? neighborhood.mean_update[c] : 0) +
                    2 * dot(slopes_[c], neighborhood.offsets[m]) -
                    rise(neighborhood, neighborhood.members[m], c);
      }
      if (!model.admissible(trial_)) return false;
    }
    return true;
  };
  for (int halving = 0; halving <= kMostHalvings && !are_admissible(); ++halving) {
    for (Point& slope : slopes_) slope = (halving < kMostHalvings ? 0.5 : 0) * slope;
  }
}

bool Averaging::keeps_admissible(const AveragedNeighborhood& M, const Pass& pass) {
  for (std::size_t m = 0; model.admissible && m < M.members.size(); ++m) {
    for (std::size_t c = 0; c < trial_.size(); ++c) {
      trial_[c] = pass.state(M.members[m], c) + M.change(m, c);
    }
    if (!model.admissible(trial_)) return false;
  }
  return true;
}

void Averaging::flatten_fully(AveragedNeighborhood& M, const Pass& pass, bool updated) {
  std::fill(M.s.begin(), M.s.end(), 1);
  M.change = updated ? M.srd_change : M.flattening;
  if (!uses_elevations_) return;
  if (model.has_depth && is_at_shore(M, pass)) return settle(*this, M, pass, updated);
  if (keeps_admissible(M, pass)) return;
  M.is_overridden = true;
  for (std::size_t m = 0; m < M.members.size(); ++m) {
    for (std::size_t c = 0; c < trial_.size(); ++c) {
      M.change(m, c) =
          (M.mean_state[c] - pass.state(M.members[m], c)) + (updated ? M.mean_update[c] : 0);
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
