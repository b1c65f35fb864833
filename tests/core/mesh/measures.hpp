// The fuzzer uses these too, so there is no Catch2 here.
#pragma once

#include <algorithm>
#include <cmath>

#include "mesh/mesh.hpp"

namespace umsrd::mesh_checks {

inline double distance(Point a, Point b) {
  return std::hypot(a.x - b.x, a.y - b.y);
}

/// The error allowed in a coordinate.
inline double rounding_in(const Grid& grid) {
  return 1e-15 * std::max(distance(grid.lower, {}), distance(grid.upper, {}));
}

inline double fluid_area(const Mesh& mesh) {
  int full = 0;
  for (const VolumeId id : mesh.ids()) full += mesh.is_full(id) ? 1 : 0;
  double cut = 0;
  for (const CutVolume& volume : mesh.cut_volumes()) cut += volume.fraction;
  return (full + cut) * mesh.uncut_size();
}

}  // namespace umsrd::mesh_checks
