#include "problem/expression/raster.hpp"

#include <algorithm>
#include <cmath>

#include "problem/text.hpp"

namespace umsrd {

std::array<Point, 2> Raster::corners() const {
  const Point lower = file_->first_center - 0.5 * file_->spacing;
  return {lower, lower + Point{file_->columns * file_->spacing.x, file_->rows * file_->spacing.y}};
}

/// A model in a flume has small coordinates too. But it lies at the origin, and is not many times
/// as high as it is long, as heights in meters make a place that is measured in degrees.
std::optional<std::string> Raster::suspicion_of_degrees() const {
  const auto [lower, upper] = corners();
  const Point cell = file_->spacing;
  if (lower.x < -180 - cell.x || upper.x > 360 + cell.x || lower.y < -90 - cell.y ||
      upper.y > 90 + cell.y) {
    return {};
  }
  const double length = std::max(upper.x - lower.x, upper.y - lower.y);
  const bool is_steep = range()[1] - range()[0] > 10 * length;
  const bool is_remote = std::max({lower.x, -upper.x, lower.y, -upper.y}) > length;
  if (!is_steep && !(is_remote && std::max(cell.x, cell.y) < 0.1)) return {};
  return "the grid's coordinates look like degrees of longitude and latitude, but are taken as "
         "lengths in the unit of its heights. Project it to meters, for example with gdalwarp "
         "-t_srs";
}

std::optional<Point> Raster::place_of(Point at) const {
  constexpr double kEdge = 0.5 + 1e-6;  // half a cell, and the header's rounding
  const Point place{(at.x - file_->first_center.x) / file_->spacing.x,
                    (at.y - file_->first_center.y) / file_->spacing.y};
  const bool is_inside = place.x >= -kEdge && place.x <= file_->columns - 1 + kEdge &&
                         place.y >= -kEdge && place.y <= file_->rows - 1 + kEdge;
  return is_inside ? std::optional(place) : std::nullopt;
}

std::string Raster::explain_gap(Point at) const {
  const std::string gap =
      "has no data at x = " + format_number(at.x) + ", y = " + format_number(at.y);
  if (place_of(at))
    return gap + "; give no_data, the height of such places, or cover them with a solid";
  const auto [lower, upper] = corners();
  const std::optional<std::string> suspicion = suspicion_of_degrees();
  return gap + "; it reaches only from " + format_point(lower) + " to " + format_point(upper) +
         (suspicion ? "; " + *suspicion : "");
}

double Raster::operator()(Point at) const {
  const std::optional<Point> found = place_of(at);
  if (!found) return std::nan("");
  const Point place = *found;
  // A value whose weight is 0 is not read, as it may be missing.
  const auto between = [](double position, int count, const auto& value_at) {
    position = std::clamp(position, 0.0, count - 1.0);
    const int low = static_cast<int>(position);
    const double value = value_at(low);
    return position == low ? value : value + (position - low) * (value_at(low + 1) - value);
  };
  return between(place.y, file_->rows, [&](int row) {
    return between(place.x, file_->columns, [&](int column) {
      const double value =
          file_->values[static_cast<std::size_t>(file_->rows - 1 - row) * file_->columns + column];
      return std::isnan(value) ? no_data_.value_or(value) : value;
    });
  });
}

}  // namespace umsrd
