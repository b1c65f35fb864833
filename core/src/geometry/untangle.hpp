// Makes the segments in a cell meet only at their ends.
#pragma once

#include <optional>
#include <vector>

#include "geometry/ticks.hpp"

namespace umsrd::meshing {

/// The segments in the cell from (0, 0) to `size`, divided where they cross or touch. Any two of
/// the result coincide, share an end, or are apart. Ends on the cell's sides stay where they are.
std::vector<Segment> untangled(std::vector<Segment> segments, Spot size);

/// A place where two segments cross by more than rounding.
std::optional<Spot> find_crossing(const std::vector<Segment>& segments);

/// Whether so many segments meet, or lie close together, that untangled() could take very long.
bool is_too_tangled(const std::vector<Segment>& segments);

}  // namespace umsrd::meshing
