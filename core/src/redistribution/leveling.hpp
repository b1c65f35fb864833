// Whether the water round a neighborhood is a lake, whose surface is level, or a sheet on a slope,
// whose depth is uniform. Flattening the surface of a sheet would pond it in the lowest member.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "redistribution/pass.hpp"

namespace umsrd {

/// The members and their face neighbors, or none if these have one elevation. Small volumes, which
/// have a `representative` of 0 or more, only echo the last flattening. So they are left out if
/// the others span half the height that the members do. Along a contour a ripple looks like a
/// sheet.
std::vector<int> witnesses_of(const Neighborhood& M, const std::vector<Volume>& volumes,
                              std::span<const int> representative);

/// 1 for a lake and 0 for a sheet. It is a sheet if the depth varies by less than 0.8 of both its
/// mean and the variation of the wet surface, and a lake if it varies by as much as either.
double leveling_of(std::span<const int> witnesses, std::span<const double> elevations,
                   const States& state);

/// A change of this share of the depth must take its momentum along, or it changes the velocity.
inline constexpr double kNotableDepth = 0.125;

/// The momentum that a unit of leveled depth takes with it. In deep water it is none, since a
/// river's discharge is what is uniform. Where the relief is notable it is the whole
/// velocity, or else a deeper sliver would be slower, and the water that it drains would speed up.
inline double carried_velocity(double depth, double momentum, double relief) {
  return depth > 0 ? std::min(1.0, relief / (kNotableDepth * depth)) * momentum / depth : 0;
}

}  // namespace umsrd
