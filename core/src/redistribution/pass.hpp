#pragma once

#include <cmath>
#include <span>
#include <vector>

#include "umsrd/redistribution.hpp"

namespace umsrd {

/// A state for each of some volumes: component c of volume i is at (i, c).
struct States {
  States() = default;
  States(std::size_t volumes, std::size_t width) : components(width), values(volumes * width) {}

  double& operator()(std::size_t i, std::size_t c) { return values[i * components + c]; }
  double operator()(std::size_t i, std::size_t c) const { return values[i * components + c]; }

  [[nodiscard]] std::span<const double> of(std::size_t i) const {
    return {&values[i * components], components};
  }

  std::size_t components = 0;
  std::vector<double> values;
};

/// One pass through a stabilizer: what the base scheme gave it, and how far it switched on.
struct Pass {
  States state;            ///< U^n
  States balance;          ///< alpha (U* - U^n), which unlike U* keeps its digits in a sliver
  double cfl = 1;          ///< On an uncut cell.
  bool has_slopes = true;  ///< False to keep neighborhoods constant even at second order.
  std::vector<Activity> activity;  ///< By neighborhood.
  std::vector<double> reflected;   ///< By component: the sum of alpha U that mirrors gave.
  /// By component: the factors that give them all the units of the first.
  std::vector<double> conversions;
  bool is_explained = true;  ///< See Redistributor::explain().
  States block_means{};      ///< Given a size, it gets flux redistribution's mean updates.
  /// By volume, whether something outside makes new extremes there, as a moving wall does in a gas.
  /// It may be empty.
  std::vector<char> is_driven{};

  /// The 2-norm of a state, in the units of its first component.
  [[nodiscard]] double norm(std::span<const double> values) const {
    if (values.size() == 1) return std::abs(values[0]);  // Its square could underflow.
    double squares = 0;
    for (std::size_t c = 0; c < values.size(); ++c) {
      squares += (conversions[c] * values[c]) * (conversions[c] * values[c]);
    }
    return std::sqrt(squares);
  }
};

}  // namespace umsrd
