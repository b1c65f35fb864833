// CSV output: a header, then rows whose numbers read back to the same doubles.
#pragma once

#include <functional>
#include <string>

#include "umsrd/simulation.hpp"
#include "umsrd/study.hpp"

namespace umsrd {

class CsvRow {
 public:
  CsvRow& add(double value);
  /// Text is quoted where need be, and marked so that no spreadsheet takes it for a formula.
  CsvRow& add(std::string text);

  /// The row, with its line ending.
  [[nodiscard]] std::string line() const { return text_ + '\n'; }

 private:
  std::string& next_cell();

  std::string text_;
  const char* separator_ = "";
};

/// Takes a table line by line, since a large grid's would not fit in memory.
using LineWriter = std::function<void(const std::string& line)>;

/// A row per control volume: x, y (in 2D), volume and the fields.
void write_csv(const Simulation& simulation, const LineWriter& write);

/// A row per wall face: solid, x, y, length, normal_x, normal_y and the fields.
void write_walls_csv(const Simulation& simulation, const LineWriter& write);

/// A row per point of each series, or per fluid cell of an image.
void write_csv(const Panel& panel, const LineWriter& write);

}  // namespace umsrd
