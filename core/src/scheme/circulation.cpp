#include "scheme/circulation.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "problem/queries.hpp"

namespace umsrd {

bool Circulation::suits(const Problem& problem, const Mesh& mesh) {
  const Boundaries& sides = problem.boundary;
  const auto is_far = [](Boundary condition) { return condition == Boundary::FarField; };
  const auto varies = [](const auto& field) { return field.second.depends_on_space(); };
  const auto is_at_box = [&](const CutVolume& volume) { return mesh.is_outermost(volume.id); };
  return is_far(sides.left) && is_far(sides.right) && is_far(sides.bottom) && is_far(sides.top) &&
         sides.solids == Boundary::Wall && !problem.initial.empty() &&
         std::none_of(problem.solids.begin(), problem.solids.end(), is_mobile) &&
         std::none_of(problem.initial.begin(), problem.initial.end(), varies) &&
         std::none_of(mesh.cut_volumes().begin(), mesh.cut_volumes().end(), is_at_box) &&
         mesh.is_fluid(VolumeId{});
}

Circulation::Circulation(const Mesh& mesh, Point velocity, double density, double mach)
    : beta_(std::sqrt(1 - mach * mach)) {
  const double speed = std::sqrt(dot(velocity, velocity));
  direction_ = 1 / speed * velocity;
  double length = 0;
  for (const CutVolume& volume : mesh.cut_volumes()) {
    for (const Face& face : volume.faces) {
      if (face.side != Side::Solids) continue;
      walls_.emplace_back(volume.id,
                          face.length * cross(direction_, face.normal) / (density * speed));
      center_ = center_ + face.length * face.center();
      length += face.length;
    }
  }
  if (length > 0) center_ = 1 / length * center_;
  time_to_leave_ = 0.5 * mesh.lattice().longest_side() / speed;
}

Point Circulation::velocity_at(Point place) const {
  const Point arm = place - center_;
  const double along = dot(direction_, arm);
  const double across = beta_ * cross(direction_, arm);
  return strength_ * beta_ / (2 * std::numbers::pi * (along * along + across * across)) *
         Point{arm.y, -arm.x};
}

}  // namespace umsrd
