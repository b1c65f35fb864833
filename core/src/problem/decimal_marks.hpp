// Tells whether the commas in a file's numbers are decimal marks.
#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>

#include "problem/expression/scanner.hpp"
#include "problem/text.hpp"

namespace umsrd {

/// A number in a file of data, which may have a decimal comma, or Fortran's exponent as in 1.0D-3.
inline std::optional<double> data_number(std::string_view field) {
  std::string text = lowercase(field);
  std::replace(text.begin(), text.end(), ',', '.');
  std::replace(text.begin(), text.end(), 'd', 'e');
  return signed_number(text);
}

class DecimalMarks {
 public:
  /// For each field that data_number() has read.
  void note(std::string_view number, std::size_t line) {
    if (number.find('.') != number.npos && point_line_ == 0) point_line_ = line;
    if (number.find(',') == number.npos) return;
    if (comma_line_ == 0) comma_line_ = line;
    comma_is_decimal_ = comma_is_decimal_ || !may_group_thousands(number);
  }

  /// Why the commas could be read in two ways, with the line.
  [[nodiscard]] std::optional<std::string> doubt() const {
    if (comma_line_ == 0 || (point_line_ == 0 && comma_is_decimal_)) return {};
    return "line " + std::to_string(comma_line_) +
           (point_line_ == 0
                ? ": the comma may mark decimals or thousands; write decimal points"
                : ": a number has a comma, but one on line " + std::to_string(point_line_) +
                      " has a point; write decimal points, and no other marks");
  }

 private:
  /// As in 1,250.
  static bool may_group_thousands(std::string_view number) {
    number.remove_prefix(number.find_first_of("0123456789,"));
    const std::size_t comma = number.find(',');
    return comma >= 1 && comma <= 3 && number.size() == comma + 4 && number[0] != '0' &&
           number.find_first_not_of("0123456789,") == number.npos;
  }

  std::size_t comma_line_ = 0;  ///< The first with a comma in a number.
  std::size_t point_line_ = 0;
  bool comma_is_decimal_ = false;
};

}  // namespace umsrd
