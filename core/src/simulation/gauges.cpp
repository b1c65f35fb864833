#include "simulation/gauges.hpp"

#include <algorithm>

namespace umsrd {
namespace {

/// Counts the crossings of a ray to the right.
bool outline_holds(const CutVolume& volume, Point point) {
  bool is_inside = false;
  for (const std::vector<Point>& loop : volume.outline) {
    for (std::size_t k = 0; k < loop.size(); ++k) {
      const Point a = loop[k] - point;
      const Point b = loop[(k + 1) % loop.size()] - point;
      if ((a.y > 0) != (b.y > 0) && (cross(a, b) > 0) == (b.y > a.y)) is_inside = !is_inside;
    }
  }
  return is_inside;
}

/// In cells, squared.
double distance_to_face(const Face& face, Point point, Point spacing) {
  const auto scaled = [&](Point way) { return Point{way.x / spacing.x, way.y / spacing.y}; };
  const Point along = scaled(face.to - face.from);
  const Point from = scaled(point - face.from);
  const double share = std::min(1.0, std::max(0.0, dot(from, along) / dot(along, along)));
  return dot(from - share * along, from - share * along);
}

}  // namespace

VolumeId gauged_volume(const Mesh& mesh, Point point) {
  const Lattice& lattice = mesh.lattice();
  const auto index_along = [&](int axis, double at) {
    const std::vector<double>& edges = lattice.edges[axis];
    const auto inner = edges.begin() + 1;
    return static_cast<int>(std::upper_bound(inner, edges.end() - 1, at) - inner);
  };
  const std::array place{index_along(0, point.x), index_along(1, point.y)};
  const VolumeId own = first_volume(mesh.cell_round(place));
  if (mesh.dimension() == 1 || mesh.is_full(own)) return own;

  std::pair nearest{0.25, kNoVolume};
  for (int around = 0; around < 9; ++around) {
    const CellIndex cell = mesh.cell_round({place[0] + around % 3 - 1, place[1] + around / 3 - 1});
    if (cell == kNoCell) continue;
    for (const CutVolume& volume : mesh.cut_volumes_in(cell)) {
      if (outline_holds(volume, point)) return volume.id;
      for (const Face& face : volume.faces) {
        const double distance = distance_to_face(face, point, lattice.spacing);
        if (distance < nearest.first) nearest = {distance, volume.id};
      }
    }
  }
  return nearest.second;
}

}  // namespace umsrd
