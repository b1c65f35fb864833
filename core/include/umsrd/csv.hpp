// CSV output: a header, then rows whose numbers read back to the same doubles.
#pragma once

#include <functional>
#include <string>
#include <vector>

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

/// The same with further columns, of s, fraction and the derived fields. A volume's s is the
/// largest among its neighborhoods in the latest step. Throws InputError for another name, before
/// it writes.
void write_csv(const Simulation& simulation, const std::vector<std::string>& further,
               const LineWriter& write);

/// Simulation::history_row(), after a header if one is asked for.
void write_history_csv(const Simulation& simulation, bool has_header, const LineWriter& write);

/// A row per wall face: solid, x, y, length, normal_x, normal_y and the fields.
void write_walls_csv(const Simulation& simulation, const LineWriter& write);

/// A row per point of each series, or per fluid cell of an image.
void write_csv(const Panel& panel, const LineWriter& write);

}  // namespace umsrd
