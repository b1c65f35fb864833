// Ctrl-C and SIGTERM. Either ends the process at once, leaving no temporary file, unless deferred.
#pragma once

#include <filesystem>
#include <string>

namespace umsrd::command {

/// From now on a signal only makes is_interrupted() true. Ctrl-C after that ends the process.
void defer_signals();
bool is_interrupted();

/// Ends the process by the signal that was deferred, if any, so that a shell's loop stops too.
void raise_deferred_signal();

/// A file to remove when the object goes, or if a signal ends the process first. One at a time.
class TemporaryName {
 public:
  explicit TemporaryName(const std::filesystem::path& folder);
  TemporaryName(const TemporaryName&) = delete;
  TemporaryName& operator=(const TemporaryName&) = delete;
  ~TemporaryName();

  [[nodiscard]] const char* path() const { return path_.c_str(); }

 private:
  std::string path_;
};

}  // namespace umsrd::command
