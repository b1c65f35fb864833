// What the mesher's tests share: short ways to state a scene, and the rules that any mesh obeys.
#pragma once

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>
#include <vector>

#include "mesh/mesh.hpp"
#include "support/catch.hpp"

namespace umsrd::mesh_checks {

inline Solid polygon(std::vector<Point> vertices) {
  return {Polygon{std::move(vertices)}};
}

inline Solid rectangle(Point low, Point high) {
  return polygon({low, {high.x, low.y}, high, {low.x, high.y}});
}

inline Solid circle(Point center, double radius) {
  return {Circle{center, radius}};
}

inline Solid level_set(const std::string& text, const Parameters& parameters = {}) {
  return {LevelSet{Expression(text, parameters, "solids[0].level_set")}};
}

inline Solid inverted(Solid solid) {
  solid.invert = true;
  return solid;
}

/// The unit square, with the same kind of boundary all round.
inline Problem unit_box(int cells, std::vector<Solid> solids, Boundary sides = Boundary::Wall) {
  Problem problem;
  problem.grid.dimension = 2;
  problem.grid.cells = {cells, cells};
  problem.boundary = {sides, sides, sides, sides};
  problem.solids = std::move(solids);
  return problem;
}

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

inline std::vector<Face> walls_of(const Mesh& mesh) {
  std::vector<Face> walls;
  for (const CutVolume& volume : mesh.cut_volumes()) {
    for (const Face& face : volume.faces) {
      if (face.side == Side::Solids) walls.push_back(face);
    }
  }
  return walls;
}

inline double wall_length(const Mesh& mesh) {
  double length = 0;
  for (const Face& wall : walls_of(mesh)) length += wall.length;
  return length;
}

/// The area of each body of fluid that open faces connect, from the smallest up.
inline std::vector<double> body_areas(const Mesh& mesh) {
  std::vector<double> areas;
  std::vector<bool> seen(mesh.id_count());
  for (int start = 0; start < mesh.id_count(); ++start) {
    if (seen[start] || !mesh.is_fluid(start)) continue;
    seen[start] = true;
    double fractions = 0;
    for (std::vector<int> pending{start}; !pending.empty();) {
      const int id = pending.back();
      pending.pop_back();
      fractions += mesh.fraction(id);
      for (const Face& face : mesh.faces_of(id)) {
        if (face.on_boundary() || seen[face.neighbor]) continue;
        seen[face.neighbor] = true;
        pending.push_back(face.neighbor);
      }
    }
    areas.push_back(fractions * mesh.uncut_size());
  }
  std::sort(areas.begin(), areas.end());
  return areas;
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

/// Meshes the problem, and requires of the mesh all that the solver relies on.
inline Mesh sound_mesh(const Problem& problem) {
  Mesh mesh = mesh_plane(problem);
  const double rounding =
      1e-15 * std::max(distance(problem.grid.lower, {}), distance(problem.grid.upper, {}));
  std::string fault;
  for (int id = 0; id < mesh.id_count() && fault.empty(); ++id) {
    if (mesh.is_fluid(id)) fault = volume_fault(mesh, id, rounding);
    if (!fault.empty()) fault += ", in volume " + std::to_string(id);
  }
  REQUIRE(fault == "");
  return mesh;
}

}  // namespace umsrd::mesh_checks
