#include "files.hpp"

#include <cerrno>
#include <fstream>
#include <system_error>

namespace umsrd::command {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail_to_be(const char* participle, const fs::path& path,
                             std::error_code cause = {errno, std::generic_category()}) {
  throw InputError(path.string(), std::string("cannot be ") + participle + ": " + cause.message());
}

}  // namespace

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
