#pragma once

#include <chrono>
#include <filesystem>
#include <fstream>

#include "umsrd/simulation.hpp"

namespace umsrd::command {

/// What `umsrd run --history` writes. It grows as the run goes on, so that it can be watched.
class HistoryFile {
 public:
  /// Writes the header and the row of the start. Throws InputError.
  HistoryFile(std::filesystem::path path, const Simulation& simulation);

  /// Whether the file took the row.
  bool append(const Simulation& simulation) { return write(simulation, /*has_header=*/false); }
  /// Throws InputError if any row was lost.
  void finish();

 private:
  using Clock = std::chrono::steady_clock;

  bool write(const Simulation& simulation, bool has_header);
  std::ostream& out();

  std::filesystem::path path_;
  bool is_standard_;
  std::ofstream file_;
  int error_ = 0;  ///< The errno of the first failure.
  Clock::time_point next_flush_;
};

}  // namespace umsrd::command
