#include "scheme/coefficients.hpp"

#include <algorithm>
#include <cmath>

#include "numerics/pack.hpp"

namespace umsrd {

Coefficients::Coefficients(const Mesh& mesh, const EquationSetup& setup)
    : mesh_(mesh), setup_(setup) {
  for (const Expression& component : setup.velocity) {
    depends_on_time_ = depends_on_time_ || component.depends_on_time();
    is_uniform_ = is_uniform_ && !component.depends_on_space();
  }
  for (const auto& function : {setup.stream_function, setup.cell_value}) {
    depends_on_time_ = depends_on_time_ || (function && function->depends_on_time());
  }
  if (setup.stream_function) is_uniform_ = false;
  if (setup.cell_value) cell_values_.resize(mesh.id_count() + lanes::kPadding);
  for (ByCell<double>& velocities : face_velocities_) {
    if (!is_uniform_) velocities.resize(mesh.cell_count() + mesh.columns() + lanes::kPadding);
  }
  sample();
}

void Coefficients::move_to(double time) {
  if (!depends_on_time_ || (time == time_ && is_sampled_)) return;
  time_ = time;
  is_sampled_ = false;
  sample();
  is_sampled_ = true;
}

double Coefficients::cell_value_at(Point place) const {
  return setup_.cell_value ? setup_.cell_value->finite_at(place, time_) : 0;
}

double Coefficients::velocity_across(const Face& face) const {
  if (is_uniform_) return dot(uniform_velocity_, face.normal);
  if (const auto& psi = setup_.stream_function) {
    // Round any closed volume these differences cancel: the velocity has no divergence.
    return (psi->finite_at(face.to, time_) - psi->finite_at(face.from, time_)) / face.length;
  }
  const auto along = [&](int axis, double normal) {
    return normal == 0 ? 0 : normal * setup_.velocity[axis].finite_at(face.center(), time_);
  };
  return along(0, face.normal.x) + along(1, face.normal.y);
}

double Coefficients::rate_in(VolumeId id) const {
  const Point spacing = mesh_.lattice().spacing;
  if (setup_.speed_source == SpeedSource::State) return 0;
  if (setup_.speed_source == SpeedSource::CellValue) return std::abs(cell_values_[id]) / spacing.x;
  if (is_uniform_) {
    return std::abs(uniform_velocity_.x) / spacing.x + std::abs(uniform_velocity_.y) / spacing.y;
  }
  Point speed;
  for (const Face& face : mesh_.faces_of(id)) {
    // Across a very short face, a difference of the stream function is only rounding.
    if (face.side == Side::Solids || face.length < 1e-6 * std::min(spacing.x, spacing.y)) continue;
    double& along_axis = face.normal.x != 0 ? speed.x : speed.y;
    along_axis = std::max(along_axis, std::abs(velocity_across(face)));
  }
  return speed.x / spacing.x + speed.y / spacing.y;
}

void Coefficients::sample() {
  largest_rate_ = 0;
  if (is_uniform_ && !setup_.velocity.empty()) {
    uniform_velocity_.x = setup_.velocity.front().finite_at({}, time_);
    if (mesh_.dimension() == 2) uniform_velocity_.y = setup_.velocity.back().finite_at({}, time_);
    if (setup_.speed_source == SpeedSource::Velocity) largest_rate_ = rate_in(VolumeId{});
  }
  if (!is_uniform_) sample_faces();
  if (!setup_.cell_value) return;
  for (const VolumeId id : mesh_.ids()) {
    if (!mesh_.is_fluid(id)) continue;
    cell_values_[id] = cell_value_at(mesh_.sample_point(id));
    largest_rate_ = std::max(largest_rate_, rate_in(id));
  }
}

void Coefficients::sample_faces() {
  const Lattice& lattice = mesh_.lattice();
  const auto node = [&](int column, int row) {
    return Point{lattice.edges[0][column], lattice.edges[1][row]};
  };
  const auto across = [&](Point from, Point to, double length, Point normal) {
    return velocity_across({kNoVolume, Side::Solids, from, to, length, normal, {}});
  };
  const auto across_left = [&](int column, int row) {
    return across(node(column, row), node(column, row + 1), lattice.spacing.y, {1, 0});
  };
  const auto across_bottom = [&](int column, int row) {
    return across(node(column + 1, row), node(column, row), lattice.spacing.x, {0, 1});
  };
  const auto is_full = [&](int column, int row) {
    return column >= 0 && row >= 0 && mesh_.is_full(first_volume(mesh_.cell_at(column, row)));
  };

  // Each full cell samples its right and top faces, and the other two unless a neighbor has.
  auto& [left, bottom] = face_velocities_;
  for (int row = 0; row < mesh_.rows(); ++row) {
    for (int column = 0; column < mesh_.columns(); ++column) {
      if (!is_full(column, row)) continue;
      const CellIndex cell = mesh_.cell_at(column, row);
      if (!is_full(column - 1, row)) left[cell] = across_left(column, row);
      if (!is_full(column, row - 1)) bottom[cell] = across_bottom(column, row);
      const double right = left[mesh_.cell_at(column + 1, row)] = across_left(column + 1, row);
      const double top = bottom[mesh_.cell_at(column, row + 1)] = across_bottom(column, row + 1);
      const double rate = std::max(std::abs(left[cell]), std::abs(right)) / lattice.spacing.x +
                          std::max(std::abs(bottom[cell]), std::abs(top)) / lattice.spacing.y;
      largest_rate_ = std::max(largest_rate_, rate);
    }
  }
  for (const CutVolume& volume : mesh_.cut_volumes()) {
    largest_rate_ = std::max(largest_rate_, rate_in(volume.id));
  }
}

}  // namespace umsrd
