#pragma once

#include <cstdint>

namespace umsrd {

/// The four sides of the box or of a cell, and the surfaces of the solids.
enum class Side : std::uint8_t { Left, Right, Bottom, Top, Solids };

}  // namespace umsrd
