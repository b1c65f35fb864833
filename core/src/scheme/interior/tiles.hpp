// The plain cells, those that are fluid and not listed, in rectangles that suit the cache.
#pragma once

#include <vector>

#include "mesh/mesh.hpp"

namespace umsrd {

/// Plain cells side by side in a row. Columns count from the tile's first.
struct Run {
  int row = 0;
  int begin = 0;
  int end = 0;
};

/// The bounding box of some runs, which are in order of rows.
struct Tile {
  int first_column = 0;
  int columns = 0;
  std::vector<Run> runs;
};

inline constexpr int kMostTileColumns = 256;

std::vector<Tile> make_tiles(const Mesh& mesh, const std::vector<int>& listed,
                             std::array<int, 2> most_cells);

}  // namespace umsrd
