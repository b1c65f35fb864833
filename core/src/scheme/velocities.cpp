#include "scheme/velocities.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "numerics/pack.hpp"

namespace umsrd {

double velocity_across(const EquationSetup& setup, const Face& face, double time) {
  if (const auto& psi = setup.stream_function) {
    // Round any closed volume these differences cancel: the velocity has no divergence.
    return (psi->finite_at(face.to, time) - psi->finite_at(face.from, time)) / face.length;
  }
  const auto along = [&](std::size_t axis, double normal) {
    const bool is_absent = normal == 0 || axis >= setup.velocity.size();
    return is_absent ? 0 : normal * setup.velocity[axis].finite_at(face.center(), time);
  };
  return along(0, face.normal.x) + along(1, face.normal.y);
}

FaceVelocities::FaceVelocities(const EquationSetup& setup, std::vector<Face> faces)
    : setup_(setup), faces_(std::move(faces)), values_(faces_.size()) {
  if (const auto& psi = setup.stream_function) {
    samplers_.emplace_back(*psi, faces_.size(), [&](std::size_t f) { return faces_[f].to; });
    samplers_.emplace_back(*psi, faces_.size(), [&](std::size_t f) { return faces_[f].from; });
  } else {
    for (const Expression& component : setup.velocity) {
      samplers_.emplace_back(component, faces_.size(),
                             [&](std::size_t f) { return faces_[f].center(); });
    }
  }
  depends_on_time_ = std::any_of(samplers_.begin(), samplers_.end(),
                                 [](const auto& sampler) { return sampler.depends_on_time(); });
  if (samplers_.empty()) faces_ = std::vector<Face>();
  second_.resize(faces_.size());
}

void FaceVelocities::move_to(double time) {
  if (time == time_ || (!std::isnan(time_) && !depends_on_time_)) return;
  time_ = std::nan("");  // until all is sampled, as bad data throw
  for (std::size_t k = 0; k < samplers_.size(); ++k) {
    samplers_[k].move_to(time);
    samplers_[k].sample(0, k == 0 ? values_ : second_);
  }
  for (std::size_t f = 0; f < faces_.size(); ++f) {
    const Face& face = faces_[f];
    const double value = setup_.stream_function ? (values_[f] - second_[f]) / face.length
                                                : dot(face.normal, {values_[f], second_[f]});
    // The slow way names the fault, or finds that it is in a component that this face lacks.
    values_[f] = std::isfinite(value) ? value : velocity_across(setup_, face, time);
  }
  time_ = time;
}

LatticeVelocities::LatticeVelocities(const EquationSetup& setup, const Mesh& mesh)
    : setup_(setup), mesh_(mesh), full_runs_(mesh.rows()), sides_(mesh.columns() + 1) {
  const auto& edges = mesh.lattice().edges;
  // Halfway between each node and the one `right` and `up` from it.
  const auto add_sampler = [&](const Expression& expression, std::size_t right, std::size_t up) {
    const std::size_t across = edges[0].size() - right;
    samplers_.emplace_back(expression, across * (edges[1].size() - up), [&](std::size_t k) {
      const std::size_t i = k % across;
      const std::size_t j = k / across;
      return 0.5 * (Point{edges[0][i], edges[1][j]} + Point{edges[0][i + right], edges[1][j + up]});
    });
  };
  if (setup.stream_function) {
    add_sampler(*setup.stream_function, 0, 0);
    nodes_.fill(sides_);
  } else {
    add_sampler(setup.velocity[0], 0, 1);
    add_sampler(setup.velocity[1], 1, 0);
  }
  for (int row = 0; row < mesh.rows(); ++row) {
    auto& runs = full_runs_[row];
    for (int column = 0; column < mesh.columns(); ++column) {
      if (!mesh.is_full(first_volume(mesh.cell_at(column, row)))) continue;
      if (runs.empty() || runs.back()[1] != column) runs.push_back({column, column});
      ++runs.back()[1];
    }
  }
}

double LatticeVelocities::sample(double time, std::array<ByCell<double>, 2>& velocities,
                                 std::array<ByVolume<double>, 3>& drifts) {
  for (ExpressionSampler& sampler : samplers_) sampler.move_to(time);
  auto& [left, bottom] = velocities;
  double largest = 0;
  for (int row = -1; row < mesh_.rows(); ++row) {
    double* const top = &bottom[mesh_.cell_at(0, row + 1)];
    sample_row(row, top);
    if (row < 0) continue;
    std::copy_n(sides_.begin(), mesh_.columns(), &left[mesh_.cell_at(0, row)]);
    largest = std::max(largest, rate_in_row(row, top - mesh_.columns(), top, time));
    if (drifts[0].empty()) continue;
    const Point spacing = mesh_.lattice().spacing;
    const double* const under = top - mesh_.columns();
    for (int i = 0; i < mesh_.columns(); ++i) {
      const VolumeId id = first_volume(mesh_.cell_at(i, row));
      drifts[0][id] = 0.5 * (sides_[i] + sides_[i + 1]);
      drifts[1][id] = 0.5 * (under[i] + top[i]);
      drifts[2][id] = (sides_[i + 1] - sides_[i]) / spacing.x + (top[i] - under[i]) / spacing.y;
    }
  }
  return largest;
}

/// The side faces and the top faces of a row. Row -1 has only the latter.
void LatticeVelocities::sample_row(int row, double* top) {
  const std::size_t columns = mesh_.columns();
  if (!setup_.stream_function) {
    if (row >= 0) samplers_[0].sample(row * (columns + 1), sides_);
    return samplers_[1].sample((row + 1) * columns, {top, columns});
  }
  std::swap(nodes_[0], nodes_[1]);
  samplers_[0].sample((row + 1) * (columns + 1), nodes_[1]);
  const double* const below = nodes_[0].data();
  const double* const above = nodes_[1].data();
  const Point spacing = mesh_.lattice().spacing;
  double* const sides = sides_.data();
  for (std::size_t i = 0; i <= columns; ++i) sides[i] = (above[i] - below[i]) / spacing.y;
  for (std::size_t i = 0; i < columns; ++i) top[i] = (above[i] - above[i + 1]) / spacing.x;
}

double LatticeVelocities::rate_in_row(int row, const double* bottom, const double* top,
                                      double time) const {
  using Pair = lanes::Pack<2>;
  const Point spacing = mesh_.lattice().spacing;
  const Point inverse{1 / spacing.x, 1 / spacing.y};
  const double* const sides = sides_.data();
  double largest = 0;
  for (const auto& [begin, end] : full_runs_[row]) {
    Pair rates{};
    Pair faults{};  // NaN once any speed is not finite, which a maximum may pass over
    const auto include = [&](const auto& load) {
      const Pair west = lanes::abs(load(sides));
      const Pair east = lanes::abs(load(sides + 1));
      const Pair south = lanes::abs(load(bottom));
      const Pair north = lanes::abs(load(top));
      rates = lanes::max(lanes::max(west, east) * inverse.x + lanes::max(south, north) * inverse.y,
                         rates);
      faults += 0 * ((west + east) + (south + north));
    };
    int i = begin;
    for (; i + 1 < end; i += 2)
      include([i](const double* from) { return lanes::load<Pair>(from + i); });
    if (i < end) include([i](const double* from) { return lanes::broadcast<Pair>(from[i]); });
    for (int column = begin; std::isnan(faults[0] + faults[1]) && column < end; ++column) {
      const VolumeId id = first_volume(mesh_.cell_at(column, row));
      for (const Face& face : mesh_.faces_of(id)) velocity_across(setup_, face, time);
    }
    largest = std::max({largest, rates[0], rates[1]});
  }
  return largest;
}

}  // namespace umsrd
