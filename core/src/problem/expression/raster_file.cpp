#include "problem/expression/raster_file.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "problem/decimal_marks.hpp"
#include "umsrd/error.hpp"

namespace umsrd {
namespace {

/// Each key's spellings, after the one that stands for them. GeoClaw's xlower is a center.
constexpr std::pair<std::string_view, std::string_view> kRasterKeys[] = {
    {"ncols", "ncols"},
    {"ncols", "mx"},
    {"nrows", "nrows"},
    {"nrows", "my"},
    {"xllcorner", "xllcorner"},
    {"yllcorner", "yllcorner"},
    {"xllcenter", "xllcenter"},
    {"xllcenter", "xlower"},
    {"yllcenter", "yllcenter"},
    {"yllcenter", "ylower"},
    {"cellsize", "cellsize"},
    {"dx", "dx"},
    {"dy", "dy"},
    {"nodata_value", "nodata_value"},
    {"nodata_value", "nodataval"}};

/// Empty for a word that is no key.
std::string_view raster_key(std::string_view word) {
  const std::string name = lowercase(word);
  for (const auto& [key, spelling] : kRasterKeys) {
    if (name == spelling) return key;
  }
  return {};
}

/// How C, Windows, Python, R and GRASS print the lack of a number.
bool is_gap_word(std::string_view text) {
  const std::string word = lowercase(text.substr(text.find_first_of("+-") == 0 ? 1 : 0));
  const Names words{"nan", "nan(ind)", "inf", "infinity", "null", "none", "na", "*"};
  return std::count(words.begin(), words.end(), word) > 0 || word.starts_with("1.#") ||
         word.starts_with("1,#");
}

/// The data are often in single precision and the header's mark is not, or the other way round.
bool is_gap_mark(double value, double mark) {
  // A mark that no height comes near, such as -3.4028235e38, may also have lost digits in print.
  if (!(std::abs(mark) < 1e6)) return std::abs(value / mark - 1) < 1e-5;
  return std::abs(value) < 2e6 && static_cast<float>(value) == static_cast<float>(mark);
}

/// The words of a text, with the line that each is on.
class RasterWords {
 public:
  RasterWords(std::string_view text, const std::string& key) : rest_(text), key_(key) { take(); }

  [[nodiscard]] std::string_view next() const { return word_; }
  [[nodiscard]] bool is_at_value() const { return data_number(word_) || is_gap_word(word_); }

  /// The next word, and those after it on its line.
  [[nodiscard]] Names rest_of_line() const {
    Names words = split_at(rest_.substr(0, rest_.find('\n')), " \t");
    words.insert(words.begin(), word_);
    return words;
  }

  void take() {
    const std::size_t start = std::min(rest_.find_first_not_of(" \t\n"), rest_.size());
    if (start < rest_.size()) line_ += std::count(rest_.begin(), rest_.begin() + start, '\n');
    rest_.remove_prefix(start);
    word_ = rest_.substr(0, rest_.find_first_of(" \t\n"));
    rest_.remove_prefix(word_.size());
  }

  /// NaN for a word such as "null".
  double take_value() {
    // A comma at either end separates numbers, and marks no decimals.
    const bool is_listed = word_.starts_with(',') || word_.ends_with(',');
    const std::optional<double> number = is_listed ? std::nullopt : data_number(word_);
    if (number ? std::isinf(*number) : !is_gap_word(word_)) {
      fail("expected a number, found " + in_quotes(word_) +
           (word_.find_first_of(",;") != word_.npos ? "; put only spaces between numbers" : ""));
    }
    if (number) marks_.note(word_, line_);
    take();
    return number.value_or(std::nan(""));
  }

  void check_decimal_marks() const {
    if (const auto doubt = marks_.doubt()) throw InputError(key_, *doubt);
  }

  [[noreturn]] void fail(const std::string& reason) const {
    throw InputError(key_, "line " + std::to_string(line_) + ": " + reason);
  }

 private:
  std::string_view rest_;
  std::string_view word_;
  std::size_t line_ = 1;
  const std::string& key_;
  DecimalMarks marks_;
};

class RasterHeader {
 public:
  explicit RasterHeader(RasterWords& words) : words_(words) {
    if (words.is_at_value()) {
      while (read_values_and_key()) {
      }
    } else {
      while (!words.next().empty() && !words.is_at_value() && read_key_and_values()) {
      }
    }
  }

  [[nodiscard]] int count(std::string_view key) const {
    const double value = given(key, key);
    if (value < 1 || value > 1e8 || value != std::floor(value))
      words_.fail(std::string(key) + " must be a whole number from 1 to 1e8");
    return static_cast<int>(value);
  }

  [[nodiscard]] Point spacing() const {
    const Point spacing{given("cellsize", "dx"), given("cellsize", "dy")};
    if (!(spacing.x > 0 && spacing.y > 0)) words_.fail("cellsize must be positive");
    return spacing;
  }

