// The exact solution of a Riemann problem is that of an endless box.
#include <algorithm>
#include <cmath>

#include "scheme/band/band.hpp"
#include "simulation/warnings.hpp"

namespace umsrd {

void check_riemann_solution(const Problem& problem, const Discretization& space,
                            const RunState& now, Warnings& found) {
  if (!problem.riemann) return;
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
      return space.equation().has_momentum && problem.boundary.on(face.side) == Boundary::Wall &&
             std::abs(dot(face.normal, {exact("u", place), exact("v", place)})) > notable_speed;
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
        "riemann: a wall or a periodic side makes waves that the exact solution lacks, so the "
        "errors against it are not the scheme's");
    return;
  }
}

}  // namespace umsrd
