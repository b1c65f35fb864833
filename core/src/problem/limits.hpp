// Bounds on input, set above real use. docs/problem-files.md lists them.
#pragma once

#include <cstddef>
#include <cstdint>

namespace umsrd::limits {

inline constexpr std::int64_t cells = std::int64_t{8192} * 8192;
inline constexpr std::size_t parameters = 256;
inline constexpr int document_depth = 16;
inline constexpr int expression_depth = 64;

}  // namespace umsrd::limits
