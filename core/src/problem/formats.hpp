// Tells the formats of files apart by their contents, also those that we do not read.
#pragma once

#include <optional>
#include <string_view>

#include "umsrd/error.hpp"

namespace umsrd {

enum class FileKind { Problem, Outline, Bed, State };

/// These take text that has been decoded.
bool is_svg(std::string_view text);
bool is_geojson(std::string_view text);

/// Empty for a table of points, and for whatever else has no sure sign of its kind.
std::optional<FileKind> kind_of_file(std::string_view bytes);

/// Throws InputError, with what to do, if the file is of another kind or in a format we do not
/// read.
void refuse_unless_of_kind(FileKind expected, std::string_view bytes);

/// Calls read(). If that fails because the file is something else, the refusal says what it is.
/// A file is judged only after it has failed, so no title can get a good one refused.
template <class Read>
auto read_as(FileKind expected, std::string_view bytes, const Read& read) {
  try {
    return read();
  } catch (const InputError&) {
    refuse_unless_of_kind(expected, bytes);
    throw;
  }
}

}  // namespace umsrd
