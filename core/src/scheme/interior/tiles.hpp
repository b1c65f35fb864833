// The interior cells, those that are fluid and not in the band, in rectangles that suit the cache.
#pragma once

#include <vector>

#include "mesh/mesh.hpp"

namespace umsrd {

/// Interior cells side by side in a row. Columns count from the tile's first.
struct RowSpan {
  int row = 0;
  int begin = 0;
  int end = 0;
};

/// The bounding box of some spans, which are in order of rows.
struct Tile {
  int first_column = 0;
  int columns = 0;
  std::vector<RowSpan> spans;
};

inline constexpr int kMostTileColumns = 256;

std::vector<Tile> make_tiles(const Mesh& mesh, const ByBand<VolumeId>& band,
                             std::array<int, 2> most_cells);

}  // namespace umsrd
