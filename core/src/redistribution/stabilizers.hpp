// The stabilizers. To add one, write its file beside this one, and name its description below.
#pragma once

#include <array>
#include <functional>
#include <span>
#include <string_view>

#include "redistribution/averaging.hpp"

namespace umsrd {

/// Turns `next` from U^n into U^{n+1}, and sets s in the pass's activity if it averages states.
/// It allocates nothing.
using StabilizerMethod =
    std::function<void(const RedistributionOptions&, Averaging&, Pass&, std::span<double> next)>;

struct StabilizerDescription {
  Stabilizer stabilizer;
  std::string_view label;  ///< For legends.
  std::string_view summary;
  bool averages_states = false;  ///< It uses the neighborhoods, their weights and pre-merging.
  bool has_shutoff = false;      ///< It uses p and tau.
  bool uses_eta = false;         ///< It uses the paper's indicator and epsilon.
  /// A short enough first-order step from a flattened state is admissible, however small the cells.
  /// So a step that fails is worth another try.
  bool is_positive = false;
  StabilizerMethod (*make)(const std::vector<Volume>&, Averaging&);
};

extern const StabilizerDescription kUmSrdSplit, kUmSrd, kSrd, kFluxRedistribution, kNoStabilizer;

inline std::span<const StabilizerDescription> stabilizer_descriptions() {
  static const std::array all{kUmSrdSplit, kUmSrd, kSrd, kFluxRedistribution, kNoStabilizer};
  return all;
}

/// For a method that is one function, with no geometry of its own.
template <auto function>
StabilizerMethod make_stateless(const std::vector<Volume>&, Averaging&) {
  return function;
}

/// Delta U_max and eta of the paper's Algorithm 1, line 3.
Activity paper_indicator(const RedistributionOptions& options, const Averaging& averaging,
                         const Pass& pass, const Neighborhood& M);

inline double power(double base, double exponent) {
  return exponent == 2 ? base * base : std::pow(base, exponent);
}

}  // namespace umsrd
