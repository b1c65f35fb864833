// The depth of water against a wall, for the force on it. Fluxes see a cell's own bed, which at
// first order is level, so they would miss the change in depth between its centroid and the wall.
#pragma once

#include <algorithm>

#include "scheme/band/band.hpp"
#include "scheme/physics.hpp"

namespace umsrd {

/// `at_wall` is reconstructed in volume `id`. Its surface is carried over the true bed as far as
/// the water around is a lake, whose surface varies less than its depth, and not a sheet.
template <CanDry Eq>
double depth_at_wall(const SampledPhysics<Eq>& physics, const State& state, VolumeId id,
                     Point place, const Primitive<Eq>& at_wall) {
  const Primitive<Eq> center = physics.primitive(state, id);
  double of_depth = 0;
  double of_surface = 0;
  for (const MeshLink& link : links_of(physics.mesh, id)) {
    const Primitive<Eq> near = physics.primitive(state, link.neighbor);
    if (near[0] <= physics.equation.film) continue;
    of_depth += std::abs(near[0] - center[0]);
    of_surface += std::abs(surface(near) - surface(center));
  }
  const double depth = std::max(at_wall[0], 0.0);
  const std::optional<Expression>& bed = physics.setup.cell_value;
  const double gain = surface(at_wall) - at_wall[0] - (bed ? (*bed)(place) : 0);
  if (of_depth == 0 || !std::isfinite(gain)) return depth;  // A bed's grid may end at the wall.
  return depth + of_depth / (of_depth + of_surface) * std::clamp(gain, -depth, depth);
}

}  // namespace umsrd
