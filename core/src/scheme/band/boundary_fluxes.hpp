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
  Conserved<Eq> outer;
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

/// Over an uneven bed, an outflow that copied the depth would drain a lake.
inline Band with_held_outflows(Band band, bool has_uneven_bed) {
  if (!has_uneven_bed) return band;
  for (BoundaryFace& face : band.boundary_faces) {
    if (face.condition == Boundary::Outflow) face.condition = Boundary::FarField;
  }
  for (AxialStencil& stencil : band.axial_stencils) {
    std::replace(stencil.conditions.begin(), stencil.conditions.end(), Boundary::Outflow,
                 Boundary::FarField);
  }
  return band;
}

template <ConservationLaw Eq>
class BoundaryFluxes {
 public:
  /// Takes the shapes of the boundary faces out of the band, which must outlive it.
  BoundaryFluxes(const Physics<Eq>& physics, Band& band, double time)
      : physics_(physics),
        band_(band),
        velocities_(physics.coefficients.velocities_across(std::move(band.boundary_shapes))),
        data_(physics, band) {
    sample(time);
  }

  /// Samples the data, once the coefficients have moved to `time`. Returns their maxima.
  Maxima move_to(double time) {
    if (time == time_) return maxima_;
    if (physics_.coefficients.depends_on_time() || data_.evaluations() > 0) sample(time);
    return maxima_;
  }

  [[nodiscard]] const BoundaryData<Eq>& data() const { return data_; }

  /// Through face b. `inner` is the state at the face, and in its frame.
  [[nodiscard]] UMSRD_INLINE FluxSides<Eq> through(std::size_t b, const Primitive<Eq>& center,
                                                   Primitive<Eq> inner) const {
    const BoundaryFace& face = band_.boundary_faces[b];
    const FaceData<double> data{face.normal, velocities_.values()[b]};
    const Eq& equation = physics_.equation;
    if (face.condition == Boundary::Wall) {
      if constexpr (HasMomentum<Eq>) {
        inner[1] *= face.relaxation;
      } else {
        return {};  // only pressure acts through a wall
      }
    }
    Primitive<Eq> outer = equation.boundary_state(face.condition, inner, data_.at(b, face));
    if (face.condition != Boundary::Wall) {
      for (int k = 0; k < Eq::kPrimitive; ++k)
        outer[k] += (1 - face.relaxation) * (inner[k] - outer[k]);
    }
    if constexpr (HasCharacteristics<Eq>) {
      if (is_characteristic(face.condition)) {
        // This state is on the face itself, so no Riemann problem is left to solve.
        FaceFlux<Eq, double> flux{equation.flux(outer, outer, data)};
        flux.inner_momentum = flux.common[1] - equation.balancing_pressure(center, inner, inner);
        return in_grid_frame(face.normal, flux);
      }
    }
    return in_grid_frame(face.normal, face_flux(equation, center, inner, outer, center, data));
  }

  /// Calls visit(face, the state inside it in its frame, the face's data) for each face.
  template <class Visit>
  void for_each_face(const State& state, const Visit& visit) const {
    std::size_t b = 0;
    for (const BoundaryFace& face : band_.boundary_faces) {
      visit(face, turned<Eq>(physics_.primitive(state, band_.ids[face.inner]), face.normal),
            FaceData<double>{face.normal, velocities_.values()[b++]});
    }
  }

 private:
  void sample(double time) {
    time_ = std::nan("");  // until all is sampled, as bad data throw
    velocities_.move_to(time);
    maxima_ = data_.sample(band_, velocities_.values(), time);
    time_ = time;
  }

  const Physics<Eq>& physics_;
  const Band& band_;
  FaceVelocities velocities_;
  BoundaryData<Eq> data_;
  double time_ = 0;
  Maxima maxima_;
};

}  // namespace umsrd
