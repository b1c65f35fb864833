// The blends of the paper's Algorithm 1 and of our split variant. Each volume ends at
//
//   U^{n+1}_i = U^n_i + sum over the neighborhoods j that hold it of w_ij * change_ij,
//
// and SRD's own change is `averaging`, Q_j[U*] - U^n_i.
#pragma once

#include <cmath>

#include "umsrd/redistribution.hpp"

namespace umsrd {

inline double power(double base, double exponent) {
  return exponent == 2 ? base * base : std::pow(base, exponent);
}

/// The paper's indicator: eta = dU_max / (epsilon + dU_max), or dU_max itself (its Remark 1).
inline double paper_indicator(double max_update, const RedistributionOptions& options) {
  if (options.indicator == Indicator::Unnormalized) return max_update;
  return max_update / (options.epsilon + max_update);
}

/// The paper's shut-off: s = eta^p / (eta^p + tau^p), in a form that cannot give 0/0.
inline double paper_shutoff(double eta, const RedistributionOptions& options) {
  return eta > 0 ? 1 / (1 + power(options.tau / eta, options.p)) : 0;
}

/// The paper's blend, (1 - s) U*_i + s Q_j[U*], less U^n_i.
inline double paper_change(double s, double update, double averaging) {
  return (1 - s) * update + s * averaging;
}

/// The split shut-off: s = min(1, (m / (tau d))^p), where m is how fast the neighborhood changes
/// and d is how much flattening would change it.
inline double split_shutoff(double m, double d, const RedistributionOptions& options) {
  return m >= options.tau * d ? 1 : power(m / (options.tau * d), options.p);
}

/// The split blend falls back on the spread update, Q_j[U* - U^n], in place of the raw one. So it
/// keeps SRD's stability, and shuts off only the flattening of U^n that spoils steady states.
/// The spread update has no slope even at second order: with one, a lake at rest can be unstable.
inline double split_change(double s, double spreading, double averaging) {
  return (1 - s) * spreading + s * averaging;
}

}  // namespace umsrd
