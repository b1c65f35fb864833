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

  /// The 2-norm of one state, with no squaring of a scalar, which could underflow.
  [[nodiscard]] double norm(std::size_t i) const {
    if (components == 1) return std::abs(values[i]);
    double squares = 0;
    for (std::size_t c = 0; c < components; ++c) squares += (*this)(i, c) * (*this)(i, c);
    return std::sqrt(squares);
  }

  std::size_t components = 0;
  std::vector<double> values;
};

/// One pass through a stabilizer: what the base scheme gave it, and how far it switched on.
struct Pass {
  States state;           ///< U^n
  States balance;         ///< alpha (U* - U^n), which unlike U* keeps its digits in a sliver
  double cfl = 1;         ///< On an uncut cell.
  bool is_trial = false;  ///< Made only to learn s, for pre-merging.
  std::vector<Activity> activity;  ///< By neighborhood.
  bool is_explained = true;        ///< See Redistributor::explain().
};

}  // namespace umsrd
