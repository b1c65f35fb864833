// What the solids' surfaces feel.
#pragma once

#include "scheme/base_scheme.hpp"

namespace umsrd {

ForceCoefficients coefficients_of(const Force& force, const ForceReference& reference);

/// By solid, and then from end to end of each wall, with the fluid on the left.
std::vector<WallFace> in_order(const std::vector<Wall>& walls);

}  // namespace umsrd
