// The finite-volume scheme on a band: states, slopes, then fluxes.
#pragma once

#include <utility>
#include <vector>

#include "scheme/band/boundary_fluxes.hpp"
#include "scheme/band/reconstruction.hpp"

namespace umsrd {

template <ConservationLaw Eq>
class BandKernel {
 public:
  BandKernel(const SampledPhysics<Eq>& physics, Band band, double time)
      : physics_(physics),
        band_(std::move(band)),
        states_(physics, band_),
        velocities_(physics.coefficients.velocities_across(std::move(band_.open_shapes))),
        boundary_(physics, band_, time) {
    velocities_.move_to(time);
  }

  /// It refers to its own band.
  BandKernel(const BandKernel&) = delete;
  BandKernel& operator=(const BandKernel&) = delete;

  void find_pits() { states_.find_pits(); }

  [[nodiscard]] const BoundaryFluxes<Eq>& boundary() const { return boundary_; }

  /// Samples the data, once the coefficients have moved to `time`. Returns the boundary's scales.
  FlowScales move_to(double time) {
    velocities_.move_to(time);
    return boundary_.move_to(time);
  }

  /// Calls visit(face, sides) for each open face, and then for each boundary face. The faces of the
  /// volumes in `first_order`, which ascend, take no slope on either side.
  template <class Visit>
  void for_each_flux(const State& state, std::span<const VolumeId> first_order,
                     const HalfStep& half_step, const Visit& visit) {
    states_.update(state, first_order, half_step);
    std::size_t f = 0;
    for (const BandFace& face : band_.open_faces) {
      const bool sloped = states_.has_slope(face.inner) && states_.has_slope(face.outer);
      visit(face, in_grid_frame(
                      face.normal,
                      face_flux(physics_.equation, states_.at_center(face.inner),
                                states_.at_face(face.inner, face.inner_offset, face.normal, sloped),
                                states_.at_face(face.outer, face.outer_offset, face.normal, sloped),
                                states_.at_center(face.outer),
                                {face.normal, velocities_.values()[f++]})));
    }
    std::size_t b = 0;
    for (const BoundaryFace& face : band_.boundary_faces) {
      visit(face,
            boundary_.through(b++, states_.at_center(face.inner), state_on(face, face.normal)));
    }
  }

  /// After for_each_flux(), the reconstructed state on a boundary face, in a normal's frame.
  [[nodiscard]] Primitive<Eq> state_on(const BoundaryFace& face, Point normal = {1, 0}) const {
    return states_.at_face(face.inner, face.inner_offset, normal, states_.has_slope(face.inner));
  }

 private:
  const SampledPhysics<Eq>& physics_;
  Band band_;
  Reconstruction<Eq> states_;
  FaceVelocities velocities_;
  BoundaryFluxes<Eq> boundary_;
};

}  // namespace umsrd
