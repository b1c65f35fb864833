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
#include <numeric>
#include <utility>

#include "redistribution/neighborhoods.hpp"

namespace umsrd {
namespace {

std::vector<Neighborhood> unite(const std::vector<Neighborhood>& neighborhoods, int volume_count) {
  std::vector<int> parent(volume_count);
  std::iota(parent.begin(), parent.end(), 0);
  const auto root = [&](int volume) {
    while (parent[volume] != volume) volume = parent[volume] = parent[parent[volume]];
    return volume;
  };
  for (const Neighborhood& neighborhood : neighborhoods) {
    for (const int member : neighborhood.members) parent[root(member)] = root(neighborhood.owner);
  }

  std::vector<Neighborhood> united;
  std::vector<int> index_of_root(volume_count, -1);
  std::vector<bool> placed(volume_count);
  for (const Neighborhood& neighborhood : neighborhoods) {
    int& index = index_of_root[root(neighborhood.owner)];
    if (index < 0) {
      index = static_cast<int>(united.size());
      united.push_back({neighborhood.owner, {}, {}});
    }
    for (const int member : neighborhood.members) {
      if (!placed[member]) united[index].members.push_back(member);
      placed[member] = true;
    }
  }
  return united;
}

}  // namespace

std::vector<Neighborhood> weigh(std::vector<Neighborhood> neighborhoods,
                                const std::vector<Volume>& volumes,
                                const RedistributionOptions& options) {
  if (options.weights == Weights::Merge) {
    neighborhoods = unite(neighborhoods, static_cast<int>(volumes.size()));
  }
  std::vector<int> overlap(volumes.size(), 1);  // N_i
  for (const Neighborhood& neighborhood : neighborhoods) {
    for (const int i : neighborhood.members) overlap[i] += i == neighborhood.owner ? 0 : 1;
  }

  const double target = options.target_fraction;
  std::vector<double> given_away(volumes.size());
  for (Neighborhood& neighborhood : neighborhoods) {
    const int j = neighborhood.owner;
    const double shortfall = target - volumes[j].fraction;
    double others = 0;
    for (const int i : neighborhood.members) others += i == j ? 0 : volumes[i].fraction;
    const bool is_pocket = others < shortfall - 2 * kFractionSlack;

    const auto weight = [&](int i) {
      if (options.weights == Weights::Merge || is_pocket) return 1.0;
      if (options.weights == Weights::Original) return 1.0 / overlap[i];
      if (options.weights == Weights::Weighted) return shortfall / others / overlap[i];
      return shortfall / target / (overlap[i] - 1);
    };
    for (const int i : neighborhood.members) {
      neighborhood.weights.push_back(i == j ? 0 : weight(i));
      given_away[i] += neighborhood.weights.back();
    }
  }
  for (Neighborhood& neighborhood : neighborhoods) {
    neighborhood.weights.front() = std::max(0.0, 1 - given_away[neighborhood.owner]);
  }
  return neighborhoods;
}

}  // namespace umsrd
