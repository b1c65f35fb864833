// The seam through which an equation tells redistribution what its states stand for. Water uses it
// to lie level over a bed, and to stay off dry land.
#pragma once

#include "redistribution/averaging.hpp"

namespace umsrd {

struct Medium {
  /// Sets M.leveling and M.is_rough from U^n.
  void (*survey)(const Averaging& averaging, AveragedNeighborhood& M, const States& state);
  /// May replace M.change by other changes with the same weighted mean. Returns whether it did.
  bool (*override_change)(const Averaging& averaging, AveragedNeighborhood& M, const Pass& pass);
};

}  // namespace umsrd
