// The fluxes through a band's boundary faces, from the states inside them and the data outside.
#pragma once

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "scheme/band/boundary_data.hpp"

namespace umsrd {

/// The flux along a face's normal as each side feels it, in the grid's frame.
template <ConservationLaw Eq>
struct FluxSides {
  Conserved<Eq> inner;
  Conserved<Eq> outer;     ///< At a moving wall, what goes with the volume that it sweeps.
  Conserved<Eq> physical;  ///< With no balancing pressure taken off.
};

template <ConservationLaw Eq>
UMSRD_INLINE FluxSides<Eq> in_grid_frame(Point normal, const FaceFlux<Eq, double>& flux) {
  FluxSides<Eq> result{flux.common, flux.common, flux.common};
  if constexpr (HasMomentum<Eq>) {
    result.inner[1] = flux.inner_momentum;
    result.outer[1] = flux.outer_momentum;
  }
  const Point back{normal.x, -normal.y};
  return {turned<Eq>(result.inner, back), turned<Eq>(result.outer, back),
          turned<Eq>(result.physical, back)};
}

template <ConservationLaw Eq>
class BoundaryFluxes {
 public:
  /// Takes the shapes of the boundary faces out of the band, which must outlive it.
  BoundaryFluxes(const SampledPhysics<Eq>& physics, Band& band, double time)
      : physics_(physics),
        band_(band),
        velocities_(physics.coefficients.velocities_across(std::move(band.boundary_shapes))),
        data_(physics, band) {
    sample(time);
  }

  /// The same faces, of another mesh.
  BoundaryFluxes(const SampledPhysics<Eq>& physics, const Band& band, const BoundaryFluxes& other)
      : physics_(physics),
        band_(band),
        velocities_(other.velocities_),
        data_(physics, other.data_),
        time_(other.time_),
        scales_(other.scales_) {}

  /// Samples the data, once the coefficients have moved to `time`. Returns their scales.
  FlowScales move_to(double time) {
    if (time == time_) return scales_;
    if (physics_.coefficients.depends_on_time() || data_.evaluations() > 0) sample(time);
    return scales_;
  }

  [[nodiscard]] const BoundaryData<Eq>& data() const { return data_; }

  /// Through face b. `inner` is the state at the face, and in its frame. `wall_velocity` is that of
  /// the face if it is a wall, and otherwise that of its volume's walls.
  [[nodiscard]] UMSRD_INLINE FluxSides<Eq> through(std::size_t b, const Primitive<Eq>& center,
                                                   Primitive<Eq> inner,
                                                   Point wall_velocity = {}) const {
    const BoundaryFace& face = band_.boundary_faces[b];
    const FaceData<double> data{face.normal, velocities_.values()[b]};
    const Eq& equation = physics_.equation;
    if (face.condition == Boundary::Wall) {
      const double speed = dot(wall_velocity, face.normal);
      if (speed != 0) return through_moving_wall(face, center, inner, speed);
      if constexpr (HasMomentum<Eq>)
        return in_grid_frame(face.normal, at_wall(face, center, inner));
      return {};  // only pressure acts through a wall
    }
    FaceFlux<Eq, double> flux{};
    data_.for_each_node(b, face, [&](double weight, Primitive<Eq> given) {
      if constexpr (CanDry<Eq>) {
        if (equation.has_rivers) {  // The data stand on the true bed, and the cell on its own.
          surface(given) += removable_step(bed_drop(inner, given), inner[0] - center[0],
                                           surface(inner) - surface(center));
        }
      }
      add_to(flux, weight,
             open_flux(center, inner, equation.boundary_state(face.condition, inner, given), data));
    });
    if (face.gap_factor < 1) flux = narrowed(flux, face, center, inner, data, wall_velocity);
    return in_grid_frame(face.normal, flux);
  }

  /// Calls visit(b, face, its volume, the face's data) for each face.
  template <class Visit>
  void for_each_face(const Visit& visit) const {
    for (std::size_t b = 0; b < band_.boundary_faces.size(); ++b) {
      const BoundaryFace& face = band_.boundary_faces[b];
      visit(b, face, band_.ids[face.inner], FaceData<double>{face.normal, velocities_.values()[b]});
    }
  }

 private:
  static void add_to(FaceFlux<Eq, double>& sum, double weight, const FaceFlux<Eq, double>& flux) {
    for (int c = 0; c < Eq::kConserved; ++c) sum.common[c] += weight * flux.common[c];
    sum.inner_momentum += weight * flux.inner_momentum;
  }

  [[nodiscard]] Conserved<Eq> conserved_of(const Primitive<Eq>& values) const {
    Conserved<Eq> fields{};
    std::copy_n(values.begin(), Eq::kConserved, fields.begin());
    return physics_.equation.conserved(fields);
  }

