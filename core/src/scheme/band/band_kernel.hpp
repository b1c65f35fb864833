// The finite-volume scheme on a band: states, slopes, then fluxes.
#pragma once

#include <utility>
#include <vector>

#include "scheme/band/boundary_fluxes.hpp"
#include "scheme/band/reconstruction.hpp"

namespace umsrd {

/// A sliver's own U* is far from any state that it will have, so ballast fills it to a half.
inline double with_ballast(double fraction) {
  return std::max(fraction, 0.5);
}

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
    if (HasMomentum<Eq> && is_predicted(physics.setup.problem().scheme) &&
        physics.limiter != Limiter::None)
      list_volumes_at_walls();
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
                     const HalfStep& half_step, WallVelocities walls, const Visit& visit) {
    take_wall_velocities(walls);
    states_.update(state, first_order, half_step, volume_velocities_);
    if (half_step.time > 0 && !at_walls_.empty()) confirm_predictions(state, half_step.time);
    for (std::size_t f = 0; f < band_.open_faces.size(); ++f)
      visit(band_.open_faces[f], through_open(f));
    for (std::size_t b = 0; b < band_.boundary_faces.size(); ++b)
      visit(band_.boundary_faces[b], through_boundary(b));
  }

  /// After for_each_flux(), the reconstructed state on a boundary face, in a normal's frame.
  [[nodiscard]] Primitive<Eq> state_on(const BoundaryFace& face, Point normal = {1, 0}) const {
    return states_.at_face(face.inner, face.inner_offset, normal, states_.has_slope(face.inner));
  }

 private:
  [[nodiscard]] UMSRD_INLINE FluxSides<Eq> through_open(std::size_t f) const {
    const BandFace& face = band_.open_faces[f];
    const bool sloped = states_.has_slope(face.inner) && states_.has_slope(face.outer);
    return in_grid_frame(
        face.normal,
        face_flux(physics_.equation, states_.at_center(face.inner),
                  states_.at_face(face.inner, face.inner_offset, face.normal, sloped),
                  states_.at_face(face.outer, face.outer_offset, face.normal, sloped),
                  states_.at_center(face.outer), {face.normal, velocities_.values()[f]}));
  }

  [[nodiscard]] FluxSides<Eq> through_boundary(std::size_t b) const {
    const BoundaryFace& face = band_.boundary_faces[b];
    return boundary_.through(b, states_.at_center(face.inner), state_on(face, face.normal),
                             face_velocities_.empty() ? Point{} : face_velocities_[b]);
  }

  void take_wall_velocities(WallVelocities walls) {
    face_velocities_.clear();
    volume_velocities_.assign(walls.empty() ? 0 : band_.ids.size(), {});
    if (walls.empty()) return;
    ByBand<double> apertures(band_.ids.size());
    for (const BoundaryFace& face : band_.boundary_faces) {
      const Point velocity = face_velocities_.emplace_back(velocity_of(face, walls));
      if (face.side != Side::Solids) continue;
      Point& mean = volume_velocities_[face.inner];
      mean = mean + face.aperture / (apertures[face.inner] += face.aperture) * (velocity - mean);
    }
    for (std::size_t b = 0; b < face_velocities_.size(); ++b) {
      const BoundaryFace& face = band_.boundary_faces[b];
      if (face.condition != Boundary::Wall) face_velocities_[b] = volume_velocities_[face.inner];
    }
  }

  void list_volumes_at_walls() {
    ByBand<char> is_at_wall(band_.ids.size());
    for (const FittedStencil& stencil : band_.fitted_stencils) {
      if (stencil.wall_normal == Point{}) continue;
      is_at_wall[stencil.volume] = 1;
      at_walls_.push_back({stencil.volume, physics_.mesh.fraction(band_.ids[stencil.volume])});
    }
    for (std::size_t f = 0; f < band_.open_faces.size(); ++f) {
      const BandFace& face = band_.open_faces[f];
      if (is_at_wall[face.inner] + is_at_wall[face.outer] > 0) open_at_walls_.push_back(f);
    }
  }

  /// Where a wall turns the flow, limited slopes predict a change even in a steady state, and that
  /// makes a false drag. With no prediction, it would quiver more. So a volume at a wall keeps as
  /// much of its prediction as its fluxes bear out.
  void confirm_predictions(const State& state, double time) {
    for (AtWall& at : at_walls_) at.change = states_.withdraw_prediction(at.volume);
    gains_.assign(band_.ids.size(), {});
    const auto add = [&](BandIndex volume, double scale, const Conserved<Eq>& flux) {
      for (int c = 0; c < Eq::kConserved; ++c) gains_[volume][c] += scale * flux[c];
    };
    for (const std::size_t f : open_at_walls_) {
      const BandFace& face = band_.open_faces[f];
      const FluxSides<Eq> flux = through_open(f);
      add(face.inner, -time * face.aperture, flux.inner);
      add(face.outer, time * face.aperture, flux.outer);
    }
    for (std::size_t b = 0; b < band_.boundary_faces.size(); ++b) {
      const BoundaryFace& face = band_.boundary_faces[b];
      if (face.wall_normal != Point{})
        add(face.inner, -time * face.aperture, through_boundary(b).inner);
    }
    for (AtWall& at : at_walls_) {
      const VolumeId id = band_.ids[at.volume];
      Conserved<Eq> later = Physics<Eq>::read(state, id);
      for (int c = 0; c < Eq::kConserved; ++c)
        later[c] += gains_[at.volume][c] / with_ballast(at.fraction);
      if (!physics_.equation.admissible(later)) continue;
      const Primitive<Eq> now = physics_.primitive(state, id);
      const Primitive<Eq> then =
          physics_.equation.primitive(later, physics_.coefficients.cell_value(id));
      for (int k = 0; k < Eq::kPrimitive; ++k)
        at.change[k] = lanes::minmod(at.change[k], then[k] - now[k]);
      states_.predict(at.volume, at.change);
    }
  }

  struct AtWall {
    BandIndex volume{};
    double fraction = 1;
    Primitive<Eq> change{};
  };

  const SampledPhysics<Eq>& physics_;
  Band band_;
  Reconstruction<Eq> states_;
  FaceVelocities velocities_;
  BoundaryFluxes<Eq> boundary_;
  /// Of the walls, as BoundaryFluxes::through() and Reconstruction::update() take them.
  std::vector<Point> face_velocities_;
  ByBand<Point> volume_velocities_;
  std::vector<AtWall> at_walls_;
  std::vector<std::size_t> open_at_walls_;
  ByBand<Conserved<Eq>> gains_;
};

}  // namespace umsrd
