#pragma once

#include <optional>
#include <span>
#include <vector>

#include "equations/setup.hpp"

namespace umsrd {

/// Evaluates initial, exact or boundary data.
class FieldSampler {
 public:
  /// One field for each conserved variable.
  FieldSampler(const FieldData& data, const EquationSetup& setup, int dimension);
  /// The values of a condition: a state's fields, or its one value, or p and then rho.
  FieldSampler(Boundary condition, const FieldData& values, const EquationSetup& setup,
               int dimension);

  /// Throws InputError, with the place, for a value that is not finite or has the wrong sign.
  void sample(Point place, double time, std::span<double> fields) const;

  [[nodiscard]] bool depends_on_time() const;

 private:
  enum class Sign { Any, NotNegative, Positive };

  std::vector<Expression> expressions_;
  std::vector<Sign> signs_;
  std::optional<Expression> bed_;  ///< Set if the first expression is a surface, for the depth.
  int dimension_;
};

}  // namespace umsrd
