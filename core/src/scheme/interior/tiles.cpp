#include "scheme/interior/tiles.hpp"

#include <algorithm>
#include <utility>

namespace umsrd {

std::vector<Tile> make_tiles(const Mesh& mesh, const ByBand<VolumeId>& band,
                             std::array<int, 2> most_cells) {
  ByVolume<bool> is_in_band(mesh.id_count());
  for (const VolumeId id : band) is_in_band[id] = true;

  const auto tile_at = [&](int left, int bottom) {
    const int right = std::min(left + most_cells[0], mesh.columns());
    Tile tile{right, 0, {}};
    for (int row = bottom; row < std::min(bottom + most_cells[1], mesh.rows()); ++row) {
      for (int column = left; column < right; ++column) {
        const VolumeId id = first_volume(mesh.cell_at(column, row));
        if (!mesh.is_fluid(id) || is_in_band[id]) continue;
        if (tile.spans.empty() || tile.spans.back().row != row || tile.spans.back().end != column) {
          tile.spans.push_back({row, column, column});
        }
        ++tile.spans.back().end;
        tile.first_column = std::min(tile.first_column, column);
      }
    }
    for (RowSpan& span : tile.spans) {
      span.begin -= tile.first_column;
      span.end -= tile.first_column;
      tile.columns = std::max(tile.columns, span.end);
    }
    return tile;
  };

  std::vector<Tile> tiles;
  for (int bottom = 0; bottom < mesh.rows(); bottom += most_cells[1]) {
    for (int left = 0; left < mesh.columns(); left += most_cells[0]) {
      Tile tile = tile_at(left, bottom);
      if (!tile.spans.empty()) tiles.push_back(std::move(tile));
    }
  }
  return tiles;
}

}  // namespace umsrd
