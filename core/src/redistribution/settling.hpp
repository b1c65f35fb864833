// Redistribution at a shoreline. A common change would lift water onto a dry member, or take from
// it what it does not have. So the neighborhood's water settles to one level, with one velocity.
#pragma once

#include "redistribution/averaging.hpp"

namespace umsrd {

/// Whether a member is far shallower than another, now, or with the change that M offers it, or
/// once it is flattened.
bool is_at_shore(const AveragedNeighborhood& M, const Pass& pass);

/// Sets M's changes so that the water of Q_j[U*], or else of Q_j[U^n], lies level on the members.
void settle(const Averaging& averaging, AveragedNeighborhood& M, const Pass& pass, bool updated);

/// Water is far shallower than other water if it has less than this share of its depth.
inline constexpr double kShoreDepth = 0.5;

}  // namespace umsrd
