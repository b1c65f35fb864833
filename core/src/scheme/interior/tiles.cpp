#include "scheme/interior/tiles.hpp"

#include <algorithm>
#include <cstdint>
#include <utility>

namespace umsrd {

std::vector<Tile> make_tiles(const Mesh& mesh, const ByBand<VolumeId>& band,
                             std::array<int, 2> most_cells) {
  // It goes by whole runs of cells, since a moving wall needs new tiles in every step.
  const auto tile_at = [&](int left, int right, int bottom, int top) {
    Tile tile{right, 0, {}};
    for (int row = bottom; row < top; ++row) {
      const int origin = value_of(mesh.cell_at(0, row));
      const CellKind* const kinds = mesh.kinds().data() + origin;
      auto next_in_band = std::lower_bound(band.begin(), band.end(), VolumeId{origin + left});
      for (int column = left; column < right; ++column) {
        const int band_column =
            next_in_band == band.end() ? right : std::min(right, value_of(*next_in_band) - origin);
        // The band lies round every solid, so a run between its cells is all solid or all fluid.
        if (column < band_column && kinds[column] != CellKind::Solid) {
          tile.spans.push_back({row, column, band_column});
          tile.first_column = std::min(tile.first_column, column);
        }
        column = band_column;
        if (column < right) ++next_in_band;
      }
    }
    for (RowSpan& span : tile.spans) {
      span.begin -= tile.first_column;
      span.end -= tile.first_column;
      tile.columns = std::max(tile.columns, span.end);
    }
    return tile;
  };

  // Even parts, so that the two cells beside a side of the box share a tile.
  const auto ends_along = [&](int axis) {
    const std::int64_t cells = mesh.lattice().cells[axis];
    const std::int64_t parts = (cells + most_cells[axis] - 1) / most_cells[axis];
    std::vector<int> ends;
    for (std::int64_t k = 0; k <= parts; ++k) ends.push_back(static_cast<int>(k * cells / parts));
    return ends;
  };
  const std::vector<int> columns = ends_along(0);
  const std::vector<int> rows = ends_along(1);
  std::vector<Tile> tiles;
  for (std::size_t j = 1; j < rows.size(); ++j) {
    for (std::size_t i = 1; i < columns.size(); ++i) {
      Tile tile = tile_at(columns[i - 1], columns[i], rows[j - 1], rows[j]);
      if (!tile.spans.empty()) tiles.push_back(std::move(tile));
    }
  }
  return tiles;
}

}  // namespace umsrd
