// Where a problem comes from. A failure is an InputError that names the file and the cause.
#pragma once

#include <string>
#include <vector>

#include "umsrd/problem.hpp"

namespace umsrd::command {

class ProblemSource {
 public:
  /// `name` is a problem file, "-" for standard input, or else the name of a preset.
  explicit ProblemSource(std::string name);

  /// Outlines and beds are looked for beside the problem file, or else in the current folder.
  [[nodiscard]] Problem load(const std::vector<std::string>& settings) const;

 private:
  std::string name_;
  ProblemFile file_;
};

}  // namespace umsrd::command
