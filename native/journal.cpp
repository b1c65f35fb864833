#include "journal.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <cerrno>
#include <fstream>
#include <system_error>
#include <utility>

#include "umsrd/error.hpp"

namespace umsrd::command {
namespace {

/// Where the file system has no locks, a single process still works.
class FileLock {
 public:
  explicit FileLock(int descriptor) : descriptor_(descriptor) { flock(descriptor_, LOCK_EX); }
  FileLock(const FileLock&) = delete;
  FileLock& operator=(const FileLock&) = delete;
  ~FileLock() { flock(descriptor_, LOCK_UN); }

 private:
  int descriptor_;
};

}  // namespace

Journal::Journal(std::string path, const std::string& header)
    : path_(std::move(path)), descriptor_(open(path_.c_str(), O_RDWR | O_CREAT | O_APPEND, 0666)) {
  check(descriptor_ >= 0);
  const FileLock lock(descriptor_);
  std::string start(header.size(), '\0');
  const ssize_t length = pread(descriptor_, start.data(), start.size(), 0);
  check(length >= 0);
  start.resize(length);
  if (!header.starts_with(start)) {
    throw InputError(path_, "holds something other than this sweep; name another file");
  }
  if (start != header) append(header);
  std::ifstream file(path_, std::ios::binary);
  file.seekg(static_cast<std::streamoff>(header.size()));
  for (std::string line; std::getline(file, line) && !file.eof();) earlier_lines_.push_back(line);
}

Journal::~Journal() {
  close(descriptor_);
}

void Journal::append(const std::string& line) {
  const FileLock lock(descriptor_);
  drop_unfinished_line();
  for (std::size_t written = 0; written < line.size();) {
    const ssize_t count = write(descriptor_, line.data() + written, line.size() - written);
    check(count > 0);
    written += count;
  }
}

void Journal::drop_unfinished_line() {
  const off_t size = lseek(descriptor_, 0, SEEK_END);
  off_t end = size;
  for (char last = 0; end > 0; --end) {
    check(pread(descriptor_, &last, 1, end - 1) == 1);
    if (last == '\n') break;
  }
  if (end < size) check(ftruncate(descriptor_, end) == 0);
}

void Journal::check(bool succeeded) const {
  if (succeeded) return;
  throw InputError(path_, "cannot be written: " + std::generic_category().message(errno));
}

}  // namespace umsrd::command
