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

struct Medium;

/// s for a neighborhood, from its index and the paper's indicator.
using Shutoff = std::function<double(std::size_t, const Activity&)>;

/// A neighborhood with its geometry and its latest averages. Its States are by member.
struct AveragedNeighborhood : Neighborhood {
  std::vector<double> shares{};  ///< w_ij / sum of w_ij alpha_i
  int anchor = 0;                ///< The weightiest member.
  std::vector<Point> offsets{};  ///< Of the members from the weighted centroid, at second order.
  std::vector<SlopeTerm<Mirrored<int>>> stencil{};
  /// The members, then their other face neighbors and their images.
  std::vector<Mirrored<int>> surroundings{};
  double elevation = 0;  ///< The members' mean.
  bool is_level = true;  ///< Whether the surroundings have one elevation.
  /// From 1, where the first component plus the elevation is flattened, to 0, where it alone is.
  double leveling = 1;
  bool is_rough = false;  ///< The Medium finds the states too uneven for a slope.

  std::vector<double> mean_state{};   ///< Q_j[U^n]
  std::vector<double> mean_update{};  ///< Q_j[U* - U^n]
  States flattening{};                ///< Q_j[U^n] - U^n_i, with no slope
  States srd_change{};                ///< Q_j[U*] - U^n_i
  States change{};                    ///< The stabilizer's.
  bool is_overridden = false;         ///< By keep_admissible().

  /// Empty but under the split blend. See Averages.
  std::vector<double> s{};
  std::vector<double> stable_shares{};
  States relaxation{};
  double update_norm = 0;
  double aligned_change = 0;
};

class Averaging {
 public:
  Averaging(const std::vector<Volume>& volumes, const std::vector<Neighborhood>& weighted,
            double target_fraction, StateModel state_model, const Medium* medium);

  /// From now on, flattens the first component plus Volume::elevation.
  void use_elevations(const std::vector<Volume>& volumes);
  [[nodiscard]] bool is_small(int i) const { return representative_[i] >= 0; }
  /// How far volume i stands above a neighborhood's mean elevation, for component c.
  [[nodiscard]] double rise(const AveragedNeighborhood& M, int i, std::size_t c) const {
    return c == 0 ? M.leveling * (elevations[i] - M.elevation) : 0;
  }

  /// Fills in the means, flattening and srd_change.
  void average(const Pass& pass);
  /// Lets the medium override M.change. Failing that, if it would leave a member inadmissible, all
  /// go to the plain mean Q_j[U*]. Either sets s to 1.
  void keep_admissible(AveragedNeighborhood& M, const Pass& pass);

  /// Adds w_ij change_ij of the small volumes' neighborhoods to `next`.
  void add_changes(std::span<double> next) const;
  /// Adds w_ii (U*_i - U^n_i) of the volumes that are their own neighborhoods.
  void add_own_updates(const Pass& pass, std::span<double> next) const;

  StateModel model;
  std::vector<double> fractions;    ///< alpha_i
  std::vector<double> own_weights;  ///< w_ii; 0 for a small volume.
  std::vector<double> elevations;   ///< All 0 without use_elevations().
  std::vector<AveragedNeighborhood> neighborhoods;
  Shutoff given_s;  ///< If set, it takes the place of the stabilizer's own rule for s.

 private:
  void place_members(const std::vector<Volume>& volumes);
  void choose_stencil(AveragedNeighborhood& neighborhood, const std::vector<Volume>& volumes) const;
  void add_slopes(AveragedNeighborhood& neighborhood, const Pass& pass);
  template <class Change>
  bool admits(const AveragedNeighborhood& M, const Pass& pass, const Change& change);

  /// For each volume, the neighborhood that stands for it in a stencil (or -1, for itself), and the
  /// offset of that one's centroid from its own.
  std::vector<int> representative_;
  std::vector<Point> representative_offset_;
  std::vector<double> own_shares_;  ///< w_ii / alpha_i, for each component.
  const Medium* medium_;            ///< May be null.
  std::vector<Point> slopes_;
  std::vector<double> trial_;
};

}  // namespace umsrd
