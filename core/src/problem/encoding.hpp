// The one place where the bytes of a file become text.
#pragma once

#include <string>
#include <string_view>

#include "umsrd/problem.hpp"

namespace umsrd {

/// UTF-8, UTF-16 or UTF-32 as UTF-8, with no byte-order mark and with "\n" for each line end.
/// The letters of a legacy code page pass through: they do no harm in a comment.
/// Throws InputError if the file is too large, or is not text.
std::string decode_text(std::string_view bytes, std::size_t most_bytes = max_file_bytes);

}  // namespace umsrd
