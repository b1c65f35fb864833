#include "history_file.hpp"

#include <cerrno>
#include <iostream>
#include <system_error>
#include <utility>

#include "files.hpp"
#include "umsrd/csv.hpp"

namespace umsrd::command {

HistoryFile::HistoryFile(std::filesystem::path path, const Simulation& simulation)
    : path_(std::move(path)), is_standard_(is_standard_output(path_)) {
  if (!is_standard_) file_.open(path_, std::ios::binary);
  if (!write(simulation, /*has_header=*/true)) finish();
}

std::ostream& HistoryFile::out() {
  return is_standard_ ? std::cout : file_;
}

bool HistoryFile::write(const Simulation& simulation, bool has_header) {
  write_history_csv(simulation, has_header, [&](const std::string& line) { out() << line; });
  if (Clock::now() >= next_flush_) {
    out().flush();
    next_flush_ = Clock::now() + std::chrono::milliseconds(200);
  }
  if (out().fail()) error_ = errno;
  return !out().fail();
}

void HistoryFile::finish() {
  if (!out().flush().fail()) return;
  const std::string cause = std::generic_category().message(error_ != 0 ? error_ : errno);
  throw InputError(path_.string(), "cannot be written: " + cause);
}

}  // namespace umsrd::command
