// Bounds on input, set above real use. docs/problem-files.md lists them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "umsrd/error.hpp"

namespace umsrd::limits {

/// WebAssembly, with its 32-bit addresses, has 4 GB at most.
inline constexpr bool is_32_bit = sizeof(void*) == 4;
inline constexpr std::int64_t cells = is_32_bit ? 2048 * 2048 : 8192 * 8192;
inline constexpr std::size_t solids = 1000;
inline constexpr std::size_t inputs = 20'000;
inline constexpr std::size_t gauges = 1000;
inline constexpr std::size_t vertices = 50'000;
inline constexpr std::size_t loops = 2000;
inline constexpr std::size_t outline_line_bytes = 2000;
inline constexpr std::size_t outline_title_lines = 1000;
inline constexpr std::size_t outline_depth = 64;  ///< Of the nesting in SVG and GeoJSON.
inline constexpr std::size_t svg_elements = 100'000;

// These bound the time and the memory that a document takes, whatever its keys mean.
inline constexpr int document_depth = 16;
inline constexpr std::size_t values = 250'000;
inline constexpr std::size_t text_bytes = 1'000'000;
inline constexpr std::size_t keys = 256;
inline constexpr std::size_t key_bytes = 100;
inline constexpr std::size_t settings = 10'000;

inline constexpr int expression_depth = 64;
inline constexpr std::size_t expression_bytes = 10'000;

/// About a day's work on the smallest of grids.
inline constexpr double steps_to_end_time = 1e11;

/// `things` is a plural, such as "vertices".
inline void enforce(std::uint64_t count, std::uint64_t limit, std::string_view key,
                    std::string_view things) {
  if (count <= limit) return;
  throw InputError(std::string(key), std::string("too many ").append(things) + "; the limit is " +
                                         std::to_string(limit));
}

}  // namespace umsrd::limits
