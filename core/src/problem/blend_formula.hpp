#pragma once

#include <vector>

#include "problem/expression/bytecode.hpp"
#include "umsrd/problem.hpp"

namespace umsrd {

/// A problem's scheme.blend, or else the paper's formula. All members throw InputError.
class BlendFormula {
 public:
  explicit BlendFormula(const Problem& problem);

  /// s for a neighborhood whose small cell has this fraction. It must be from 0 to 1.
  [[nodiscard]] double operator()(double update, double alpha) const;
  /// Tries updates of all sizes, so that a bad formula is refused before a run.
  void check(double alpha) const;

 private:
  RedistributionOptions options_;
  std::vector<Instruction> code_;
};

/// The paper's indicator, from the largest update in a neighborhood.
inline double eta_of(double update, const RedistributionOptions& options) {
  const bool is_normalized = options.indicator == Indicator::Normalized;  // or else as in Remark 1
  return is_normalized ? update / (options.epsilon + update) : update;
}

}  // namespace umsrd
