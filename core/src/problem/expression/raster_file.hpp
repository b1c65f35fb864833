// The text of a height grid: ESRI's ASCII format, also with the headers that GeoClaw writes.
#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "umsrd/point.hpp"

namespace umsrd {

struct RasterFile {
  int columns = 0;
  int rows = 0;
  Point first_center;  ///< Of the lower left cell.
  Point spacing;
  std::vector<double> values{};   ///< Row by row from the top. NaN where there is no data.
  std::array<double, 2> range{};  ///< The least and the greatest of the others.
};

/// Throws InputError at `key`, with the line.
RasterFile read_raster_file(std::string_view text, const std::string& key);

/// Whether a text begins as such a file does.
bool starts_as_raster(std::string_view text);

}  // namespace umsrd
