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
  if (setup.cell_value) {
    cell_sampler_.emplace(*setup.cell_value, mesh.id_count(), [&](std::size_t k) {
      const auto id = static_cast<VolumeId>(k);
      return mesh.is_fluid(id) ? mesh.sample_point(id) : Point{};
    });
  }
  if (!is_uniform_) {
    lattice_.emplace(setup, mesh);
    prepare_cut_faces();
    if (is_predicted(setup.problem().scheme))
      drifts_.fill(ByVolume<double>(mesh.id_count() + lanes::kPadding));
  }
  sample();
  if (depends_on_time_) return;
  cell_sampler_.reset();
  lattice_.reset();
  cut_faces_.reset();
}

void Coefficients::move_to(double time) {
  if (!depends_on_time_ || (time == time_ && is_sampled_)) return;
  time_ = time;
  is_sampled_ = false;
  sample();
  is_sampled_ = true;
}

double Coefficients::cell_value_at(Point place, double time) const {
  return setup_.cell_value ? setup_.cell_value->finite_at(place, time) : 0;
}

void Coefficients::prepare_cut_faces() {
  const Point spacing = mesh_.lattice().spacing;
  std::vector<Face> faces;
  for (const CutVolume& volume : mesh_.cut_volumes()) {
    const std::size_t first = faces.size();
    std::array<double, 2> lengths{};
    for (const Face& face : volume.faces) {
      // Across a very short face, a difference of the stream function is only rounding.
      if (face.side == Side::Solids || face.length < 1e-6 * std::min(spacing.x, spacing.y))
        continue;
      faces.push_back(face);
      lengths[axis_of(face.side)] += face.length;
    }
    for (const Face& face : std::span(faces).subspan(first)) {
      const int axis = axis_of(face.side);
      cut_face_owners_.push_back(
          {axis, volume.id, (face.normal.x + face.normal.y) * face.length / lengths[axis]});
    }
  }
  cut_faces_.emplace(setup_, std::move(faces));
}

double Coefficients::rate_in_cut_volumes() {
  cut_faces_->move_to(time_);
  const Point spacing = mesh_.lattice().spacing;
  double largest = 0;
  std::array<double, 2> speeds{};
  for (std::size_t f = 0; f < cut_face_owners_.size(); ++f) {
    const auto [axis, owner, weight] = cut_face_owners_[f];
    if (f > 0 && owner != cut_face_owners_[f - 1].owner) speeds = {};
    speeds[axis] = std::max(speeds[axis], std::abs(cut_faces_->values()[f]));
    largest = std::max(largest, speeds[0] / spacing.x + speeds[1] / spacing.y);
  }
  return largest;
}

/// The divergence is left at 0, since a sliver's faces give a poor one.
void Coefficients::sample_cut_drifts() {
  for (const CutVolume& volume : mesh_.cut_volumes()) {
    for (ByVolume<double>& values : drifts_) values[volume.id] = 0;
  }
  for (std::size_t f = 0; f < cut_face_owners_.size(); ++f) {
    const auto [axis, owner, weight] = cut_face_owners_[f];
    drifts_[axis][owner] += weight * cut_faces_->values()[f];
  }
}

void Coefficients::sample() {
  largest_rate_ = 0;
  const Point spacing = mesh_.lattice().spacing;
  if (is_uniform_ && !setup_.velocity.empty()) {
    Point& velocity = uniform_velocity_;
    velocity.x = setup_.velocity.front().finite_at({}, time_);
    if (mesh_.dimension() == 2) velocity.y = setup_.velocity.back().finite_at({}, time_);
    if (setup_.speed_source == SpeedSource::Velocity) {
      largest_rate_ = std::abs(velocity.x) / spacing.x + std::abs(velocity.y) / spacing.y;
    }
  }
  if (lattice_) {
    const double rate =
        std::max(lattice_->sample(time_, face_velocities_, drifts_), rate_in_cut_volumes());
    if (!drifts_[0].empty()) sample_cut_drifts();
    if (setup_.speed_source == SpeedSource::Velocity) largest_rate_ = rate;
  }
  if (cell_sampler_) sample_cells();
}

void Coefficients::sample_cells() {
  cell_sampler_->move_to(time_);
  cell_sampler_->sample(0, {cell_values_.data(), static_cast<std::size_t>(mesh_.id_count())});
  double fastest = 0;
  for (const VolumeId id : mesh_.ids()) {
    double& value = cell_values_[id];
    if (!mesh_.is_fluid(id)) value = 0;
    if (!std::isfinite(value)) value = cell_value_at(mesh_.sample_point(id), time_);  // throws
    fastest = std::max(fastest, std::abs(value));
  }
  if (setup_.speed_source == SpeedSource::CellValue)
    largest_rate_ = fastest / mesh_.lattice().spacing.x;
}

}  // namespace umsrd
