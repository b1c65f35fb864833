// What the flow does at the boundary, for the warnings.
#pragma once

#include "scheme/band/boundary_fluxes.hpp"

namespace umsrd {

template <ConservationLaw Eq>
void add_boundary_flows(const BoundaryFluxes<Eq>& boundary, const Physics<Eq>& physics,
                        const State& state, std::array<BoundaryFlow, 5>& flows) {
  // Less than these shares of the wave speed, or of the given speed, count as no flow. The second
  // allows for a velocity that runs along a curve but is sampled on its chords.
  constexpr double kLeastMach = 0.02;
  constexpr double kLeastCrossing = 0.25;
  boundary.for_each_face(
      state, [&](const BoundaryFace& face, [[maybe_unused]] const Primitive<Eq>& w,
                 FaceData<double> data) {
        BoundaryFlow& flow = flows[static_cast<std::size_t>(face.side)];
        if constexpr (HasCelerity<Eq>) {
          const double c = physics.equation.celerity(w);
          const double speed = std::hypot(w[1], Eq::kDimension == 2 ? w[2] : 0);
          flow.is_subsonic |=
              face.condition == Boundary::Outflow && speed < c && std::abs(w[1]) > kLeastMach * c;
        }
        // The CFL number that this face alone gives an uncut cell, over the largest.
        const double share = data.velocity * face.aperture / physics.coefficients.largest_rate();
        flow.is_crossed |= std::abs(share) > kLeastCrossing;
        flow.may_be_crossed = flow.is_crossed || HasWaveRate<Eq>;
        flow.is_entered |= share < -kLeastMach;
      });
}

}  // namespace umsrd
