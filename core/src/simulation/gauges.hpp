#pragma once

#include "mesh/mesh.hpp"

namespace umsrd {

/// The control volume that holds a point of the box. A point in a solid takes the volume at the
/// nearest wall if that is within half a cell, so that a gauge can sit on a wall; or else
/// kNoVolume.
VolumeId gauged_volume(const Mesh& mesh, Point point);

}  // namespace umsrd
