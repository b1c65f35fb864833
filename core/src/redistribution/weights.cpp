// The weight w_ij of volume i in the neighborhood of a small volume j. With N_i the number of
// neighborhoods that hold i, its own included, and alpha_t the target fraction, for i != j:
//
//   merge     1, after overlapping neighborhoods are united    the UM-SRD paper's experiments
//   original  1 / N_i                                          Berger and Giuliani 2021
//   weighted  beta_j / N_i                                     Giuliani et al. 2022
//   monotone  (1 - alpha_j / alpha_t) / (N_i - 1)              Berger and Giuliani 2024
//
// where beta_j = (alpha_t - alpha_j) / (the sum of the other members' alpha). A volume's weights
// add up to 1, which fixes w_ii and makes redistribution conservative.
//
// Where several slivers lean on one cell, monotone weights can leave a neighborhood a weighted
// volume far below the target, and it overshoots. We merge such a one with those that it overlaps.
#include <numeric>
#include <utility>

#include "numerics/assertion.hpp"
#include "redistribution/neighborhoods.hpp"

namespace umsrd {
namespace {

/// A neighborhood that has no weights yet. It may be several that have been merged.
struct Unweighted {
  std::vector<int> members;  ///< The first `owners` of them get the weight that others leave.
  std::size_t owners = 1;
  bool is_merged = false;
};

/// Merges each marked neighborhood with all that it overlaps.
std::vector<Unweighted> merge_marked(const std::vector<Unweighted>& unweighted,
                                     const std::vector<bool>& marked, std::size_t volume_count) {
  std::vector<std::size_t> parent(unweighted.size());
  std::iota(parent.begin(), parent.end(), 0);
  const auto root = [&](std::size_t k) {
    while (parent[k] != k) k = parent[k] = parent[parent[k]];
    return k;
  };
  const std::size_t nobody = unweighted.size();
  std::vector<std::size_t> claimant(volume_count, nobody);
  for (std::size_t k = 0; k < unweighted.size(); ++k) {
    for (const int i : unweighted[k].members) claimant[i] = marked[k] ? k : claimant[i];
  }
  for (std::size_t k = 0; k < unweighted.size(); ++k) {
    for (const int i : unweighted[k].members) {
      if (claimant[i] != nobody) parent[root(k)] = root(claimant[i]);
    }
  }

  std::vector<std::vector<std::size_t>> parts(unweighted.size());
  for (std::size_t k = 0; k < unweighted.size(); ++k) parts[root(k)].push_back(k);
  std::vector<Unweighted> merged;
  std::vector<std::size_t> placed_in(volume_count, nobody);
  for (std::size_t first = 0; first < unweighted.size(); ++first) {
    const std::vector<std::size_t>& part = parts[root(first)];
    if (part.front() != first) continue;
    Unweighted neighborhood{{}, 0, part.size() > 1 || marked[first] || unweighted[first].is_merged};
    const auto place = [&](int i) {
      if (std::exchange(placed_in[i], first) != first) neighborhood.members.push_back(i);
    };
    for (const std::size_t k : part) {
      std::for_each_n(unweighted[k].members.begin(), unweighted[k].owners, place);
    }
    neighborhood.owners = neighborhood.members.size();
    for (const std::size_t k : part) {
      std::for_each(unweighted[k].members.begin(), unweighted[k].members.end(), place);
    }
    merged.push_back(std::move(neighborhood));
  }
  return merged;
}

std::vector<Neighborhood> apply_formula(const std::vector<Unweighted>& unweighted,
                                        const std::vector<Volume>& volumes,
                                        const RedistributionOptions& options) {
  std::vector<int> overlap(volumes.size(), 1);  // N_i
  for (const Unweighted& neighborhood : unweighted) {
    for (std::size_t m = neighborhood.owners; m < neighborhood.members.size(); ++m)
      ++overlap[neighborhood.members[m]];
  }

  const double target = options.target_fraction;
  std::vector<Neighborhood> neighborhoods;
  std::vector<double> given_away(volumes.size());
  for (const Unweighted& neighborhood : unweighted) {
    const int j = neighborhood.members.front();
    const double shortfall = target - volumes[j].fraction;
    double others = 0;
    for (const int i : neighborhood.members) others += i == j ? 0 : volumes[i].fraction;
    const bool is_pocket = others < shortfall - 2 * kFractionSlack;

    const auto weight = [&](int i) {
      if (neighborhood.is_merged || is_pocket) return 1.0 / (overlap[i] - 1);
      if (options.weights == Weights::Original) return 1.0 / overlap[i];
      if (options.weights == Weights::Weighted) return shortfall / others / overlap[i];
      return shortfall / target / (overlap[i] - 1);
    };
    std::vector<double> weights(neighborhood.members.size());
    for (std::size_t m = neighborhood.owners; m < weights.size(); ++m) {
      weights[m] = weight(neighborhood.members[m]);
      given_away[neighborhood.members[m]] += weights[m];
    }
    neighborhoods.push_back({j, neighborhood.members, std::move(weights)});
  }
  for (std::size_t k = 0; k < unweighted.size(); ++k) {
    for (std::size_t m = 0; m < unweighted[k].owners; ++m) {
      neighborhoods[k].weights[m] = std::max(0.0, 1 - given_away[unweighted[k].members[m]]);
    }
  }
  // No volume gives away more than it has, so each one's weights add up to 1.
  UMSRD_ASSERT(std::all_of(given_away.begin(), given_away.end(),
                           [](double given) { return given >= 0 && given <= 1 + 1e-9; }));
  return neighborhoods;
}

/// Whether its weighted volume is short of a target that full weights would come nearer to.
bool is_starved(const Neighborhood& neighborhood, const std::vector<Volume>& volumes,
                double target) {
  double weighted = 0;
  double whole = 0;
  for (std::size_t m = 0; m < neighborhood.members.size(); ++m) {
    weighted += neighborhood.weights[m] * volumes[neighborhood.members[m]].fraction;
    whole += volumes[neighborhood.members[m]].fraction;
  }
  return weighted < std::min(target, whole) * (1 - kFractionSlack);
}

}  // namespace

std::vector<Neighborhood> weigh(const std::vector<Neighborhood>& chosen,
                                const std::vector<Volume>& volumes,
                                const RedistributionOptions& options) {
  std::vector<Unweighted> unweighted;
  unweighted.reserve(chosen.size());
  for (const Neighborhood& neighborhood : chosen) unweighted.push_back({neighborhood.members});
  std::vector<bool> marked(unweighted.size(), options.weights == Weights::Merge);
  while (true) {
    unweighted = merge_marked(unweighted, marked, volumes.size());
    std::vector<Neighborhood> neighborhoods = apply_formula(unweighted, volumes, options);
    if (options.weights != Weights::Monotone) return neighborhoods;
    marked.clear();
    for (const Neighborhood& neighborhood : neighborhoods) {
      marked.push_back(is_starved(neighborhood, volumes, options.target_fraction));
    }
    if (std::find(marked.begin(), marked.end(), true) == marked.end()) return neighborhoods;
  }
}

}  // namespace umsrd
