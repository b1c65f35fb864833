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
  explicit LocalBounds(const Averaging& averaging);

  /// Takes the range of U^n round neighborhood j, and of its members' own stable steps.
  void measure(const Averaging& averaging, std::size_t j, const Pass& pass);

  /// The least s that brings component c of its small members from H within bounds, or else 1.
  [[nodiscard]] double least_s(const Averaging& averaging, std::size_t j, std::size_t c) const;

  /// Moves what each neighborhood's changes put out of bounds to the volumes round it, in
  /// proportion to the room that each has in `next`.
  void spill(const Averaging& averaging, Pass& pass, std::span<double> next);

 private:
  struct Local {
    std::vector<Bounds> bounds;  ///< By component, relative to Q_j[U^n].
    States gains;                ///< The planned spill, by surrounding volume.
    bool is_spilling = false;
  };

  void plan_one_way(const Averaging& averaging, std::size_t j, std::span<const double> next,
                    std::size_t c, double sign);
  bool is_plan_admissible(const Averaging& averaging, std::size_t j, std::span<const double> next);

  std::vector<Local> locals_;  ///< By neighborhood.
  std::vector<int> claims_;    ///< By volume, the neighborhoods that share its room.
  std::vector<double> trial_;
};

}  // namespace umsrd
