// Orders and errors from the differences between successive grids: Richardson's extrapolation, in
// the form for unequal ratios that Roache and Celik et al. give.
#pragma once

#include <optional>
#include <span>

namespace umsrd {

/// How a result changed from one grid to the next.
struct GridChange {
  double coarse_spacing = 0;
  double fine_spacing = 0;
  double difference = 0;  ///< Fine less coarse, or a norm of that.
  double rounding = 0;    ///< Rounding errors can explain a difference of this size.
  double unsettled = 0;   ///< So can stopping at a steady tolerance.
  bool is_at_one_time = true;
  bool is_norm = false;
};

enum class Trend {
  Converging,
  FasterThanScheme,   ///< The observed order is too high to be trusted.
  DampedOscillation,  ///< The changes alternate in sign, but shrink at first order or faster.
  Assumed,            ///< Two grids give no order.
  Rounding,
  Oscillating,
  NotShrinking,
  TimesDiffer,
};

struct Extrapolation {
  Trend trend = Trend::Assumed;
  std::optional<double> order{};  ///< As observed.
  /// The limit less the finest result. Unset if the trend gives no ground for an estimate.
  std::optional<double> remainder{};
  double order_used = 0;  ///< For the remainder.
};

/// From the last two of one or more `changes`, coarsest first, of a scheme of the given order.
Extrapolation extrapolate(std::span<const GridChange> changes, int scheme_order);

}  // namespace umsrd
