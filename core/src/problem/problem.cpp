#include "umsrd/problem.hpp"

#include <algorithm>
#include <cmath>

#include "problem/names.hpp"

namespace umsrd {
namespace {

/// A point on a grid line belongs to the cell above it, even if rounding puts it just below.
int cell_holding(double position, double lower, double upper, int cells) {
  const double spacing = (upper - lower) / cells;
  const double index = std::floor((position - lower) / spacing + 1e-9);
  return static_cast<int>(std::clamp(index, 0.0, cells - 1.0));
}

}  // namespace

std::array<int, 2> Grid::locate(const SmallCell& cell) const {
  if (!cell.position) return {cell.index[0], dimension == 2 ? cell.index[1] : 0};
  return {cell_holding(cell.position->x, lower.x, upper.x, cells[0]),
          dimension == 2 ? cell_holding(cell.position->y, lower.y, upper.y, cells[1]) : 0};
}

std::string_view name_of(Stabilizer stabilizer) {
  return spell(stabilizer, stabilizer_names);
}

}  // namespace umsrd
