// What an equation declares about itself. An equation is a class template over the dimension with:
//
//   kName, kDimension        its `type` in a problem file, and the dimension
//   kConserved, kPrimitive   how many variables it keeps, and how many it reconstructs
//   kHasMomentum             whether variables 1 to D of both are the components of a vector
//   a constructor            that reads its coefficients from an EquationSetup, and fills that in
//   conserved(fields)        from the fields of a problem file, one for each conserved variable
//   primitive(U, medium)     begins with the fields; `medium` is the setup's cell_value there
//   flux(left, right, a)     between primitives in the face's frame: variable 1 is along the
//                            normal. `a` is the normal component of the setup's velocity
//   admissible(U)            whether the state is physical
//   rate(U, inverse_spacing) the sum over the axes of wave speed / spacing, for Speed::OfState
//   balancing_pressure(center, face, other)
//                            with momentum: taken from the normal flux on one side of a face, so
//                            that fluid at rest feels no force at all
//
// All but conserved() are templates over a number type T: a double, or a lanes::Pack of them.
#pragma once

#include <array>
#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "numerics/pack.hpp"
#include "umsrd/problem.hpp"

namespace umsrd {

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

/// Where the wave speed that sets the time step comes from.
enum class Speed { OfState, Velocity, CellValue };

class EquationSetup {
 public:
  explicit EquationSetup(const Problem& problem) : problem_(problem) {}

  /// These read a coefficient, and throw InputError if it has the wrong form.
  std::optional<Expression> expression(const std::string& name);
  std::optional<std::vector<Expression>> per_axis(const std::string& name);
  double constant_above(const std::string& name, double floor, double fallback);

  /// Throws InputError if the problem names a coefficient or field that the equation lacks, or
  /// omits a field that is needed.
  void check_names() const;

  /// The names of a vector's components: "u" and "v" after `prefix`, one per axis.
  [[nodiscard]] std::vector<std::string> with_vector(const std::string& first,
                                                     const std::string& prefix,
                                                     const std::string& last = {}) const;

  std::vector<std::string> components;
  /// One for each component, then any further primitives worth showing.
  std::vector<std::string> fields;
  std::vector<std::string> positive_fields;
  std::vector<std::string> optional_fields;  ///< 0 if the initial data leave them out.

  /// A given function that the equation sees in each cell, such as the bed.
  std::optional<Expression> cell_value;
  /// A given velocity that the equation sees on each face; by components, or as (psi_y, -psi_x).
  std::vector<Expression> velocity;
  std::optional<Expression> stream_function;
  Speed speed = Speed::OfState;

 private:
  const std::vector<Expression>* find(const std::string& name);

  const Problem& problem_;
  std::vector<std::string> coefficient_names_;
};

/// The sum over the axes of (|u| + celerity) / spacing, for primitives with a velocity.
template <int Dimension, class Primitives, class T>
UMSRD_INLINE T rate_of_waves(const Primitives& w, T celerity, Point inverse_spacing) {
  T rate = (lanes::abs(w[1]) + celerity) * inverse_spacing.x;
  if constexpr (Dimension == 2) rate += (lanes::abs(w[2]) + celerity) * inverse_spacing.y;
  return rate;
}

/// The names, separated by commas.
std::string listing(const std::vector<std::string>& names);

}  // namespace umsrd
