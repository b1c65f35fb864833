#include "problem/expression/raster.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "problem/expression/scanner.hpp"
#include "problem/text.hpp"
#include "umsrd/error.hpp"

namespace umsrd {
namespace {

/// The words of a text, with the line that each is on.
class RasterWords {
 public:
  RasterWords(std::string_view text, const std::string& key) : rest_(text), key_(key) { take(); }

  [[nodiscard]] std::string_view next() const { return word_; }

  std::string_view take() {
    const std::size_t start = std::min(rest_.find_first_not_of(" \t\n"), rest_.size());
    if (start < rest_.size()) line_ += std::count(rest_.begin(), rest_.begin() + start, '\n');
    rest_.remove_prefix(start);
    const std::string_view taken = word_;
    word_ = rest_.substr(0, rest_.find_first_of(" \t\n"));
    rest_.remove_prefix(word_.size());
    return taken;
  }

  /// Also takes "nan".
  double take_number() {
    const std::string word = lowercase(word_);
    const std::optional<double> number =
        word == "nan" || word == "-nan" ? std::nan("") : signed_number(word);
    if (!number || std::isinf(*number)) {
      fail("expected a number, found " + in_quotes(word_) +
           (word.find(',') != word.npos ? "; decimals take a point" : ""));
    }
    take();
    return *number;
  }

  [[noreturn]] void fail(const std::string& reason) const {
    throw InputError(key_, "line " + std::to_string(line_) + ": " + reason);
  }

 private:
  std::string_view rest_;
  std::string_view word_;
  std::ptrdiff_t line_ = 1;
  const std::string& key_;
};

std::map<std::string, double> read_raster_header(RasterWords& words) {
  const Names keys{"ncols",     "nrows",    "xllcorner", "yllcorner", "xllcenter",
                   "yllcenter", "cellsize", "dx",        "dy",        "nodata_value"};
  std::map<std::string, double> header;
  for (std::string name = lowercase(words.next()); name >= "a" && name != "nan";
       name = lowercase(words.next())) {
    if (std::count(keys.begin(), keys.end(), name) == 0) {
      words.fail(in_quotes(words.next()) + " is not a key of an ESRI ASCII grid; " +
                 suggest(name, keys));
    }
    if (header.count(name) > 0) words.fail(name + " is given twice");
    words.take();
    header[name] = words.take_number();
  }
  return header;
}

}  // namespace

Raster::Raster(std::string_view text, const std::string& key, std::optional<double> no_data)
    : no_data_(no_data) {
  RasterWords words(text, key);
  const std::map<std::string, double> header = read_raster_header(words);
  const auto given = [&](const std::string& name, const std::string& alternative) {
    const auto found = header.count(alternative) > 0 ? header.find(alternative) : header.find(name);
    if (found == header.end() || std::isnan(found->second)) words.fail("the header lacks " + name);
    return found->second;
  };
  const auto count = [&](const std::string& name) {
    const double value = given(name, name);
    if (value < 1 || value > 1e8 || value != std::floor(value))
      words.fail(name + " must be a whole number from 1 to 1e8");
    return static_cast<int>(value);
  };
  columns_ = count("ncols");
  rows_ = count("nrows");
  spacing_ = {given("cellsize", "dx"), given("cellsize", "dy")};
  if (!(spacing_.x > 0 && spacing_.y > 0)) words.fail("cellsize must be positive");
  first_center_ = {
      given("xllcorner", "xllcenter") + (header.count("xllcenter") > 0 ? 0 : spacing_.x / 2),
      given("yllcorner", "yllcenter") + (header.count("yllcenter") > 0 ? 0 : spacing_.y / 2)};

  for (const Point corner : corners()) {
    if (!std::isfinite(corner.x + corner.y))
      words.fail("the grid reaches too far for double precision");
  }

  const double mark = header.count("nodata_value") > 0 ? header.at("nodata_value") : -9999;
  bool has_data = false;
  const double expected = static_cast<double>(columns_) * rows_;
  while (!words.next().empty()) {
    if (static_cast<double>(values_.size()) == expected)
      words.fail("there are more values than ncols times nrows");
    const double value = words.take_number();
    // A mark such as -3.4028235e38 may be printed with other digits in the header.
    const bool is_missing = std::isnan(value) || value == mark ||
                            (std::abs(mark) > 1e30 && std::abs(value / mark - 1) < 1e-5);
    if (!is_missing && std::abs(value) > 1e100) words.fail("a height must lie within 1e100 of 0");
    has_data = has_data || !is_missing;
    values_.push_back(is_missing ? no_data.value_or(std::nan("")) : value);
  }
  if (static_cast<double>(values_.size()) < expected) {
    words.fail("the grid ends after " + std::to_string(values_.size()) + " of its " +
               format_number(expected) + " values");
  }
  if (!has_data) words.fail("no cell of the grid has data");
}

std::array<Point, 2> Raster::corners() const {
  const Point lower = first_center_ - 0.5 * spacing_;
  return {lower, lower + Point{columns_ * spacing_.x, rows_ * spacing_.y}};
}

std::array<double, 2> Raster::range() const {
  std::array range{std::nan(""), std::nan("")};
  for (const double value : values_)
    range = {std::fmin(range[0], value), std::fmax(range[1], value)};
  return range;
}

std::optional<Point> Raster::place_of(Point at) const {
  constexpr double kEdge = 0.5 + 1e-6;  // half a cell, and the header's rounding
  const Point place{(at.x - first_center_.x) / spacing_.x, (at.y - first_center_.y) / spacing_.y};
  const bool is_inside = place.x >= -kEdge && place.x <= columns_ - 1 + kEdge &&
                         place.y >= -kEdge && place.y <= rows_ - 1 + kEdge;
  return is_inside ? std::optional(place) : std::nullopt;
}

std::string Raster::explain_gap(Point at) const {
  const std::string gap =
      "has no data at x = " + format_number(at.x) + ", y = " + format_number(at.y);
  if (place_of(at))
    return gap + "; give no_data, the height of such places, or cover them with a solid";
  const auto [lower, upper] = corners();
  return gap + "; it reaches only from " + format_point(lower) + " to " + format_point(upper);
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
  return between(place.y, rows_, [&](int row) {
    return between(place.x, columns_, [&](int column) {
      return values_[static_cast<std::size_t>(rows_ - 1 - row) * columns_ + column];
    });
  });
}

}  // namespace umsrd
