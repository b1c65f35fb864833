#include "scheme/interior/tiles.hpp"

#include <algorithm>
#include <utility>

namespace umsrd {

std::vector<Tile> make_tiles(const Mesh& mesh, const std::vector<int>& listed,
                             std::array<int, 2> most_cells) {
  std::vector<bool> is_listed(mesh.id_count());
  for (const int id : listed) is_listed[id] = true;

  const auto tile_at = [&](int left, int bottom) {
    const int right = std::min(left + most_cells[0], mesh.columns());
    Tile tile{right, 0, {}};
    for (int row = bottom; row < std::min(bottom + most_cells[1], mesh.rows()); ++row) {
      for (int column = left; column < right; ++column) {
        const int id = row * mesh.columns() + column;
        if (!mesh.is_fluid(id) || is_listed[id]) continue;
        if (tile.runs.empty() || tile.runs.back().row != row || tile.runs.back().end != column) {
          tile.runs.push_back({row, column, column});
        }
        ++tile.runs.back().end;
        tile.first_column = std::min(tile.first_column, column);
      }
    }
    for (Run& run : tile.runs) {
      run.begin -= tile.first_column;
      run.end -= tile.first_column;
      tile.columns = std::max(tile.columns, run.end);
    }
    return tile;
  };

  std::vector<Tile> tiles;
  for (int bottom = 0; bottom < mesh.rows(); bottom += most_cells[1]) {
    for (int left = 0; left < mesh.columns(); left += most_cells[0]) {
      Tile tile = tile_at(left, bottom);
      if (!tile.runs.empty()) tiles.push_back(std::move(tile));
    }
  }
  return tiles;
}

}  // namespace umsrd
