#pragma once

#include <span>
#include <vector>

#include "equations/setup.hpp"

namespace umsrd {

/// Evaluates initial or exact data: one field for each conserved variable.
class FieldSampler {
 public:
  FieldSampler(const FieldData& data, const EquationSetup& setup, int dimension);

  /// Throws InputError, with the place, for a value that is not finite or should be positive.
  void sample(Point place, double time, std::span<double> fields) const;

  [[nodiscard]] bool depends_on_time() const;

 private:
  std::vector<Expression> expressions_;
  std::vector<bool> must_be_positive_;
  int dimension_;
};

}  // namespace umsrd
