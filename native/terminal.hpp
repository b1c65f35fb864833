// Text for people to read.
#pragma once

#include <ostream>
#include <string>
#include <vector>

#include "umsrd/study.hpp"

namespace umsrd::command {

using Rows = std::vector<std::vector<std::string>>;

/// With spaces for control characters, so that a user's text cannot command the terminal.
std::string printable(std::string text);

/// To six significant digits.
std::string rounded(double value);

/// Indented, and aligned on the left.
void print_rows(std::ostream& out, const Rows& rows);

/// Its title and tables.
void print_report(std::ostream& out, const Report& report);

}  // namespace umsrd::command
