// How far apart two results are.
#pragma once

#include "search/outcome.hpp"

namespace umsrd::search {

inline double change_between(const Recipe& recipe, const Parcels& a, const Parcels& b,
                             double Parcel::* quantity = &Parcel::amount) {
  return distance({recipe, a, quantity}, {recipe, b, quantity});
}

/// How far a run is from uniform data, at its start or its end.
inline double unevenness(const Recipe& recipe, const Outcome& outcome) {
  return std::max(change_between(recipe, outcome.first, outcome.last),
                  recipe.disturbance == Disturbance::None ? 0 : 0.1 * recipe.amplitude);
}

/// Friction or a solid can stop a stream within a step, and what flows in that step is then in
/// doubt.
inline double stopping_error(const Recipe& recipe) {
  const bool is_stopped = (recipe.manning > 0 && (recipe.fill == Fill::Lake || recipe.bumps > 0)) ||
                          !recipe.obstacles.empty();
  return is_stopped ? recipe.speed * recipe.spacing().x / (1 + recipe.speed) : 0;
}

/// The change in pressure or depth that a tenth of the cells exceed, as a share of that quantity.
inline double notable_change(const Recipe& recipe, const Parcels& a, const Parcels& b) {
  const auto quantity = recipe.fluid == Fluid::Gas ? &Parcel::level : &Parcel::amount;
  const CellMeans first(recipe, a, quantity);
  const CellMeans second(recipe, b, quantity);
  std::vector<double> changes;
  for (std::size_t i = 0; i < first.sizes.size(); ++i) {
    if (first.sizes[i] == 0) continue;
    changes.push_back(std::abs(first.values[i] - second.values[i]) /
                      std::max(second.values[i], 1.0));
  }
  std::sort(changes.begin(), changes.end());
  return changes[changes.size() * 9 / 10];
}

/// What each quarter of the box, along X, has gained.
inline std::array<double, 4> gains(const Recipe& recipe, const Outcome& outcome) {
  const CellMeans first(recipe, outcome.first, &Parcel::amount);
  const CellMeans last(recipe, outcome.last, &Parcel::amount);
  std::array<double, 4> gains{};
  for (int i = 0; i < std::ssize(first.sizes); ++i) {
    gains[4 * (i % recipe.cells[0]) / recipe.cells[0]] +=
        first.sizes[i] * (last.values[i] - first.values[i]) /
        (recipe.dimension == 2 ? recipe.width() : 1);
  }
  return gains;
}

}  // namespace umsrd::search
