#include "problem_source.hpp"

#include <array>
#include <cerrno>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <system_error>
#include <utility>

namespace umsrd::command {
namespace {

[[noreturn]] void fail_to_read(const std::string& name,
                               std::error_code cause = {errno, std::generic_category()}) {
  throw InputError(name, "cannot be read: " + cause.message());
}

/// Stops soon after the limit, which the core then names: the input may be endless.
std::string read_bounded(std::istream& in, const std::string& name, std::size_t limit) {
  std::string bytes;
  std::array<char, 65536> block{};
  while (in && bytes.size() <= limit) {
    in.read(block.data(), block.size());
    bytes.append(block.data(), static_cast<std::size_t>(in.gcount()));
  }
  if (in.bad()) fail_to_read(name);
  return bytes;
}

std::string read_input_file(const std::filesystem::path& path, std::size_t limit) {
  std::error_code ignored;
  if (std::filesystem::is_directory(path, ignored)) {
    fail_to_read(path.string(), std::make_error_code(std::errc::is_a_directory));
  }
  std::ifstream file(path, std::ios::binary);
  if (!file) fail_to_read(path.string());
  return read_bounded(file, path.string(), limit);
}

std::string problem_bytes(const std::string& name) {
  if (name == "-") return read_bounded(std::cin, name, max_file_bytes);
  std::error_code ignored;
  const bool is_file =
      std::filesystem::exists(name, ignored) && !std::filesystem::is_directory(name, ignored);
  if (is_file || name.find_first_of("./\\") != std::string::npos)
    return read_input_file(name, max_file_bytes);
  return std::string(preset_text(name));
}

FileReader reader_beside(const std::string& name) {
  return [folder = std::filesystem::path(name).parent_path()](const std::string& file) {
    // A problem may come from anyone, and a pipe or a terminal would be waited on for ever.
    std::error_code ignored;
    if (std::filesystem::is_other(folder / file, ignored))
      throw InputError(file, "is not a regular file");
    if (!folder.empty() && !std::filesystem::exists(folder / file, ignored) &&
        std::filesystem::exists(file, ignored))
      throw InputError(file, "is looked for beside the problem file, in " + folder.string());
    return read_input_file(folder / file, max_table_bytes);
  };
}

/// A fault in the text as a whole has no key, so it gets the file's name.
template <class Read>
auto naming_file(const std::string& name, const Read& read) {
  try {
    return read();
  } catch (const InputError& error) {
    if (error.key().empty()) throw InputError(name, error.reason());
    throw;
  }
}

ProblemFile open_problem(const std::string& name) {
  const std::string bytes = problem_bytes(name);
  return naming_file(name, [&] { return ProblemFile(bytes, reader_beside(name)); });
}

}  // namespace

ProblemSource::ProblemSource(std::string name)
    : name_(std::move(name)), file_(open_problem(name_)) {}

Problem ProblemSource::load(const std::vector<std::string>& settings) const {
  return naming_file(name_, [&] { return file_.with(settings); });
}

}  // namespace umsrd::command
