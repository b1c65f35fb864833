// The rows of a tile that a kernel keeps in the cache.
#pragma once

#include <array>

#include "numerics/pack.hpp"
#include "scheme/interior/tiles.hpp"

/// A loop of a kernel. Compiled on its own, it has all the registers, and one copy serves each use.
#define UMSRD_LOOP __attribute__((noinline, flatten))

namespace umsrd {

/// `Count` values in each cell of a row, or on each face. Columns count from the tile's first.
template <class T, int Count>
struct alignas(64) TileRow {
  static constexpr int kMargin = 8;  ///< Room for the columns left of the tile; keeps alignment.

  double values[Count][kMargin + kMostTileColumns + 2 * lanes::kPadding];

  template <class Lanes = T>
  [[nodiscard]] UMSRD_INLINE std::array<Lanes, Count> load(int column) const {
    std::array<Lanes, Count> pack{};
    for (int k = 0; k < Count; ++k) pack[k] = lanes::load<Lanes>(&values[k][kMargin + column]);
    return pack;
  }

  [[nodiscard]] UMSRD_INLINE std::array<double, Count> cell(int column) const {
    return load<double>(column);
  }

  template <class Lanes>
  UMSRD_INLINE void store(int column, const std::array<Lanes, Count>& pack) {
    for (int k = 0; k < Count; ++k) lanes::store(&values[k][kMargin + column], pack[k]);
  }
};

}  // namespace umsrd
