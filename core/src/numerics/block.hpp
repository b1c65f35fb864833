#pragma once

#include <algorithm>
#include <array>
#include <cstdlib>
#include <vector>

#include "umsrd/point.hpp"

namespace umsrd {

/// A volume as seen from the center of a block.
template <class Index>
struct Nearby {
  Index volume{};
  std::array<int, 2> offset{};  ///< In cells.
  Point displacement{};         ///< Between centroids, in cell widths.
  int hops = 0;
};

/// The volumes that can be reached from `center`, which comes first, through open faces without
/// leaving the block that extends `reach` cells along each axis. Links without a step count hops.
template <class Index, class LinksOf>
std::vector<Nearby<Index>> connected_block(Index center, std::array<int, 2> reach,
                                           const LinksOf& links_of) {
  std::vector<Nearby<Index>> block{{center}};
  for (std::size_t next = 0; next < block.size(); ++next) {
    const auto from = block[next];
    for (const auto& link : links_of(from.volume)) {
      const Nearby<Index> to{link.neighbor,
                             {from.offset[0] + link.step[0], from.offset[1] + link.step[1]},
                             from.displacement + link.displacement,
                             from.hops + 1};
      const bool inside = link.step == std::array{0, 0} ? to.hops <= std::max(reach[0], reach[1])
                                                        : std::abs(to.offset[0]) <= reach[0] &&
                                                              std::abs(to.offset[1]) <= reach[1];
      const auto is_same = [&](const auto& known) { return known.volume == to.volume; };
      if (inside && std::none_of(block.begin(), block.end(), is_same)) block.push_back(to);
    }
  }
  return block;
}

}  // namespace umsrd
