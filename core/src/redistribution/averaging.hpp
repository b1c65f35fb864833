// Neighborhood averages, Q_j[Z] = sum of w_ij V_i Z_i / sum of w_ij V_i, as each member sees them.
// At second order Q_j is linear about the weighted centroid, so any slope conserves.
#pragma once

#include <span>
#include <vector>

#include "numerics/slopes.hpp"
#include "umsrd/redistribution.hpp"

namespace umsrd {

/// What averaging does to the members of a neighborhood, by [member * components + c].
struct Effects {
  std::vector<double> flattening;  ///< Q_j[U^n] - U^n_i
  std::vector<double> averaging;   ///< Q_j[U*] - U^n_i
};

class Averaging {
 public:
  Averaging(const std::vector<Volume>& volumes, const std::vector<Neighborhood>& neighborhoods,
            double target_fraction, StateModel model);

  /// Averages U^n and the update, given as alpha_i (U*_i - U^n_i).
  void compute(std::span<const double> state, std::span<const double> balance);

  [[nodiscard]] const Effects& effects(int j) const { return patches_[j].effects; }
  [[nodiscard]] const std::vector<double>& mean_state(int j) const { return patches_[j].state; }
  [[nodiscard]] const std::vector<double>& mean_update(int j) const { return patches_[j].update; }

 private:
  /// A neighborhood, with its geometry and its latest averages.
  struct Patch {
    std::vector<int> members;
    std::vector<double> shares;  ///< w_ij / sum of w_ij alpha_i
    int anchor = 0;              ///< The weightiest member.
    std::vector<Point> offsets;  ///< Of the members, from the weighted centroid.
    std::vector<SlopeTerm> stencil;
    std::vector<double> state;
    std::vector<double> update;
    Effects effects;
  };

  void place_members(const std::vector<Volume>& volumes);
  void choose_stencil(Patch& patch, const std::vector<Volume>& volumes) const;
  void average(Patch& patch, std::span<const double> state, std::span<const double> balance) const;
  void add_slopes(Patch& patch, std::span<const double> state, std::span<const double> balance);
  void keep_admissible(const Patch& patch, std::span<Point> slopes, bool updated);

  StateModel model_;
  std::vector<double> fractions_;
  std::vector<Patch> patches_;
  /// For each volume, the patch that stands for it in a stencil (or -1, for itself), and the way
  /// from its centroid to that patch's.
  std::vector<int> home_;
  std::vector<Point> way_home_;

  std::vector<Point> old_slopes_;
  std::vector<Point> new_slopes_;
  std::vector<double> trial_;
};

}  // namespace umsrd
