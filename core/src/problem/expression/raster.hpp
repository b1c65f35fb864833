// Values on a regular grid, as in an ESRI ASCII file.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "umsrd/point.hpp"

namespace umsrd {

class Raster {
 public:
  /// Throws InputError at `key`, with the line.
  Raster(std::string_view text, const std::string& key);

  /// Bilinear between the cells' centers, and constant out to the raster's edge. NaN beyond that,
  /// and beside a cell with no data.
  [[nodiscard]] double operator()(Point at) const;

 private:
  int columns_ = 0;
  int rows_ = 0;
  Point first_center_;  ///< Of the lower left cell.
  Point spacing_;
  std::vector<double> values_;  ///< Row by row from the top.
};

}  // namespace umsrd
