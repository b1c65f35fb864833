#include "files.hpp"

#include <cerrno>
#include <fstream>
#include <iostream>
#include <sstream>
#include <system_error>

namespace umsrd::command {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail_to_be(const char* participle, const fs::path& path,
                             std::error_code cause = {errno, std::generic_category()}) {
  throw InputError(path.string(), std::string("cannot be ") + participle + ": " + cause.message());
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
  const bool is_folder = fs::is_directory(source, ignored);
  const bool is_file = !is_folder && fs::exists(source, ignored);
  if (!is_file && source.find_first_of("./\\") == std::string::npos) {
    return std::string(preset_text(source));
  }
  if (is_folder) fail_to_be("read", source, std::make_error_code(std::errc::is_a_directory));
  std::ifstream file(source, std::ios::binary);
  if (!file) fail_to_be("read", source);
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

void check_writable(const fs::path& path) {
  std::error_code ignored;
  const bool existed = fs::exists(fs::symlink_status(path, ignored));
  if (!std::ofstream(path, std::ios::app)) fail_to_be("written", path);
  if (!existed) fs::remove(path, ignored);
}

void write_file(const fs::path& path, const std::function<void(std::ostream&)>& write) {
  std::ofstream file(path, std::ios::binary);
  if (!file) fail_to_be("written", path);
  write(file);
  file.close();
  if (!file) fail_to_be("written", path);
}

void make_folder(const fs::path& path) {
  std::error_code error;
  fs::create_directories(path, error);
  if (error) fail_to_be("made a folder", path, error);
}

}  // namespace umsrd::command
