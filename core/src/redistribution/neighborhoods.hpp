// Which volumes each small volume is averaged with, and with what weights.
#pragma once

#include <vector>

#include "numerics/block.hpp"
#include "umsrd/redistribution.hpp"

namespace umsrd {

/// Sizes this near the target have reached it, so that rounding cannot tell mirror images apart.
inline constexpr double kFractionSlack = 1e-12;

inline bool is_short_of(double size, double target) {
  return size < target - kFractionSlack;
}

/// Grows a neighborhood round each small volume until it reaches the target. A sealed pocket that
/// is smaller than the target becomes a single neighborhood. The weights are left empty.
std::vector<Neighborhood> choose_neighborhoods(const std::vector<Volume>& volumes,
                                               const RedistributionOptions& options);

/// Gives the neighborhoods their weights. Weights::Merge first unites those that overlap.
std::vector<Neighborhood> weigh(const std::vector<Neighborhood>& chosen,
                                const std::vector<Volume>& volumes,
                                const RedistributionOptions& options);

enum class Images { Without, With };

inline std::vector<Nearby<int>> connected_block(const std::vector<Volume>& volumes, int center,
                                                std::array<int, 2> reach,
                                                Images images = Images::Without) {
  using Links = std::span<const Link>;
  return connected_block(
      center, reach, [&](int volume) { return Links(volumes[volume].links); },
      [&](int volume) { return images == Images::With ? volumes[volume].mirrors : Links(); });
}

}  // namespace umsrd
