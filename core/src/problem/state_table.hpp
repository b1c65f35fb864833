// What a StateTable holds.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "umsrd/state_table.hpp"

namespace umsrd {

struct StateTable::Contents {
  std::string text;
  std::string name;
  std::vector<std::string> columns;
  std::size_t header_line = 0;
  std::vector<std::size_t> lines;  ///< By row, counted from 1.
  std::vector<double> values;      ///< Row by row. NaN where a cell holds no number.

  [[nodiscard]] std::optional<std::size_t> find(std::string_view column) const;
  /// Throws InputError unless the column is there, with a finite number in every row.
  [[nodiscard]] std::size_t require(std::string_view column) const;
  [[nodiscard]] double at(std::size_t row, std::size_t column) const {
    return values[row * columns.size() + column];
  }
  [[noreturn]] void fail(std::size_t line, const std::string& reason) const;
};

}  // namespace umsrd
