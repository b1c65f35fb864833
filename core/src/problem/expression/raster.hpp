// Heights on a regular grid, and between its points.
#pragma once

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "problem/expression/raster_file.hpp"

namespace umsrd {

/// Copies share their heights.
class Raster {
 public:
  /// Throws InputError at `key`, with the line. Cells with no data take the value `no_data`.
  Raster(std::string_view text, const std::string& key, std::optional<double> no_data = {})
      : file_(std::make_shared<RasterFile>(read_raster_file(text, key))), no_data_(no_data) {}

  /// Bilinear between the cells' centers, and constant out to the raster's edge. NaN beyond that,
  /// and beside a cell with no data.
  [[nodiscard]] double operator()(Point at) const;
  /// Why there is no value at a place, and what to do about it.
  [[nodiscard]] std::string explain_gap(Point at) const;

  [[nodiscard]] std::optional<double> no_data() const { return no_data_; }
  void set_no_data(std::optional<double> height) { no_data_ = height; }
  /// The lower left and the upper right.
  [[nodiscard]] std::array<Point, 2> corners() const;
  /// The least and the greatest value of the cells that have data.
  [[nodiscard]] std::array<double, 2> range() const { return file_->range; }
  /// What to tell the user, if x and y seem to be longitude and latitude.
  [[nodiscard]] std::optional<std::string> suspicion_of_degrees() const;

 private:
  /// In cells, from the first center. Empty beyond the edge.
  [[nodiscard]] std::optional<Point> place_of(Point at) const;

  std::shared_ptr<const RasterFile> file_;
  std::optional<double> no_data_;
};

}  // namespace umsrd
