// What the flow does at the boundary, for the warnings.
#pragma once

#include "scheme/band/boundary_fluxes.hpp"

namespace umsrd {

// Less than these shares of the wave speed, or of the given speed, count as no flow. The second
// allows for a velocity that runs along a curve but is sampled on its chords.
inline constexpr double kLeastMach = 0.02;
inline constexpr double kLeastCrossing = 0.25;

template <ConservationLaw Eq>
bool is_dry([[maybe_unused]] const Eq& equation, [[maybe_unused]] const Primitive<Eq>& values) {
  if constexpr (CanDry<Eq>) return values[0] <= equation.film;
  return false;
}

/// `now` is the fluid beside a face and `first` the initial state there, both in the face's frame.
template <ConservationLaw Eq>
void add_waves(const SampledPhysics<Eq>& physics, const BoundaryFace& face,
               const Primitive<Eq>& now, const Primitive<Eq>& first, BoundaryFlow& flow) {
  const Eq& equation = physics.equation;
  if (is_dry(equation, now)) return;
  const double c = equation.celerity(now);
  const double along = Eq::kDimension == 2 ? now[2] : 0;
  flow.is_subsonic |= now[1] * now[1] + along * along < c * c && std::abs(now[1]) > kLeastMach * c;
  const double wave = equation.wave_strength(first, now);
  if (face.condition == Boundary::Outflow && now[1] < c && now != first)
    flow.drift =
        std::max(flow.drift, equation.wave_strength(now, equation.exact_on_face(now, first)));
  if (wave == 0) return;
  if (now[1] >= c &&
      (face.condition == Boundary::Outflow || equation.exact_on_face(now, first)[1] == now[1])) {
    return;
  }
  flow.wave = std::max(flow.wave, wave);
  flow.is_entered |= now[1] < -c && wave > kLeastMach;
  if (is_dry(equation, first)) return;  // Water falls off the side, as it would run on.
  const double first_along = Eq::kDimension == 2 ? first[2] : 0;
  const double slant = std::min(wave, std::abs(along - first_along) / c);
  if (first[1] < -equation.celerity(first))
    flow.shock_at_inlet = std::max(flow.shock_at_inlet, slant);
  const Lattice& lattice = physics.mesh.lattice();
  const double length = face.aperture * physics.mesh.uncut_size();
  double echo = slant * length / lattice.longest_side();
  if constexpr (requires { equation.friction.rate(now); }) {
    // Friction, on either side, reflects a plane wave too. That changes a narrow river as much as a
    // wide one, so it counts by the face's share of its own side.
    const std::vector<double>& side = lattice.edges[face.normal.y == 0 ? 1 : 0];
    const double share = Eq::kDimension == 2 ? length / (side.back() - side.front()) : 1;
    const double rate = std::max(equation.friction.rate(now), equation.friction.rate(first));
    // Beyond the side, it would hold water back over a whole box, or over a river's backwater
    // length of 0.3 h / slope. In either, a wave dies away so many times.
    const double reach =
        std::min(rate * lattice.longest_side() / c, 0.3 * c / std::hypot(first[1], first_along));
    echo = std::max(echo, share * wave * reach);
    flow.lingering = std::max(flow.lingering, reach);
  }
  flow.echo += echo;
}

/// In a thin gap, all neighbors lie along a line, so no fit finds the slope across it.
template <ConservationLaw Eq>
void add_hidden_slope(const SampledPhysics<Eq>& physics, const BoundaryFace& face,
                      const Primitive<Eq>& now, BoundaryFlow& flow) {
  if (physics.equation.derived(now, /*froude*/ 0) < kLeastMach) return;
  const double width = physics.mesh.lattice().width_across(face.normal);
  const auto bed = [&](Point place) { return physics.coefficients.cell_value_at(place, 0); };
  const double rise = 1e3 * (bed(face.center() - 1e-3 * width * face.normal) - bed(face.center()));
  flow.hides_slope |= std::abs(rise) > 0.1 * now[0];
}

template <ConservationLaw Eq>
void add_boundary_flows(const BoundaryFluxes<Eq>& boundary, const SampledPhysics<Eq>& physics,
                        const State& state, WallVelocities walls,
                        std::array<BoundaryFlow, 5>& flows) {
  boundary.for_each_face([&]([[maybe_unused]] std::size_t b, const BoundaryFace& face,
                             [[maybe_unused]] VolumeId id, FaceData<double> data) {
    BoundaryFlow& flow = flows[static_cast<std::size_t>(face.side)];
    if constexpr (HasCelerity<Eq>) {
      if (lets_waves_out(face.condition)) {
        add_waves(physics, face, turned<Eq>(physics.primitive(state, id), face.normal),
                  boundary.data().initial(b), flow);
      }
    }
    if constexpr (CanDry<Eq>) {
      if (face.condition != Boundary::Wall && face.gap_factor < 1) {
        add_hidden_slope(physics, face, physics.primitive(state, id), flow);
      }
    }
    // The CFL number that this face alone gives an uncut cell, over the largest.
    if (!HasWaveRate<Eq>) data.velocity -= dot(velocity_of(face, walls), face.normal);
    const double share = data.velocity * face.aperture / physics.coefficients.largest_rate();
    flow.is_crossed |= std::abs(share) > kLeastCrossing;
    flow.may_be_crossed = flow.is_crossed || HasWaveRate<Eq>;
    flow.is_entered |= share < -kLeastMach;
  });
}

}  // namespace umsrd