  /// In the frame of the wall.
  [[nodiscard]] UMSRD_INLINE FaceFlux<Eq, double> at_wall(const BoundaryFace& face,
                                                          const Primitive<Eq>& center,
                                                          Primitive<Eq> inner) const {
    inner[1] *= face.gap_factor;
    const Primitive<Eq> image = physics_.equation.boundary_state(Boundary::Wall, inner, inner);
    return face_flux(physics_.equation, center, inner, image, center, {face.normal, 0.0});
  }

  /// For a wall that leaves the fluid at the speed w, the flux is w U + (0, p* n, p* w).
  [[nodiscard]] FluxSides<Eq> through_moving_wall(const BoundaryFace& face,
                                                  [[maybe_unused]] const Primitive<Eq>& center,
                                                  Primitive<Eq> inner, double w) const {
    Conserved<Eq> swept = conserved_of(inner);
    FaceFlux<Eq, double> pressure{};
    if constexpr (HasMomentum<Eq>) {
      inner[1] -= w;
      const FaceFlux<Eq, double> reflected = at_wall(face, center, inner);
      pressure.common[1] = reflected.common[1];
      pressure.inner_momentum = reflected.inner_momentum;
      if constexpr (requires { Eq::kEnergy; })
        pressure.common[Eq::kEnergy] = w * pressure.common[1];
    }
    FluxSides<Eq> flux = in_grid_frame(face.normal, pressure);
    swept = turned<Eq>(swept, {face.normal.x, -face.normal.y});
    for (int c = 0; c < Eq::kConserved; ++c) flux.inner[c] += flux.outer[c] = w * swept[c];
    return flux;
  }

  /// That of the exact Riemann solution. An approximate one leaks while a shock stands outside.
  [[nodiscard]] UMSRD_INLINE FaceFlux<Eq, double> open_flux(
      [[maybe_unused]] const Primitive<Eq>& center, Primitive<Eq> inner, Primitive<Eq> outer,
      FaceData<double> data) const {
    const Eq& equation = physics_.equation;
    if constexpr (CanDry<Eq>) lower_false_sill(center, inner, outer, Primitive<Eq>(outer));
    if constexpr (HasExactRiemannSolver<Eq>) {
      const Primitive<Eq> on_face = inner == outer ? inner : equation.exact_on_face(inner, outer);
      FaceFlux<Eq, double> flux{};
      if (on_face[0] > 0) flux.common = equation.flux(on_face, on_face, data);
      flux.inner_momentum = flux.common[1] - equation.balancing_pressure(center, inner, outer);
      return flux;
    } else {
      return {equation.flux(inner, outer, data)};
    }
  }

  /// In a thin gap only part of the face is open. Through the rest, the fluid slides on along the
  /// gap's wall as it is. A given discharge does not depend on the fluid, so it stays whole.
  [[nodiscard]] FaceFlux<Eq, double> narrowed(const FaceFlux<Eq, double>& whole,
                                              const BoundaryFace& face, const Primitive<Eq>& center,
                                              Primitive<Eq> sliding, FaceData<double> data,
                                              [[maybe_unused]] Point wall_velocity) const {
    FaceFlux<Eq, double> flux{};
    add_to(flux, face.gap_factor, whole);
    double held_back = 0;
    if constexpr (HasMomentum<Eq> && Eq::kDimension == 2) {
      const Point wall{dot(face.normal, face.wall_normal), cross(face.normal, face.wall_normal)};
      const double into_wall = dot(wall, {sliding[1], sliding[2]});
      if (wall_velocity == Point{}) {
        sliding[1] -= into_wall * wall.x;
        sliding[2] -= into_wall * wall.y;
      } else {
        // A moving wall drives the fluid out. That which goes must take its own momentum with it,
        // or what stays would be flung back.
        held_back = (into_wall - dot(face.wall_normal, wall_velocity)) * wall.x;
      }
    }
    FaceFlux<Eq, double> rest = open_flux(center, sliding, sliding, data);
    if (held_back != 0) {
      Conserved<Eq> carried = conserved_of(sliding);
      if constexpr (requires { Eq::kEnergy; }) carried[Eq::kEnergy] += sliding[Eq::kPressure];
      add_to(rest, -held_back, {carried, carried[HasMomentum<Eq> ? 1 : 0]});
    }
    add_to(flux, 1 - face.gap_factor, rest);
    if (face.condition == Boundary::Discharge) flux.common[0] = whole.common[0];
    return flux;
  }

  void sample(double time) {
    time_ = std::nan("");  // until all is sampled, as bad data throw
    velocities_.move_to(time);
    scales_ = data_.sample(band_, velocities_.values(), time);
    time_ = time;
  }

  const SampledPhysics<Eq>& physics_;
  const Band& band_;
  FaceVelocities velocities_;
  BoundaryData<Eq> data_;
  double time_ = 0;
  FlowScales scales_;
};

}  // namespace umsrd
