// Reading and writing files. A failure is an InputError that names the file and the cause.
#pragma once

#include <filesystem>
#include <functional>
#include <ostream>
#include <string>
#include <vector>

#include "umsrd/problem.hpp"

namespace umsrd::command {

/// Finds a bad path ahead of a long run, and leaves any file that is there as it was.
void check_writable(const std::filesystem::path& path);

void write_file(const std::filesystem::path& path, const std::function<void(std::ostream&)>& write);

void make_folder(const std::filesystem::path& path);

}  // namespace umsrd::command
