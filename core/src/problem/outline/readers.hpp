// The readers of outline files. Each takes decoded text, and throws InputError.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "umsrd/problem.hpp"

namespace umsrd {

struct TableRow {
  Point point;
  std::size_t line = 0;
};

struct PointTable {
  std::vector<TableRow> rows;
  double precision = 1;  ///< The unit of the finest digit that is printed.
};

PointTable read_table(std::string_view text);

enum class Crossings { Refuse, Keep };

/// Finds the order of the points, and where each loop ends.
Loops loops_in_table(PointTable table, Crossings crossings);

Loops read_svg(std::string_view text);
Loops read_geojson(std::string_view text);

[[noreturn]] inline void fail_on_line(std::size_t line, const std::string& reason) {
  throw InputError({}, "line " + std::to_string(line) + ": " + reason);
}

/// Calls read(), and adds the line to a refusal that has none.
template <class Read>
auto on_line(std::size_t line, const Read& read) {
  try {
    return read();
  } catch (const InputError& error) {
    if (error.reason().starts_with("line ")) throw;
    fail_on_line(line, error.reason());
  }
}

}  // namespace umsrd
