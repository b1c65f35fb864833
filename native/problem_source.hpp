#pragma once

#include <string>
#include <vector>

#include "umsrd/problem.hpp"

namespace umsrd::command {

/// `source` is a problem file, "-" for standard input, or else the name of a preset.
std::string problem_text(const std::string& source);
Problem load_problem(const std::string& source, const std::vector<std::string>& settings);

}  // namespace umsrd::command
