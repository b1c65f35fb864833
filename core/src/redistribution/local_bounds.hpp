// The split blend's local bounds, in the spirit of flux-corrected transport (Boris and Book 1973).
// A small member is kept within them by flattening. That cannot serve a large member: to take an
// excess e off it, a sliver would have to change by e / alpha. So its excess spills into the
// volumes round the neighborhood.
#pragma once

#include <span>
#include <vector>

#include "redistribution/averaging.hpp"

namespace umsrd {

class LocalBounds {
 public:
  /// One for each of the neighborhoods.
  static std::vector<LocalBounds> make(const std::vector<Volume>& volumes,
                                       const Averaging& averaging);

  /// Takes the range of U^n round M, of its members' own stable steps, and of SRD's results once
  /// their mean is brought within the rest.
  void measure(const Averaging& averaging, const AveragedNeighborhood& M, const Pass& pass);

  /// The least s that keeps component c of the small members within bounds, or else 1.
  [[nodiscard]] double least_s(const AveragedNeighborhood& M, std::size_t c) const;

  /// Plans to move what M's changes put out of bounds to the volumes round it, in proportion to the
  /// room that each has in `next`. All plan before any spills, so that their order is immaterial.
  void plan_spill(const Averaging& averaging, const AveragedNeighborhood& M,
                  std::span<const double> next);
  void spill(const Averaging& averaging, Pass& pass, std::span<double> next) const;

 private:
  void plan_one_way(const Averaging& averaging, const AveragedNeighborhood& M,
                    std::span<const double> next, std::size_t c, double sign);

  /// Component c of surrounding volume k among `states`, relative to Q_j[U^n].
  [[nodiscard]] double level(const Averaging& averaging, const AveragedNeighborhood& M,
                             std::size_t k, std::size_t c, std::span<const double> states) const;

  /// The members, then their other face neighbors and their images.
  std::vector<Mirrored<int>> surroundings_;
  std::vector<int> claims_;     ///< On each of those, by all neighborhoods. They share its room.
  std::vector<Bounds> bounds_;  ///< By component, relative to Q_j[U^n].
  States deviations_;           ///< Of the members' U^n from Q_j[U^n].
  States gains_;                ///< The planned spill, by surrounding volume.
  bool is_spilling_ = false;
  std::vector<double> trial_;
};

}  // namespace umsrd
