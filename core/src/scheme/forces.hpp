#pragma once

#include "scheme/base_scheme.hpp"

namespace umsrd {

/// By solid. Moments are about the origin.
std::vector<Force> forces_on(std::size_t solids, const std::vector<Wall>& walls);

}  // namespace umsrd
