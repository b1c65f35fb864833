// Cuts outlines at the grid lines.
#pragma once

#include <map>
#include <utility>
#include <vector>

#include "geometry/ticks.hpp"

namespace umsrd::meshing {

/// The segments in each cell, measured from its lower left corner, by row and column. Column -1
/// gathers all that are left of the box. A segment along a grid line goes to one of the two cells.
using Slices = std::map<std::pair<int, int>, std::vector<Segment>>;

Slices slice(const std::vector<Segment>& outlines, const Rulers& rulers);

}  // namespace umsrd::meshing
