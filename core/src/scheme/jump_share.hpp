#pragma once

#include <algorithm>

#include "mesh/mesh.hpp"

namespace umsrd {

/// The share of a volume that lies behind the line through `jump` with this unit normal.
inline double share_behind(const Mesh& mesh, VolumeId id, Point jump, Point normal) {
  const Point spacing = mesh.lattice().spacing;
  const double reach = spacing.x + (mesh.dimension() == 2 ? spacing.y : 0);
  const double distance = dot(normal, mesh.centroid(id) - jump);
  if (std::abs(distance) > reach) return distance < 0 ? 1 : 0;
  // The area is the flux of min(d, 0) times the normal, where d is the distance beyond the line.
  double area = 0;
  double lowest = reach;
  double highest = -reach;
  for (const Face& face : mesh.faces_of(id)) {
    const auto [low, high] =
        std::minmax({dot(normal, face.from - jump), dot(normal, face.to - jump)});
    const double mean = high <= 0 ? 0.5 * (low + high)
                        : low < 0 ? -0.5 * low * low / (high - low)
                                  : 0;
    area += face.length * dot(face.normal, normal) * mean;
    lowest = std::min(lowest, low);
    highest = std::max(highest, high);
  }
  if (lowest >= 0 || highest <= 0) return distance < 0 ? 1 : 0;
  return std::clamp(area / mesh.size(id), 0.0, 1.0);
}

}  // namespace umsrd
