// A given velocity across many faces, again and again.
#pragma once

#include <array>
#include <cmath>
#include <vector>

#include "equations/setup.hpp"
#include "mesh/mesh.hpp"
#include "problem/expression/sampler.hpp"

namespace umsrd {

/// Along a face's normal. Throws InputError unless it is finite.
double velocity_across(const EquationSetup& setup, const Face& face, double time);

/// For any list of faces.
class FaceVelocities {
 public:
  FaceVelocities(const EquationSetup& setup, std::vector<Face> faces);

  /// Throws InputError.
  void move_to(double time);

  [[nodiscard]] const std::vector<double>& values() const { return values_; }

 private:
  const EquationSetup& setup_;
  std::vector<Face> faces_;
  /// The stream function at either end of each face, or the velocity's components at its center.
  std::vector<ExpressionSampler> samplers_;
  std::vector<double> values_;
  std::vector<double> second_;
  bool depends_on_time_ = false;
  double time_ = std::nan("");  ///< Of the values.
};

/// For the faces of a 2D mesh's full cells.
class LatticeVelocities {
 public:
  LatticeVelocities(const EquationSetup& setup, const Mesh& mesh);

  /// Fills in the velocity across each cell's left and bottom faces, and returns the largest sum
  /// over the axes of speed / spacing. Also fills any Coefficients::drifts(). Throws InputError.
  double sample(double time, std::array<ByCell<double>, 2>& velocities,
                std::array<ByVolume<double>, 3>& drifts);

 private:
  void sample_row(int row, double* top);
  [[nodiscard]] double rate_in_row(int row, const double* bottom, const double* top,
                                   double time) const;

  const EquationSetup& setup_;
  const Mesh& mesh_;
  /// The stream function at the nodes, or a component of the velocity on each kind of face.
  std::vector<ExpressionSampler> samplers_;
  /// By row, the first column and the one past the last of each run of full cells.
  std::vector<std::vector<std::array<int, 2>>> full_runs_;
  std::vector<double> sides_;                 ///< Of one row, with the last cell's right face.
  std::array<std::vector<double>, 2> nodes_;  ///< The stream function below and above that row.
};

}  // namespace umsrd
