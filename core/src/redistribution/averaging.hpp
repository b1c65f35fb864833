// Neighborhood averages, Q_j[Z] = sum of w_ij V_i Z_i / sum of w_ij V_i, as each member sees them.
// At second order Q_j is linear about the weighted centroid, so any slope conserves.
//
// A stabilizer fills in the change that each neighborhood offers each member. Every volume ends at
//
//   U^{n+1}_i = U^n_i + sum over the neighborhoods j that hold it of w_ij change_ij,
//
// where a volume that is not small is also its own neighborhood, whose change is U*_i - U^n_i.
#pragma once

#include <span>
#include <vector>

#include "numerics/block.hpp"
#include "numerics/slopes.hpp"
#include "redistribution/pass.hpp"

namespace umsrd {

/// A neighborhood with its geometry and its latest averages. Its States are by member.
struct AveragedNeighborhood : Neighborhood {
  std::vector<double> shares{};  ///< w_ij / sum of w_ij alpha_i
  int anchor = 0;                ///< The weightiest member.
  std::vector<Point> offsets{};  ///< Of the members from the weighted centroid, at second order.
  std::vector<SlopeTerm<Mirrored<int>>> stencil{};
  double elevation = 0;  ///< The members' mean.
  double relief = 0;     ///< The furthest that a member's is from that.
  /// By component, what a unit of elevation displaces: 1 of the first, and none of the others. For
  /// water, see leveling.hpp.
  std::vector<double> displaced{};
  std::vector<int> witnesses{};  ///< Of that leveling. Empty on a flat bed.

  std::vector<double> mean_state{};   ///< Q_j[U^n]
  std::vector<double> mean_update{};  ///< Q_j[U* - U^n]
  States flattening{};                ///< Q_j[U^n] - U^n_i
  States srd_change{};                ///< Q_j[U*] - U^n_i
  States slope_terms{};               ///< The part of that which is due to its slope.
  States change{};                    ///< The stabilizer's.

  /// Empty but under the split blend. See Averages.
  std::vector<double> s{};
  std::vector<double> stable_shares{};
  States relaxation{};
  double update_norm = 0;
  double aligned_change = 0;
  bool is_overridden = false;
};

class Averaging {
 public:
  Averaging(const std::vector<Volume>& volumes, const std::vector<Neighborhood>& weighted,
            double target_fraction, StateModel state_model);

  /// From now on, flattens the first component plus Volume::elevation, so that water is
  /// leveled and not its depth. At a shoreline, flatten_fully() then lets the water settle.
  void use_elevations(const std::vector<Volume>& volumes);
  [[nodiscard]] bool uses_elevations() const { return uses_elevations_; }
  /// How far volume i stands above a neighborhood's mean elevation, for component c.
  [[nodiscard]] double rise(const AveragedNeighborhood& M, int i, std::size_t c) const {
    return M.displaced[c] * (elevations_[i] - M.elevation);
  }
  /// After average(): how far component c of volume i, with its rise, is above the mean.
  [[nodiscard]] double deviation(const AveragedNeighborhood& M, const Pass& pass, int i,
                                 std::size_t c) const {
    return pass.state(i, c) - M.mean_state[c] + rise(M, i, c);
  }

  /// Fills in the means, srd_change, and flattening without its slope.
  void average(const Pass& pass);
  /// After average(), gives flattening its slope.
  void slope_flattening(const Pass& pass);

  /// Whether U^n_i + change_ij is admissible for every member.
  [[nodiscard]] bool keeps_admissible(const AveragedNeighborhood& M, const Pass& pass);
  /// Sets s to 1, so that the members go to Q_j[U*], or to Q_j[U^n] if not `updated`. If the
  /// elevations make that inadmissible, they go to the plain mean.
  void flatten_fully(AveragedNeighborhood& M, const Pass& pass, bool updated);

  /// Adds w_ij change_ij of the small volumes' neighborhoods to `next`.
  void add_changes(std::span<double> next) const;
  /// Adds w_ii (U*_i - U^n_i) of the volumes that are their own neighborhoods.
  void add_own_updates(const Pass& pass, std::span<double> next) const;

  StateModel model;
  std::vector<double> fractions;    ///< alpha_i
  std::vector<double> own_weights;  ///< w_ii; 0 for a small volume.
  std::vector<AveragedNeighborhood> neighborhoods;

 private:
  void place_members(const std::vector<Volume>& volumes);
  void choose_stencil(AveragedNeighborhood& neighborhood, const std::vector<Volume>& volumes) const;
  template <bool Updated>
  void add_slopes(const AveragedNeighborhood& neighborhood, const Pass& pass, States& changes);
  void shrink_inadmissible_slopes(const AveragedNeighborhood& neighborhood, bool updated);

  /// For each volume, the neighborhood that stands for it in a stencil (or -1, for itself), and the
  /// offset of that one's centroid from its own.
  std::vector<int> representative_;
  std::vector<Point> representative_offset_;
  std::vector<double> own_shares_;  ///< w_ii / alpha_i, for each component.
  bool uses_elevations_ = false;
  std::vector<double> elevations_;
  std::vector<Point> slopes_;
  std::vector<double> trial_;
};

}  // namespace umsrd
