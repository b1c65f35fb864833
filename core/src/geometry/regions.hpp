// The connected pieces of fluid in one cell.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "geometry/arrangement.hpp"

namespace umsrd::meshing {

/// A straight part of a region's boundary, with the fluid on its left.
struct Border {
  Spot from;
  Spot to;
  Side side = Side::Solids;  ///< The side of the cell that it lies on, if any.
  bool on_outline = false;
};

using Loop = std::vector<Border>;

struct Region {
  std::vector<Loop> loops;  ///< The outer one, and then those round holes.
  double fraction = 1;
  Point centroid{0.5, 0.5};  ///< With the cell as the unit square.
};

/// The edges that have a chosen part on their left only, in loops.
std::vector<Loop> loops_round(const Arrangement& arrangement,
                              const std::function<bool(const Winding&)>& is_chosen);

/// Pieces that touch only at a point are separate regions.
std::vector<Region> fluid_regions(const Arrangement& arrangement, Spot size,
                                  const std::function<bool(const Winding&)>& is_fluid);

/// What fluid_regions() would give, far sooner, for the usual cell: one wall runs across it and on
/// along one axis, clear of the corners, with fluid on one side. Otherwise nothing. `entering` is
/// as arrange() takes it.
std::optional<Region> region_of_one_wall(const std::vector<Segment>& segments, Spot size,
                                         const Winding& entering,
                                         const std::function<bool(const Winding&)>& is_fluid);

Region whole_cell(Spot size);

}  // namespace umsrd::meshing
