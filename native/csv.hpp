// CSV output: a header, then rows whose numbers read back to the same doubles.
#pragma once

#include <ostream>
#include <string>
#include <utility>

#include "umsrd/simulation.hpp"
#include "umsrd/study.hpp"

namespace umsrd::command {

/// One row, which ends when the object does.
class CsvRow {
 public:
  explicit CsvRow(std::ostream& out) : out_(out) {}
  CsvRow(const CsvRow&) = delete;
  CsvRow& operator=(const CsvRow&) = delete;
  ~CsvRow() { out_ << '\n'; }

  CsvRow& add(double value);
  CsvRow& add(std::string text);

 private:
  std::ostream& next_cell() { return out_ << std::exchange(separator_, ","); }

  std::ostream& out_;
  const char* separator_ = "";
};

/// A row per control volume: x, y (in 2D), volume and the fields.
void write_csv(std::ostream& out, const Simulation& simulation);
/// About how long that is, if most numbers need all their digits.
double csv_bytes(const Simulation& simulation);

/// A row per point of each series, or per fluid cell of an image.
void write_csv(std::ostream& out, const Panel& panel);

}  // namespace umsrd::command
