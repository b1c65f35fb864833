#include "files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cmath>
#include <cstdio>
#include <fstream>
#include <iostream>
#include <string>
#include <system_error>

#include "signals.hpp"
#include "umsrd/error.hpp"

namespace umsrd::command {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail_to_write(const fs::path& path, const std::string& cause) {
  throw InputError(path.string(), "cannot be written: " + cause);
}

void require_written(bool succeeded, const fs::path& path) {
  if (!succeeded) fail_to_write(path, std::generic_category().message(errno));
}

/// A file that is open for writing.
class OpenFile {
 public:
  OpenFile(const char* name, int flags, const fs::path& shown)
      : descriptor_(open(name, O_WRONLY | flags, 0666)) {
    require_written(descriptor_ >= 0, shown);
  }
  OpenFile(const OpenFile&) = delete;
  OpenFile& operator=(const OpenFile&) = delete;
  ~OpenFile() { close(descriptor_); }

  [[nodiscard]] int descriptor() const { return descriptor_; }

 private:
  int descriptor_;
};

/// Where the path's links lead, whether or not a file is there yet.
fs::path link_target(const fs::path& path) {
  std::error_code error;
  const fs::file_status status = fs::status(path, error);
  if (!fs::status_known(status)) fail_to_write(path, error.message());  // A loop of links, say.
  if (fs::is_directory(status)) fail_to_write(path, "it is a folder");
  // Renaming would get round a file's being read-only.
  require_written(!fs::exists(status) || access(path.c_str(), W_OK) == 0, path);
  fs::path target = "." / path;
  while (fs::is_symlink(target, error)) target = target.parent_path() / fs::read_symlink(target);
  return target;
}

void write_through(const fs::path& name, const fs::path& shown,
                   const std::function<void(std::ostream&)>& write) {
  std::ofstream file(name, std::ios::binary);
  require_written(file.is_open(), shown);
  write(file);
  file.close();
  require_written(!file.fail(), shown);
}

std::string in_megabytes(double bytes) {
  return std::to_string(std::llround(bytes / 1e6)) + " MB";
}

}  // namespace

bool is_standard_output(const fs::path& path) {
  struct stat named{};
  struct stat output{};
  return stat(path.c_str(), &named) == 0 && fstat(STDOUT_FILENO, &output) == 0 &&
         named.st_dev == output.st_dev && named.st_ino == output.st_ino;
}

bool is_stream(const fs::path& path) {
  std::error_code ignored;
  return is_standard_output(path) || fs::is_other(path, ignored);
}

void check_writable(const fs::path& path) {
  if (is_standard_output(path)) return;
  const fs::path target = link_target(path);
  if (!is_stream(path)) {
    const TemporaryName name(target.parent_path());
    const OpenFile trial(name.path(), O_CREAT | O_EXCL, path);
  } else if (!fs::is_fifo(path)) {  // Opening and closing a pipe would send its reader away.
    const OpenFile device(path.c_str(), O_NONBLOCK | O_NOCTTY, path);
    require_written(write(device.descriptor(), "", 0) == 0, path);
  }
}

void check_free_space(const fs::path& path, double bytes) {
  if (is_stream(path)) return;
  std::error_code unknown;
  const fs::space_info space = fs::space(link_target(path).parent_path(), unknown);
  const auto available = static_cast<double>(space.available);
  if (unknown || space.capacity == 0 || bytes <= available) return;
  fail_to_write(path, "it needs about " + in_megabytes(bytes) + ", and the disk has " +
                          in_megabytes(available) + " free");
}

void write_file(const fs::path& path, const std::function<void(std::ostream&)>& write) {
  if (is_standard_output(path)) {
    write(std::cout);
    return require_written(!std::cout.flush().fail(), path);
  }
  if (is_stream(path)) return write_through(path, path, write);

  const fs::path target = link_target(path);
  const TemporaryName name(target.parent_path());
  const OpenFile file(name.path(), O_CREAT | O_EXCL, path);
  if (struct stat old{}; stat(target.c_str(), &old) == 0) {
    fchmod(file.descriptor(), old.st_mode & 0777U);
  }
  write_through(name.path(), path, write);
  // The data must be on the disk before the name is. Not every file system can promise that.
  require_written(fsync(file.descriptor()) == 0 || errno == EINVAL, path);
  require_written(std::rename(name.path(), target.c_str()) == 0, path);
}

void make_folder(const fs::path& path) {
  std::error_code error;
  fs::create_directories(path, error);
  if (error) throw InputError(path.string(), "cannot be made a folder: " + error.message());
}

}  // namespace umsrd::command
