#pragma once

#include <algorithm>
#include <cmath>

#include "scheme/physics.hpp"

namespace umsrd {

/// The scale of a depth is its largest initial value or, in a box that starts dry, a hundredth of a
/// cell's width.
template <ConservationLaw Eq>
void scale_to_initial_depth(Physics<Eq>& physics) {
  const Mesh& mesh = physics.mesh;
  double largest = 0;
  for (const VolumeId id : mesh.ids()) {
    if (!mesh.is_fluid(id)) continue;
    largest = std::max(largest, physics.sample(physics.initial, mesh.sample_point(id), 0)[0]);
  }
  physics.starts_dry = largest == 0;
  physics.equation.scale_to(largest > 0 ? largest : 0.01 * mesh.lattice().spacing.x);
}

template <ConservationLaw Eq>
Circulation circulation_in_stream(const Physics<Eq>& physics) {
  const Primitive<Eq> stream =
      physics.equation.primitive(physics.sample(physics.initial, {}, 0), 0.0);
  const double mach = std::hypot(stream[1], stream[2]) / physics.equation.celerity(stream);
  if (mach == 0 || mach >= 1) return {};
  return {physics.mesh, {stream[1], stream[2]}, stream[0], mach};
}

/// Fills in `setup`, which must outlive the result. Throws InputError.
template <ConservationLaw Eq>
Physics<Eq> make_physics(const Problem& problem, const Mesh& mesh, EquationSetup& setup) {
  const Eq equation(setup);
  setup.has_momentum = HasMomentum<Eq>;
  setup.check_names();
  const Point spacing = mesh.lattice().spacing;
  Physics<Eq> physics{.mesh = mesh,
                      .equation = equation,
                      .coefficients = Coefficients(mesh, setup),
                      .initial = FieldSampler(problem.initial, setup, Eq::kDimension),
                      .exact = FieldSampler(problem.exact, setup, Eq::kDimension),
                      .side_values = {},
                      .limiter = problem.scheme.limiter,
                      .inverse_spacing = {1 / spacing.x, 1 / spacing.y}};
  for (int side = 0; side < 2 * Eq::kDimension; ++side) {
    physics.side_values.emplace_back(problem.boundary.on(static_cast<Side>(side)),
                                     problem.boundary.values[side], setup, Eq::kDimension);
  }
  physics.has_uneven_bed =
      setup.has_bed && setup.cell_value && setup.cell_value->depends_on_space();
  if constexpr (CanDry<Eq>) scale_to_initial_depth(physics);
  if constexpr (requires { equation.deflected({}, {}); }) {
    if (Circulation::suits(problem, mesh)) physics.circulation = circulation_in_stream(physics);
  }
  return physics;
}

}  // namespace umsrd
