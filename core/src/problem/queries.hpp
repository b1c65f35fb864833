// Questions about a problem that several layers ask.
#pragma once

#include "umsrd/problem.hpp"

namespace umsrd {

inline bool has_uneven_bed(const Problem& problem) {
  const auto bed = problem.equation.coefficients.find("bed");
  return bed != problem.equation.coefficients.end() && bed->second.front().depends_on_space();
}

/// A coefficient that the equation takes as a constant, or its default.
inline double constant_of(const Problem& problem, const std::string& name, double fallback) {
  const auto given = problem.equation.coefficients.find(name);
  return given == problem.equation.coefficients.end() ? fallback : given->second.front()({});
}

inline bool has_friction(const Problem& problem) {
  return constant_of(problem, "manning", 0) > 0;
}

}  // namespace umsrd
