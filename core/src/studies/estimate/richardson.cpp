#include "studies/estimate/richardson.hpp"

#include <cmath>

namespace umsrd {
namespace {

/// Shocks hold any scheme to first order. For a smooth flow at second order and a ratio of 2, this
/// is Roache's factor of safety of 3 for two grids.
constexpr double kAssumedOrder = 1;
/// Below this, halving the cells takes less than a tenth off a difference, as chance might.
constexpr double kLeastOrder = 0.15;
constexpr double kGreatestOrder = 64;

/// If error = C h^p, the change is C times this, with h in units of `unit`.
double fall_of_power(const GridChange& change, double p, double unit) {
  return std::pow(change.coarse_spacing / unit, p) - std::pow(change.fine_spacing / unit, p);
}

/// The error left at the spacing `finest`, if `change` is that of an error C h^p.
double error_left(const GridChange& change, double p, double finest) {
  return change.difference / fall_of_power(change, p, finest);
}

}  // namespace

Extrapolation extrapolate(std::span<const GridChange> changes, int scheme_order) {
  const GridChange& last = changes.back();
  const double finest = last.fine_spacing;
  const auto estimate = [finest](Trend trend, std::optional<double> observed,
                                 const GridChange& from, double p) {
    return Extrapolation{trend, observed, error_left(from, p, finest), p};
  };
  if (std::abs(last.difference) <= last.rounding) return {Trend::Rounding};
  if (!last.is_at_one_time) return {Trend::TimesDiffer};
  if (changes.size() < 2 || !changes[changes.size() - 2].is_at_one_time) {
    return estimate(Trend::Assumed, {}, last, kAssumedOrder);
  }
  const GridChange& before = changes[changes.size() - 2];
  if (std::abs(before.difference) <= before.rounding) return {Trend::NotShrinking};

  // The observed order is the p at which both changes leave the same error.
  const auto is_below_order = [&](double p) {
    return std::abs(error_left(before, p, finest)) > std::abs(error_left(last, p, finest));
  };
  if ((before.difference > 0) != (last.difference > 0)) {
    if (!is_below_order(kAssumedOrder)) return {Trend::Oscillating};
    return estimate(Trend::DampedOscillation, {}, before, kAssumedOrder);
  }
  if (!is_below_order(kLeastOrder)) return {Trend::NotShrinking};
  double order = kLeastOrder;
  for (int halvings = 1; halvings <= 46; ++halvings) {
    const double step = std::ldexp(kGreatestOrder, -halvings);
    if (is_below_order(order + step)) order += step;
  }
  if (order <= scheme_order) return estimate(Trend::Converging, order, last, order);
  // The last change may be small by chance, so the one before is used, which leaves more. In a
  // force, errors of both signs can cancel, and then nothing shows even the scheme's order.
  if (order <= scheme_order + 0.5) return estimate(Trend::Converging, order, before, scheme_order);
  return estimate(Trend::FasterThanScheme, order, before,
                  last.is_norm ? scheme_order : kAssumedOrder);
}

}  // namespace umsrd
