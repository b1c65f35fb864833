// The outlines, beds and tables that a problem names, each read and parsed only once.
#pragma once

#include <map>
#include <mutex>
#include <string>

#include "umsrd/problem.hpp"

namespace umsrd {

/// Safe to share among threads. All members throw InputError, which does not name the file.
class NamedFiles {
 public:
  struct Outline {
    Loops loops;
    std::size_t bytes = 0;  ///< Of its file.
  };

  explicit NamedFiles(FileReader read_file) : read_file_(std::move(read_file)) {}

  [[nodiscard]] bool can_open() const { return static_cast<bool>(read_file_); }
  const Outline& outline(const std::string& name);
  /// `given` is a name or, as in a saved problem, the text itself. Its cells may lack data.
  const Expression& bed(const std::string& given, const std::string& key);
  /// Likewise.
  const StateTable& table(const std::string& given);

  static bool is_name(const std::string& given) { return given.find('\n') == given.npos; }

 private:
  FileReader read_file_;
  std::mutex mutex_;
  std::map<std::string, Outline> outlines_;
  std::map<std::string, Expression> beds_;
  std::map<std::string, StateTable> tables_;
};

}  // namespace umsrd
