// Questions about a problem that several layers ask.
#pragma once

#include <algorithm>

#include "umsrd/problem.hpp"

namespace umsrd {

inline constexpr double kDefaultGamma = 1.4;
inline constexpr double kDefaultGravity = 9.81;

inline bool has_uneven_bed(const Problem& problem) {
  const auto bed = problem.equation.coefficients.find("bed");
  return bed != problem.equation.coefficients.end() && bed->second.front().depends_on_space();
}

inline bool exerts_force(const Problem& problem) {
  return problem.equation.type == "euler" || problem.equation.type == "shallow_water";
}

inline bool is_mobile(const Solid& solid) {
  return solid.motion || solid.body;
}

/// Whether it is a body with more freedom than a piston or a flap has.
inline bool is_unguided(const Solid& solid) {
  return solid.body && std::count(solid.body->free.begin(), solid.body->free.end(), true) > 1;
}

/// Throws InputError, naming `key`, unless the problem is one in which a solid may move.
void require_movable(const Problem& problem, const std::string& key);

/// Throws InputError, naming `key`, if an input does not fit the problem. The equation checks the
/// names of its fields.
void validate_input(const Problem& problem, const TimedInput& input, const std::string& key);

/// Whether a step takes its fluxes from values that are predicted at its middle.
inline bool is_predicted(const Scheme& scheme) {
  return scheme.order == 2 && scheme.integrator == Integrator::Hancock;
}

/// Whether the scheme amplifies sound, in proportion to its CFL number, unless the flux damps it. A
/// forward Euler step does, and Hancock's is one wherever the limiter leaves no slope.
inline bool needs_damping(const Scheme& scheme) {
  return scheme.order == 1 || is_predicted(scheme) || scheme.limiter == Limiter::Superbee;
}

/// Whether a limiter's slope may be steeper than the lesser of a cell's two differences.
__attribute__((always_inline)) constexpr bool is_compressive(Limiter limiter) {
  return limiter != Limiter::Minmod && limiter != Limiter::None;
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
