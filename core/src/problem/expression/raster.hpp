// Values on a regular grid, as in an ESRI ASCII file.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "umsrd/point.hpp"

namespace umsrd {

class Raster {
 public:
  /// Throws InputError at `key`, with the line. Cells with no data take the value `no_data`.
  Raster(std::string_view text, const std::string& key, std::optional<double> no_data = {});

  /// Bilinear between the cells' centers, and constant out to the raster's edge. NaN beyond that,
  /// and beside a cell with no data.
  [[nodiscard]] double operator()(Point at) const;
  /// Why there is no value at a place, and what to do about it.
  [[nodiscard]] std::string explain_gap(Point at) const;

  [[nodiscard]] std::optional<double> no_data() const { return no_data_; }
  /// The lower left and the upper right.
  [[nodiscard]] std::array<Point, 2> corners() const;
  /// The least and the greatest value.
  [[nodiscard]] std::array<double, 2> range() const;

 private:
  /// In cells, from the first center. Empty beyond the edge.
  [[nodiscard]] std::optional<Point> place_of(Point at) const;

  std::optional<double> no_data_;
  int columns_ = 0;
  int rows_ = 0;
  Point first_center_;  ///< Of the lower left cell.
  Point spacing_;
  std::vector<double> values_;  ///< Row by row from the top.
};

}  // namespace umsrd
