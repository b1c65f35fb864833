// What the mesher's tests share: short ways to state a scene, and measures of a mesh.
#pragma once

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>
#include <vector>

#include "mesh/measures.hpp"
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
  ByVolume<bool> seen(mesh.id_count());
  for (const VolumeId start : mesh.ids()) {
    if (seen[start] || !mesh.is_fluid(start)) continue;
    seen[start] = true;
    double fractions = 0;
    for (std::vector<VolumeId> pending{start}; !pending.empty();) {
      const VolumeId id = pending.back();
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

/// Meshes the problem, and requires of the mesh all that the solver relies on.
inline Mesh sound_mesh(const Problem& problem) {
  Mesh mesh = mesh_plane(problem);
  REQUIRE_THAT(mesh_fault(mesh), Equals(""));
  return mesh;
}

}  // namespace umsrd::mesh_checks
