// The exact solution of a Riemann problem is that of an endless box.
#include <algorithm>
#include <cmath>

#include "problem/names.hpp"
#include "problem/riemann_problem.hpp"
#include "scheme/band/band.hpp"
#include "simulation/warnings.hpp"

namespace umsrd {
namespace {

bool misses_box(const RiemannProblem& riemann, const Grid& grid) {
  const Point normal = normal_of(riemann);
  const Point half = 0.5 * (grid.upper - grid.lower);
  return std::abs(dot(normal, grid.lower + half - riemann.position)) >
         std::abs(normal.x * half.x) + std::abs(normal.y * half.y);
}

}  // namespace

void check_riemann_solution(const Problem& problem, const Discretization& space,
                            const RunState& now, WallVelocities walls, Warnings& found) {
  if (!problem.riemann) return;
  if (misses_box(*problem.riemann, problem.grid))
    found.emplace_back(
        "riemann.position: the jump lies outside the box, so the data start uniform");
  if (problem.exact.empty()) {
    found.emplace_back(
        "riemann: it gives only the initial data here, since friction, an uneven bed or a varying "
        "velocity leaves no exact solution");
    return;
  }
  const Mesh& mesh = *space.mesh;
  const double time = now.time.value();
  const auto exact = [&](const std::string& field, Point place) {
    const auto given = problem.exact.find(field);
    return given == problem.exact.end() ? 0 : given->second(place, time);
  };
  // A thousandth allows for walls that lie along the flow only as nearly as they were typed.
  const double notable_speed = 1e-3 * wave_speed(mesh, now.rates);
  const auto is_at_odds = [&](const Face& face) {
    const Point place = face.center();
    if (face.on_boundary()) {
      if (has_values(problem.boundary.on(face.side))) return true;
      const Point flow{exact("u", place), exact("v", place)};
      return space.equation().has_momentum && problem.boundary.on(face.side) == Boundary::Wall &&
             std::abs(dot(face.normal, flow - velocity_of(face, walls))) > notable_speed;
    }
    const auto jumps = [&](const auto& field) {
      return exact(field.first, place) != exact(field.first, place - face.shift);
    };
    return dot(face.shift, face.shift) > 0 &&
           std::any_of(problem.exact.begin(), problem.exact.end(), jumps);
  };
  for (const VolumeId id : band_volumes(mesh, {1, 1})) {
    const std::vector<Face> faces = mesh.faces_of(id);
    if (std::none_of(faces.begin(), faces.end(), is_at_odds)) continue;
    found.emplace_back(
        "riemann: a wall, a periodic side or a side with values of its own can make waves that the "
        "exact solution lacks, and the errors against it are then not the scheme's");
    return;
  }
}

}  // namespace umsrd
