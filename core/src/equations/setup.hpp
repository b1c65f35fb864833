// How an equation reads its coefficients, and what it declares about itself.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "problem/queries.hpp"
#include "umsrd/problem.hpp"

namespace umsrd {

struct Medium;

struct CoefficientDescription {
  std::string name;
  std::vector<double> defaults{};  ///< Empty if it has none.
  bool per_axis = false;
  bool is_constant = false;
  std::string alternative_to{};  ///< The coefficient that it replaces, if any.
};

struct EquationDescription {
  std::string type;
  std::vector<CoefficientDescription> coefficients;
  std::vector<std::string> components;
  /// One for each component, then any further primitives worth showing.
  std::vector<std::string> fields;
  std::vector<std::string> positive_fields;
  std::vector<std::string> optional_fields;  ///< 0 if the initial data leave them out.
  /// Those that derived() gives. Any equation with momentum also has a speed and a vorticity.
  std::vector<std::string> derived_fields;
  std::vector<Boundary> own_conditions;  ///< Beyond those that every equation has.
  std::vector<NumericalFlux> fluxes;     ///< Its default comes first.
  bool has_momentum = false;             ///< In components 1 to the dimension.
  /// The components that a bed or a source term changes.
  std::vector<std::string> sourced;
  bool has_bed = false;  ///< The first component is a depth, and the cell value the bed under it.
  const Medium* medium = nullptr;  ///< What it asks of redistribution, if anything.

  [[nodiscard]] bool is_positive(const std::string& field) const;
};

/// Where the wave speed that sets the time step comes from.
enum class SpeedSource { State, Velocity, CellValue };

class EquationSetup : public EquationDescription {
 public:
  explicit EquationSetup(const Problem& problem) : problem_(problem) {
    type = problem.equation.type;
  }

  /// These declare and read a coefficient, and throw InputError if it has the wrong form.
  std::optional<Expression> expression(CoefficientDescription coefficient);
  std::vector<Expression> per_axis(const std::string& name, Point fallback);
  double constant_above(const std::string& name, double floor, double fallback);
  double constant_or_zero(const std::string& name);  ///< It may not be negative.
  /// Declares the equation's fluxes, and gives the problem's, or Default for the first of them.
  NumericalFlux flux_among(std::vector<NumericalFlux> offered);

  /// Throws InputError if the problem names a coefficient or field that the equation lacks, or
  /// omits a field that is needed.
  void check_names() const;

  [[nodiscard]] const Problem& problem() const { return problem_; }

  /// `first`, then "u" and "v" after `prefix`, one per axis, then `last`; less empty names.
  [[nodiscard]] std::vector<std::string> with_vector(const std::string& first,
                                                     const std::string& prefix,
                                                     const std::string& last = {}) const;

  /// A given function that the equation sees in each cell, such as the bed.
  std::optional<Expression> cell_value;
  /// A given velocity that the equation sees on each face; by components, or as (psi_y, -psi_x).
  std::vector<Expression> velocity;
  std::optional<Expression> stream_function;
  SpeedSource speed_source = SpeedSource::State;

 private:
  void check_fields(const FieldData& data, const std::string& key,
                    const std::vector<std::string>& known) const;
  const std::vector<Expression>* declare(CoefficientDescription coefficient);

  const Problem& problem_;
};

}  // namespace umsrd
