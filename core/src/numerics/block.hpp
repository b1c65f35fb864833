#pragma once

#include <algorithm>
#include <array>
#include <cstdlib>
#include <vector>

#include "umsrd/point.hpp"

namespace umsrd {

/// Whether a volume is seen as its mirror image, across a plane normal to each axis.
struct Reflection {
  std::array<bool, 2> along{};

  bool operator==(Reflection other) const {
    return along[0] == other.along[0] && along[1] == other.along[1];
  }
  [[nodiscard]] bool is_none() const { return !along[0] && !along[1]; }
  [[nodiscard]] int sign(int axis) const { return along[axis] ? -1 : 1; }
  [[nodiscard]] Point operator()(Point vector) const {
    return {sign(0) * vector.x, sign(1) * vector.y};
  }
  /// The sign that variable k takes, in a state whose variables 1 and 2 may be a vector.
  [[nodiscard]] double sign_of(std::size_t k, bool has_vector) const {
    return has_vector && (k == 1 || k == 2) && along[k - 1] ? -1 : 1;
  }
};

/// A volume, or its mirror image.
template <class Index>
struct Mirrored {
  Index volume{};
  Reflection reflection{};

  bool operator==(const Mirrored&) const = default;
};

/// A volume as seen from the center of a block.
template <class Index>
struct Nearby : Mirrored<Index> {
  std::array<int, 2> offset{};  ///< In cells.
  Point displacement{};         ///< Between centroids, in cell widths.
  int hops = 0;
};

/// The volumes that can be reached from `center`, which comes first, through open faces without
/// leaving the block that extends `reach` cells along each axis. Links without a step count hops.
/// The walk also passes through a volume's mirrors, to the images beyond.
///
/// Teeth much finer than the grid leave hundreds of slivers in a cell. If each had all the others
/// in its block, time and memory would grow with the square of their number. So past the center's
/// own neighbors, the walk stops when it has four volumes for each cell of the block.
template <class Index, class LinksOf, class MirrorsOf>
std::vector<Nearby<Index>> connected_block(Index center, std::array<int, 2> reach,
                                           const LinksOf& links_of, const MirrorsOf& mirrors_of) {
  const std::size_t most = 4 * (2 * reach[0] + 1) * (2 * reach[1] + 1);
  std::vector<Nearby<Index>> block;
  block.reserve(most / 4);
  block.push_back({{center}});
  for (std::size_t next = 0; next < block.size() && block.size() < most; ++next) {
    const auto from = block[next];
    const auto follow = [&](const auto& link, Mirrored<Index> image) {
      const std::array offset{from.offset[0] + from.reflection.sign(0) * link.step[0],
                              from.offset[1] + from.reflection.sign(1) * link.step[1]};
      const bool inside = link.step[0] == 0 && link.step[1] == 0
                              ? from.hops < std::max(reach[0], reach[1])
                              : std::abs(offset[0]) <= reach[0] && std::abs(offset[1]) <= reach[1];
      const auto is_same = [&](const Mirrored<Index>& known) { return known == image; };
      if (!inside || std::any_of(block.begin(), block.end(), is_same)) return;
      block.push_back(
          {image, offset, from.displacement + from.reflection(link.displacement), from.hops + 1});
    };
    for (const auto& link : links_of(from.volume)) {
      if (next > 0 && block.size() >= most) return block;
      follow(link, {link.neighbor, from.reflection});
    }
    for (const auto& mirror : mirrors_of(from.volume)) {
      Reflection beyond = from.reflection;
      beyond.along[mirror.step[0] != 0 ? 0 : 1] ^= true;
      follow(mirror, {from.volume, beyond});
    }
  }
  return block;
}

}  // namespace umsrd
