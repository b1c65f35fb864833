// The rules that any mesh obeys. The fuzzer checks them too, so there is no Catch2 here.
#pragma once

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>
#include <vector>

#include "mesh/mesh.hpp"

namespace umsrd::mesh_checks {

inline double distance(Point a, Point b) {
  return std::hypot(a.x - b.x, a.y - b.y);
}

inline double fluid_area(const Mesh& mesh) {
  int full = 0;
  for (int id = 0; id < mesh.cell_count(); ++id) full += mesh.kind(id) == CellKind::Full ? 1 : 0;
  double cut = 0;
  for (const CutVolume& volume : mesh.cut_volumes()) cut += volume.fraction;
  return (full + cut) * mesh.uncut_size();
}

/// The first rule that a face breaks, or nothing.
inline std::string face_fault(const Mesh& mesh, int id, const Face& face, double rounding) {
  if (!(face.length > 0)) return "a face has no length";
  if (distance(face.length * Point{-face.normal.y, face.normal.x}, face.to - face.from) >
      rounding) {
    return "a face's normal and length disagree with its ends";
  }
  if (face.side == Side::Solids) return face.on_boundary() ? "" : "a wall has a neighbor";
  const auto [right, up] = step_across(face.side);
  const int beside = mesh.cell_beside(mesh.cell_of(id), right, up);
  if (face.on_boundary()) return beside == Face::kBoundary ? "" : "a box side is inside the box";
  if (!mesh.is_fluid(face.neighbor) || mesh.cell_of(face.neighbor) != beside) {
    return "a face leads to the wrong place";
  }
  for (const Face& back : mesh.faces_of(face.neighbor)) {
    if (back.neighbor == id && back.length == face.length && back.normal == -face.normal &&
        back.shift == -face.shift && distance(back.to + face.shift, face.from) <= rounding) {
      return "";
    }
  }
  return "a face is not the same from its other side";
}

/// The first rule that a control volume breaks, or nothing.
inline std::string volume_fault(const Mesh& mesh, int id, double rounding) {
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
  if (distance(closure, {}) > 1e-15 * perimeter) return "it does not close";
  if (std::abs(area - mesh.size(id)) > rounding * perimeter) return "its area is wrong";
  if (distance(moment, {}) > rounding * perimeter * perimeter) return "its centroid is wrong";
  std::sort(starts.begin(), starts.end());
  std::sort(ends.begin(), ends.end());
  return starts == ends ? "" : "its faces do not chain bit for bit";
}

/// The error allowed in a coordinate.
inline double rounding_in(const Grid& grid) {
  return 1e-15 * std::max(distance(grid.lower, {}), distance(grid.upper, {}));
}

/// The first rule that a mesh of `grid` breaks, or nothing.
inline std::string mesh_fault(const Mesh& mesh, const Grid& grid) {
  for (int id = 0; id < mesh.id_count(); ++id) {
    const std::string fault = mesh.is_fluid(id) ? volume_fault(mesh, id, rounding_in(grid)) : "";
    if (!fault.empty()) return fault + ", in volume " + std::to_string(id);
  }
  return "";
}

}  // namespace umsrd::mesh_checks
