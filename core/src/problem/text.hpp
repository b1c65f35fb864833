// Pieces of messages, and numbers as text. Nothing here depends on the locale.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "umsrd/point.hpp"

namespace umsrd {

using Names = std::vector<std::string_view>;

/// Few digits that read back to the same double.
std::string format_number(double value);

/// To so many significant digits, or to a whole number if it has more.
std::string format_rounded(double value, int digits);

/// "(1, 0.5)".
inline std::string format_point(Point point) {
  return "(" + format_number(point.x) + ", " + format_number(point.y) + ")";
}

/// A user's text in quotation marks, cut short if it is long.
std::string in_quotes(std::string_view text);

/// With A to Z in lower case.
std::string lowercase(std::string_view text);

/// The bytes in the blank that starts `text`, or 0. No-break and thin spaces come with pasted text.
std::size_t blank_length(std::string_view text);

/// Without spaces, tabs and line ends at either end.
std::string_view trimmed(std::string_view text);

/// The trimmed parts between separators, but for empty ones.
Names split_at(std::string_view text, std::string_view separators);

std::size_t character_count(std::string_view text);

/// "a, b or c".
std::string alternatives(const Names& names);

/// For a name that is not among `valid`: the nearest one if any is near, and otherwise all.
std::string suggest(std::string_view name, const Names& valid);

inline std::string suggest(std::string_view name, const std::vector<std::string>& valid) {
  return suggest(name, Names(valid.begin(), valid.end()));
}

/// Paths of values in a problem file: "grid.cells" and "grid.cells[0]".
std::string member_path(std::string_view parent, std::string_view key);
std::string item_path(std::string_view parent, std::size_t index);

constexpr bool is_digit(char c) {
  return c >= '0' && c <= '9';
}

/// Whether a byte of UTF-8 is the second or later one of its character.
constexpr bool continues_character(char c) {
  return (static_cast<unsigned char>(c) & 0xC0U) == 0x80U;
}

}  // namespace umsrd
