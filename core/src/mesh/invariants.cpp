// What holds for every 2D mesh: faces match from both sides, and volumes close.
#include <algorithm>
#include <cmath>
#include <string>
#include <utility>
#include <vector>

#include "geometry/ticks.hpp"
#include "mesh/mesh.hpp"

namespace umsrd {
namespace {

std::string face_fault(const Mesh& mesh, VolumeId id, const Face& face, double rounding) {
  if (!(face.length > 0)) return "a face has no length";
  if (meshing::distance_between(face.length * Point{-face.normal.y, face.normal.x},
                                face.to - face.from) > rounding) {
    return "a face's normal and length disagree with its ends";
  }
  if (face.side == Side::Solids) return face.on_boundary() ? "" : "a wall has a neighbor";
  const auto [right, up] = step_across(face.side);
  const CellIndex beside = mesh.cell_beside(mesh.cell_of(id), right, up);
  if (face.on_boundary()) return beside == kNoCell ? "" : "a box side is inside the box";
  if (!mesh.is_fluid(face.neighbor) || mesh.cell_of(face.neighbor) != beside) {
    return "a face leads to the wrong place";
  }
  for (const Face& back : mesh.faces_of(face.neighbor)) {
    if (back.neighbor == id && back.length == face.length && back.normal == -face.normal &&
        back.shift == -face.shift &&
        meshing::distance_between(back.to + face.shift, face.from) <= rounding) {
      return "";
    }
  }
  return "a face is not the same from its other side";
}

std::string volume_fault(const Mesh& mesh, VolumeId id, double rounding) {
  if (!(mesh.fraction(id) > 0 && mesh.fraction(id) <= 1)) return "its fraction is out of range";
  Point closure;
  double perimeter = 0;
  double area = 0;
  Point moment;
  std::vector<std::pair<double, double>> starts;
  std::vector<std::pair<double, double>> ends;
  for (const Face& face : mesh.faces_of(id)) {
    if (std::string fault = face_fault(mesh, id, face, rounding); !fault.empty()) return fault;
    closure = closure + face.length * face.normal;
    perimeter += face.length;
    const Point arm = face.center() - mesh.centroid(id);
    const double triangle = 0.5 * face.length * dot(arm, face.normal);
    area += triangle;
    moment = moment + triangle * arm;
    starts.emplace_back(face.from.x, face.from.y);
    ends.emplace_back(face.to.x, face.to.y);
  }
  if (meshing::distance_between(closure, {}) > 1e-15 * perimeter) return "it does not close";
  if (std::abs(area - mesh.size(id)) > rounding * perimeter) return "its area is wrong";
  if (meshing::distance_between(moment, {}) > rounding * perimeter * perimeter)
    return "its centroid is wrong";
  std::sort(starts.begin(), starts.end());
  std::sort(ends.begin(), ends.end());
  return starts == ends ? "" : "its faces do not chain bit for bit";
}

}  // namespace

std::string mesh_fault(const Mesh& mesh) {
  const auto& [x, y] = mesh.lattice().edges;
  // The error allowed in a coordinate.
  const double rounding =
      1e-15 * std::max(std::hypot(x.front(), y.front()), std::hypot(x.back(), y.back()));
  for (const VolumeId id : mesh.ids()) {
    const std::string fault = mesh.is_fluid(id) ? volume_fault(mesh, id, rounding) : "";
    if (!fault.empty()) return fault + ", in volume " + std::to_string(value_of(id));
  }
  return "";
}

}  // namespace umsrd
