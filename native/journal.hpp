#pragma once

#include <string>
#include <vector>

namespace umsrd::command {

/// A file that grows by whole lines. Each is written before append() returns, and a line that an
/// interruption left unfinished is dropped. Several processes may append at once.
class Journal {
 public:
  /// Creates the file with `header`, or checks that it begins with it. Throws InputError.
  Journal(std::string path, const std::string& header);
  Journal(const Journal&) = delete;
  Journal& operator=(const Journal&) = delete;
  ~Journal();

  /// The lines that followed the header when it was opened.
  [[nodiscard]] const std::vector<std::string>& earlier_lines() const { return earlier_lines_; }

  /// `line` ends with a newline.
  void append(const std::string& line);

 private:
  void check(bool succeeded) const;
  void drop_unfinished_line();

  std::string path_;
  int descriptor_;
  std::vector<std::string> earlier_lines_;
};

}  // namespace umsrd::command
