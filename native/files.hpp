// Writing files. A failure is an InputError that names the file and the cause.
#pragma once

#include <filesystem>
#include <functional>
#include <ostream>

namespace umsrd::command {

/// Whether the path leads to where standard output goes, as /dev/stdout does.
bool is_standard_output(const std::filesystem::path& path);

/// Whether it leads there, or to a device or a pipe. These are written as they are, not replaced.
bool is_stream(const std::filesystem::path& path);

/// These find a fault ahead of a long run, and leave any file that is there as it was.
void check_writable(const std::filesystem::path& path);
void check_free_space(const std::filesystem::path& path, double bytes);

/// A file is replaced whole or not at all, and keeps its permissions. A link to it stays a link.
void write_file(const std::filesystem::path& path, const std::function<void(std::ostream&)>& write);

void make_folder(const std::filesystem::path& path);

}  // namespace umsrd::command