  [[nodiscard]] Point first_center() const {
    return {
        given("xllcorner", "xllcenter") + (values_.count("xllcenter") > 0 ? 0 : spacing().x / 2),
        given("yllcorner", "yllcenter") + (values_.count("yllcenter") > 0 ? 0 : spacing().y / 2)};
  }

  [[nodiscard]] double gap_mark() const {
    return values_.count("nodata_value") > 0 ? values_.at("nodata_value") : -9999;
  }

 private:
  /// Such as "cellsize 10". False at the first row of heights, if that begins with a fault.
  bool read_key_and_values() {
    const Names line = words_.rest_of_line();
    if (lowercase(line[0]) < "a") return false;
    const std::string_view key = new_key(line[0]);
    words_.take();
    read_values(key, line.size() == 3 && data_number(line[2]));
    return true;
  }

  /// Such as "10 cellsize", and perhaps a remark. False at the first row of heights.
  bool read_values_and_key() {
    const Names line = words_.rest_of_line();
    const std::size_t values = line.size() > 2 && data_number(line[1]) ? 2 : 1;
    if (line.size() <= values || data_number(line[values]) || is_gap_word(line[values]))
      return false;
    read_values(new_key(line[values]), values == 2);
    for (std::size_t k = values; k < line.size(); ++k) words_.take();
    return true;
  }

  [[nodiscard]] std::string_view new_key(std::string_view word) const {
    const std::string_view key = raster_key(word);
    if (key.empty()) {
      Names spellings;
      for (const auto& entry : kRasterKeys) spellings.push_back(entry.second);
      words_.fail(in_quotes(word) + " is not a key of an ESRI ASCII grid; " +
                  suggest(lowercase(word), spellings));
    }
    if (values_.count(key) > 0) words_.fail(lowercase(word) + " is given twice");
    return key;
  }

  /// A second cell size is that along y.
  void read_values(std::string_view key, bool has_two) {
    if (has_two && key != "cellsize" && key != "dx")
      words_.fail(std::string(key) + " takes one number");
    values_[key] = words_.take_value();
    if (has_two) values_[new_key("dy")] = words_.take_value();
  }

  [[nodiscard]] double given(std::string_view key, std::string_view alternative) const {
    const auto found = values_.find(values_.count(alternative) > 0 ? alternative : key);
    if (found == values_.end() || std::isnan(found->second))
      words_.fail("the header lacks " + std::string(key));
    return found->second;
  }

  RasterWords& words_;
  std::map<std::string_view, double> values_;
};

}  // namespace

RasterFile read_raster_file(std::string_view text, const std::string& key) {
  if (trimmed(text).empty()) throw InputError(key, "the file is empty");
  RasterWords words(text, key);
  const RasterHeader header(words);
  RasterFile grid{header.count("ncols"), header.count("nrows"), header.first_center(),
                  header.spacing()};
  const Point size{grid.columns * grid.spacing.x, grid.rows * grid.spacing.y};
  const Point lower = grid.first_center - 0.5 * grid.spacing;
  for (const Point corner : {lower, lower + size}) {
    if (!std::isfinite(corner.x + corner.y))
      words.fail("the grid reaches too far for double precision");
  }

  const double mark = header.gap_mark();
  auto& [lowest, highest] = grid.range = {std::nan(""), std::nan("")};
  const double expected = static_cast<double>(grid.columns) * grid.rows;
  while (!words.next().empty()) {
    if (static_cast<double>(grid.values.size()) == expected)
      words.fail("there are more values than ncols times nrows");
    const double value = words.take_value();
    const bool is_missing = std::isnan(value) || is_gap_mark(value, mark);
    if (!is_missing && std::abs(value) > 1e100) words.fail("a height must lie within 1e100 of 0");
    grid.values.push_back(is_missing ? std::nan("") : value);
    lowest = std::fmin(lowest, grid.values.back());
    highest = std::fmax(highest, grid.values.back());
  }
  if (static_cast<double>(grid.values.size()) < expected) {
    words.fail("the grid ends after " + std::to_string(grid.values.size()) + " of its " +
               format_number(expected) + " values");
  }
  words.check_decimal_marks();
  if (std::isnan(lowest)) words.fail("no cell of the grid has data");
  return grid;
}

bool starts_as_raster(std::string_view text) {
  const Names words = split_at(trimmed(text).substr(0, 200), " \t\n");
  const auto is_count = [&](std::size_t k) {
    return k < words.size() && (raster_key(words[k]) == "ncols" || raster_key(words[k]) == "nrows");
  };
  // "My wing" is the title of a table, so it takes both counts to tell.
  return (is_count(0) && (is_count(2) || words[0].size() > 2)) || (is_count(1) && is_count(3));
}

}  // namespace umsrd
