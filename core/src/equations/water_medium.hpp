// What shallow water asks of the split blend: leveling, settling and pits. docs/rules.md has the
// reason for each.
#pragma once

#include <vector>

#include "redistribution/medium.hpp"

namespace umsrd {

/// For states that are a depth and then its momentum.
extern const Medium kWaterMedium;

/// A small volume whose bed is lower than most of its neighborhood's. At a shoreline it can be the
/// only wet member, and then it has nothing to share its update with. So as the sill, which is
/// that higher bed, falls dry, the fluxes cease to see it.
template <class Index>
struct Pit {
  Index volume{};
  double depth = 0;  ///< Of its bed below the sill.
  Index sill{};      ///< The member that has that bed.
};

/// Ascending. A neighborhood's sill is the level at which half of its weighted size is under water.
std::vector<Pit<int>> pits_of(const Averaging& averaging);

}  // namespace umsrd
