// The parts into which outlines divide one cell, and the shapes that each part is inside.
#pragma once

#include <map>
#include <vector>

#include "geometry/ticks.hpp"
#include "umsrd/side.hpp"

namespace umsrd::meshing {

/// How many times the outline of each solid winds round a place. Zeros are left out.
using Winding = std::map<int, int>;

inline void wind(Winding& winding, int solid, int turns) {
  winding[solid] += turns;
  if (winding[solid] == 0) winding.erase(solid);
}

/// One direction of an edge. It belongs to the part on its left.
struct HalfEdge {
  static constexpr int kNoPart = -1;

  Spot from;
  Spot to;
  Side side = Side::Solids;  ///< The side of the cell that it runs counterclockwise along, if any.
  bool on_outline = false;
  Winding jump;        ///< The winding on its left less that on its right.
  int twin = 0;        ///< The other direction.
  int clockwise = 0;   ///< The next half-edge clockwise round `from`.
  int part = kNoPart;  ///< Indexes Arrangement::windings; kNoPart outside the cell.
};

struct Arrangement {
  std::vector<HalfEdge> edges;  ///< In order of `from`.
  std::vector<Winding> windings;
};

/// Arranges segments in the cell from (0, 0) to `size`. `entering` is the winding just left of the
/// cell, just above its bottom.
Arrangement arrange(std::vector<Segment> segments, Spot size, const Winding& entering);

}  // namespace umsrd::meshing
