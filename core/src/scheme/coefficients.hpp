// The coefficients of an equation, such as a velocity or a bed, sampled on the mesh. They are
// sampled again only if they depend on time.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "equations/conservation_law.hpp"
#include "mesh/mesh.hpp"
#include "scheme/velocities.hpp"

namespace umsrd {

class Coefficients {
 public:
  Coefficients(const Mesh& mesh, const EquationSetup& setup);

  /// Those below that take no time then give the values at this one.
  void move_to(double time);

  [[nodiscard]] bool depends_on_time() const { return depends_on_time_; }
  /// About how many values a call of move_to() evaluates.
  [[nodiscard]] std::size_t sampling_cost() const {
    return depends_on_time_ ? cell_values_.size() + 2 * face_velocities_[0].size() : 0;
  }

  /// The cell values, padded; empty if the equation has none.
  [[nodiscard]] const ByVolume<double>& cell_values() const { return cell_values_; }
  [[nodiscard]] double cell_value(VolumeId id) const {
    return cell_values_.empty() ? 0 : cell_values_[id];
  }
  [[nodiscard]] double cell_value_at(Point place, double time) const;

  /// The velocity across the left (axis 0) or bottom (axis 1) face of each full cell, padded;
  /// empty if it is uniform_velocity() everywhere.
  [[nodiscard]] const ByCell<double>& face_velocities(int axis) const {
    return face_velocities_[axis];
  }
  [[nodiscard]] Point uniform_velocity() const { return uniform_velocity_; }
  /// The velocity's two components and its divergence in each volume, padded. They are empty unless
  /// the velocity varies and a predictor needs them.
  [[nodiscard]] const std::array<ByVolume<double>, 3>& drifts() const { return drifts_; }
  [[nodiscard]] Drift<double> drift(VolumeId id) const {
    if (drifts_[0].empty()) return {{uniform_velocity_.x, uniform_velocity_.y}};
    return {{drifts_[0][id], drifts_[1][id]}, drifts_[2][id]};
  }
  [[nodiscard]] FaceVelocities velocities_across(std::vector<Face> faces) const {
    return {setup_, std::move(faces)};
  }

  /// The largest, over the volumes, of the sum over the axes of given speed / spacing.
  [[nodiscard]] double largest_rate() const { return largest_rate_; }

 private:
  void prepare_cut_faces();
  void sample();
  void sample_cells();
  [[nodiscard]] double rate_in_cut_volumes();
  void sample_cut_drifts();

  const Mesh& mesh_;
  const EquationSetup& setup_;
  bool depends_on_time_ = false;
  bool is_uniform_ = true;
  double time_ = 0;
  bool is_sampled_ = true;  ///< False after bad data threw.
  ByVolume<double> cell_values_;
  std::array<ByCell<double>, 2> face_velocities_;
  Point uniform_velocity_;
  std::array<ByVolume<double>, 3> drifts_;
  /// These three are kept only while they will be sampled again.
  std::optional<ExpressionSampler> cell_sampler_;
  std::optional<LatticeVelocities> lattice_;
  std::optional<FaceVelocities> cut_faces_;
  struct CutFace {
    int axis = 0;
    VolumeId owner{};
    double weight = 0;  ///< Of the velocity across it, in its owner's velocity along the axis.
  };
  std::vector<CutFace> cut_face_owners_;
  double largest_rate_ = 0;
};

}  // namespace umsrd
