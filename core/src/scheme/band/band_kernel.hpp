// The finite-volume scheme on a band: states, slopes, then fluxes, one face at a time.
#pragma once

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "scheme/band/boundary_data.hpp"
#include "scheme/band/reconstruction.hpp"

namespace umsrd {

template <ConservationLaw Eq>
class BandKernel {
 public:
  /// The flux along a face's normal as each side feels it, in the grid's frame.
  struct Sides {
    Conserved<Eq> inner;
    Conserved<Eq> outer;
    Conserved<Eq> physical;  ///< With no balancing pressure taken off.
  };

  BandKernel(const Physics<Eq>& physics, Band band, double time)
      : physics_(physics),
        band_(with_held_outflows(std::move(band), physics)),
        states_(physics, band_),
        velocities_(band_.shapes.size()),
        boundary_data_(physics, band_),
        varies_(physics.coefficients.depends_on_time() || boundary_data_.evaluations() > 0) {
    sample_velocities();
    sample_boundary(time);
    if (!physics.coefficients.depends_on_time()) band_.shapes = std::vector<Face>();
  }

  /// It refers to its own band.
  BandKernel(const BandKernel&) = delete;
  BandKernel& operator=(const BandKernel&) = delete;

  void find_pits() { states_.find_pits(); }

  /// Samples the boundary data, once the coefficients have moved to `time`. Returns their maxima.
  Maxima move_to(double time) {
    if (varies_ && time != time_) {
      if (physics_.coefficients.depends_on_time()) sample_velocities();
      sample_boundary(time);
    }
    return boundary_maxima_;
  }

  /// How many values a call of move_to() evaluates.
  [[nodiscard]] std::size_t sampling_cost() const {
    return varies_ ? 1 + physics_.coefficients.sampling_cost() + boundary_data_.evaluations() : 0;
  }

  /// Calls visit(face, sides) for each face, in the order of Band::shapes. The faces of the volumes
  /// in `first_order`, which ascend, take no slope on either side.
  template <class Visit>
  void for_each_flux(const State& state, std::span<const VolumeId> first_order,
                     const Visit& visit) {
    states_.update(state, first_order);
    std::size_t f = 0;
    for (const BandFace& face : band_.open_faces) {
      const bool sloped = states_.has_slope(face.inner) && states_.has_slope(face.outer);
      visit(face, sides(face, face.outer,
                        states_.at_face(face.inner, face.inner_offset, face.normal, sloped),
                        states_.at_face(face.outer, face.outer_offset, face.normal, sloped),
                        velocities_[f++]));
    }
    for (std::size_t b = 0; b < band_.boundary_faces.size(); ++b) {
      const BoundaryFace& face = band_.boundary_faces[b];
      visit(face, boundary_sides(face, boundary_data_.at(b, face), velocities_[f++]));
    }
  }

  /// Calls visit(face, the state inside it in its frame, the face's data) for each boundary face.
  template <class Visit>
  void for_each_boundary_face(const State& state, const Visit& visit) const {
    std::size_t f = band_.open_faces.size();
    for (const BoundaryFace& face : band_.boundary_faces) {
      visit(face, turned<Eq>(physics_.primitive(state, band_.ids[face.inner]), face.normal),
            FaceData<double>{face.normal, velocities_[f++]});
    }
  }

  /// After for_each_flux(), the reconstructed state on a boundary face, in the grid's frame.
  [[nodiscard]] Primitive<Eq> state_on(const BoundaryFace& face) const {
    return states_.at_face(face.inner, face.inner_offset, {1, 0}, states_.has_slope(face.inner));
  }

 private:
  /// Over an uneven bed, an outflow that copies the depth feeds a drain.
  static Band with_held_outflows(Band band, const Physics<Eq>& physics) {
    for (BoundaryFace& face : band.boundary_faces) {
      if (face.condition == Boundary::Outflow && physics.has_uneven_bed)
        face.condition = Boundary::FarField;
    }
    for (AxialStencil& stencil : band.axial_stencils) {
      if (physics.has_uneven_bed)
        std::replace(stencil.conditions.begin(), stencil.conditions.end(), Boundary::Outflow,
                     Boundary::FarField);
    }
    return band;
  }

  void sample_velocities() {
    for (std::size_t f = 0; f < velocities_.size(); ++f) {
      velocities_[f] = physics_.coefficients.velocity_across(band_.shapes[f]);
    }
  }

  void sample_boundary(double time) {
    time_ = std::nan("");  // until all is sampled, as bad data throw
    boundary_maxima_ =
        boundary_data_.sample(band_, std::span(velocities_).subspan(band_.open_faces.size()), time);
    time_ = time;
  }

  [[nodiscard]] UMSRD_INLINE Sides sides(const BandFace& face, BandIndex outer_volume,
                                         const Primitive<Eq>& inner, const Primitive<Eq>& outer,
                                         double velocity) const {
    return in_grid_frame(face,
                         face_flux(physics_.equation, states_.at_center(face.inner), inner, outer,
                                   states_.at_center(outer_volume), {face.normal, velocity}));
  }

  UMSRD_INLINE static Sides in_grid_frame(const BandFace& face, const FaceFlux<Eq, double>& flux) {
    Sides result{flux.common, flux.common, flux.common};
    if constexpr (HasMomentum<Eq>) {
      result.inner[1] = flux.inner_momentum;
      result.outer[1] = flux.outer_momentum;
    }
    const Point back{face.normal.x, -face.normal.y};
    return {turned<Eq>(result.inner, back), turned<Eq>(result.outer, back),
            turned<Eq>(result.physical, back)};
  }

  [[nodiscard]] Sides boundary_sides(const BoundaryFace& face, const Primitive<Eq>& data,
                                     double velocity) const {
    Primitive<Eq> inner =
        states_.at_face(face.inner, face.inner_offset, face.normal, states_.has_slope(face.inner));
    if (face.condition == Boundary::Wall) {
      if constexpr (HasMomentum<Eq>) {
        inner[1] *= face.relaxation;
      } else {
        return {};  // only pressure acts through a wall
      }
    }
    Primitive<Eq> outer = physics_.equation.boundary_state(face.condition, inner, data);
    if (face.condition != Boundary::Wall) {
      for (int k = 0; k < Eq::kPrimitive; ++k)
        outer[k] += (1 - face.relaxation) * (inner[k] - outer[k]);
    }
    if constexpr (HasCharacteristics<Eq>) {
      if (is_characteristic(face.condition)) {
        // This state is on the face itself, so no Riemann problem is left to solve.
        FaceFlux<Eq, double> flux{physics_.equation.flux(outer, outer, {face.normal, velocity})};
        flux.inner_momentum = flux.common[1] - physics_.equation.balancing_pressure(
                                                   states_.at_center(face.inner), inner, inner);
        return in_grid_frame(face, flux);
      }
    }
    return sides(face, face.inner, inner, outer, velocity);
  }

  const Physics<Eq>& physics_;
  Band band_;
  Reconstruction<Eq> states_;
  double time_ = 0;
  std::vector<double> velocities_;
  BoundaryData<Eq> boundary_data_;
  bool varies_;
  Maxima boundary_maxima_;
};

}  // namespace umsrd
