#include "problem_source.hpp"

#include <cerrno>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <sstream>
#include <system_error>

namespace umsrd::command {
namespace {

[[noreturn]] void fail_to_read(const std::string& name,
                               std::error_code cause = {errno, std::generic_category()}) {
  throw InputError(name, "cannot be read: " + cause.message());
}

std::string read_all(std::istream& in) {
  std::ostringstream text;
  text << in.rdbuf();
  return text.str();
}

}  // namespace

std::string problem_text(const std::string& source) {
  if (source == "-") return read_all(std::cin);

  std::error_code ignored;
  const bool is_folder = std::filesystem::is_directory(source, ignored);
  const bool is_file = !is_folder && std::filesystem::exists(source, ignored);
  if (!is_file && source.find_first_of("./\\") == std::string::npos) {
    return std::string(preset_text(source));
  }
  if (is_folder) fail_to_read(source, std::make_error_code(std::errc::is_a_directory));
  std::ifstream file(source, std::ios::binary);
  if (!file) fail_to_read(source);
  return read_all(file);
}

Problem load_problem(const std::string& source, const std::vector<std::string>& settings) {
  try {
    return parse_problem(problem_text(source), settings);
  } catch (const InputError& error) {
    // A fault in the text as a whole has no key to name.
    if (error.key().empty()) throw InputError(source, error.reason());
    throw;
  }
}

}  // namespace umsrd::command
