// The finite-volume scheme on a band: states, slopes, then fluxes, one face at a time.
#pragma once

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "scheme/band/boundary_data.hpp"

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
        is_linear_(!band_.axial_stencils.empty() || !band_.fitted_stencils.empty()),
        centers_(band_.ids.size()),
        slopes_(is_linear_ ? band_.ids.size() : 0),
        velocities_(band_.shapes.size()),
        boundary_data_(physics, band_),
        varies_(physics.coefficients.depends_on_time() || boundary_data_.evaluations() > 0) {
    for (std::size_t index = 0; index < band_.axial_stencils.size(); ++index) {
      for (int side = 0; side < 2 * Eq::kDimension; ++side) {
        const Boundary condition = band_.axial_stencils[index].conditions[side];
        if (condition >= Boundary::FarField) beside_inlets_.emplace_back(index, side);
      }
    }
    find_pits();
    sample_velocities();
    sample_boundary(time);
    if (!physics.coefficients.depends_on_time()) band_.shapes = std::vector<Face>();
  }

  /// Looks up those of the physics' pits that are in this band.
  void find_pits() {
    const std::vector<Pit>& pits = physics_.pits;
    pits_.clear();
    for (const BandIndex volume : band_.ids.indices()) {
      const auto found = std::partition_point(
          pits.begin(), pits.end(), [&](const Pit& pit) { return pit.id < band_.ids[volume]; });
      if (found != pits.end() && found->id == band_.ids[volume])
        pits_.emplace_back(volume, found->depth);
    }
  }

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
    reconstruct(state);
    mark_first_order(first_order);
    std::size_t f = 0;
    for (const BandFace& face : band_.open_faces) {
      const bool sloped = has_slope(face.inner) && has_slope(face.outer);
      visit(face,
            sides(face, face.outer, at_face(face.inner, face.inner_offset, face.normal, sloped),
                  at_face(face.outer, face.outer_offset, face.normal, sloped), velocities_[f++]));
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
    return at_face(face.inner, face.inner_offset, {1, 0}, has_slope(face.inner));
  }

 private:
  using Slopes = std::array<Primitive<Eq>, 2>;  ///< By axis.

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

  void mark_first_order(std::span<const VolumeId> ids) {
    is_first_order_.assign(ids.empty() ? 0 : band_.ids.size(), 0);
    for (const BandIndex volume : is_first_order_.indices()) {
      is_first_order_[volume] = std::binary_search(ids.begin(), ids.end(), band_.ids[volume]);
    }
  }

  [[nodiscard]] bool has_slope(BandIndex volume) const {
    return is_linear_ && (is_first_order_.empty() || is_first_order_[volume] == 0);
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

  void reconstruct(const State& state) {
    for (const BandIndex volume : centers_.indices()) {
      centers_[volume] = physics_.primitive(state, band_.ids[volume]);
    }
    if constexpr (CanDry<Eq>) {
      for (const auto& [volume, depth] : pits_)
        centers_[volume] = Eq::above_sill(centers_[volume], depth);
    }
    for (const AxialStencil& stencil : band_.axial_stencils) {
      for (int axis = 0; axis < Eq::kDimension; ++axis) take_axial_slopes(stencil, axis);
    }
    for (const FittedStencil& stencil : band_.fitted_stencils) fit_slopes(stencil);
    if (physics_.limiter == Limiter::None) return;
    for (const auto& [index, side] : beside_inlets_)
      take_one_sided_slopes(band_.axial_stencils[index], side);
  }

  /// With no slope, the cell beside an inlet or outlet would miss half the pull of a sloping bed.
  /// It takes its one difference, limited by the slope of the next cell in.
  void take_one_sided_slopes(const AxialStencil& stencil, int side) {
    const BandIndex next = stencil.neighbors[side ^ 1];
    if (is_dry(centers_[stencil.volume]) || is_dry(centers_[next])) return;
    Primitive<Eq> slopes{};
    for (int k = 0; k < Eq::kPrimitive; ++k) {
      const double outward = centers_[stencil.volume][k] - centers_[next][k];
      slopes[k] = 2 * half_slope(side % 2 == 0 ? -outward : outward, slopes_[next][side / 2][k],
                                 Limiter::Minmod);
    }
    Conserved<Eq> beyond{};  // a whole cell further out, so that the face keeps half of a depth
    for (int k = 0; k < Eq::kConserved; ++k) {
      beyond[k] = centers_[stencil.volume][k] + (side % 2 == 0 ? -slopes[k] : slopes[k]);
    }
    if (!physics_.equation.admissible(physics_.equation.conserved(beyond))) return;
    slopes_[stencil.volume][side / 2] = slopes;
  }

  /// The state that a slope sees on one side. Beyond a wall it is the equation's mirror image.
  [[nodiscard]] UMSRD_INLINE Primitive<Eq> beside(const AxialStencil& stencil, int side) const {
    const Primitive<Eq>& near = centers_[stencil.neighbors[side]];
    if (stencil.conditions[side] != Boundary::Wall) return near;
    if (side < 2) return physics_.equation.boundary_state(Boundary::Wall, near, {});
    return exchanged<Eq>(physics_.equation.boundary_state(Boundary::Wall, exchanged<Eq>(near), {}));
  }

  [[nodiscard]] UMSRD_INLINE bool is_dry([[maybe_unused]] const Primitive<Eq>& values) const {
    if constexpr (CanDry<Eq>) return values[0] <= physics_.equation.film;
    return false;
  }

  UMSRD_INLINE void take_axial_slopes(const AxialStencil& stencil, int axis) {
    const int low = 2 * axis;
    const int high = low + 1;
    const Primitive<Eq>& center = centers_[stencil.volume];
    Primitive<Eq> behind = beside(stencil, low);
    Primitive<Eq> ahead = beside(stencil, high);
    if (is_dry(behind) || is_dry(center) || is_dry(ahead)) {
      slopes_[stencil.volume][axis] = {};
      return;
    }
    for (int k = 0; k < Eq::kPrimitive; ++k) {
      behind[k] = center[k] - behind[k];
      ahead[k] -= center[k];
    }
    const Limiter limiter = physics_.limiter;
    if (limiter == Limiter::None) {  // beside given data, an unlimited slope is one-sided
      if (has_data(stencil.conditions[low])) behind = ahead;
      if (has_data(stencil.conditions[high])) ahead = behind;
    }
    for (int k = 0; k < Eq::kPrimitive; ++k) {
      slopes_[stencil.volume][axis][k] = 2 * half_slope(behind[k], ahead[k], limiter);
    }
  }

  [[nodiscard]] UMSRD_INLINE Primitive<Eq> center_of(const Mirrored<BandIndex>& near) const {
    Primitive<Eq> values = centers_[near.volume];
    if constexpr (HasMomentum<Eq>) {
      for (int axis = 0; axis < Eq::kDimension; ++axis) {
        if (near.reflection.along[axis]) values[1 + axis] = -values[1 + axis];
      }
    }
    return values;
  }

  void fit_slopes(const FittedStencil& stencil) {
    const Primitive<Eq> center = centers_[stencil.volume];
    Slopes slopes{};
    auto& [along_x, along_y] = slopes;
    for (const auto& term : stencil.terms) {
      const Primitive<Eq> near = center_of(term.source);
      if (is_dry(near) || is_dry(center)) {
        slopes_[stencil.volume] = {};
        return;
      }
      for (int k = 0; k < Eq::kPrimitive; ++k) {
        const double difference = near[k] - center[k];
        along_x[k] += difference * term.weight.x;
        along_y[k] += difference * term.weight.y;
      }
    }
    if (physics_.limiter != Limiter::None) {
      std::array<Bounds, Eq::kPrimitive> bounds{};
      for (const Mirrored<BandIndex>& source : stencil.bounding) {
        const Primitive<Eq> near = center_of(source);
        for (int k = 0; k < Eq::kPrimitive; ++k) bounds[k].include(near[k] - center[k]);
      }
      if constexpr (HasMomentum<Eq> && Eq::kDimension == 2) {
        // The normal velocity falls to 0 at a wall, which is beyond all its values in the fluid. So
        // the volume's image in the wall counts too; without it, a stagnation point loses pressure.
        const Point normal = stencil.wall_normal;
        const Point to_image = -2 * dot({center[1], center[2]}, normal) * normal;
        bounds[1].include(to_image.x);
        bounds[2].include(to_image.y);
      }
      for (int k = 0; k < Eq::kPrimitive; ++k) {
        const Point slope = bounds[k].limit({along_x[k], along_y[k]}, stencil.probes);
        along_x[k] = slope.x;
        along_y[k] = slope.y;
      }
    }
    slopes_[stencil.volume] = slopes;
  }

  [[nodiscard]] UMSRD_INLINE Primitive<Eq> at_face(BandIndex volume, Point offset, Point normal,
                                                   bool sloped) const {
    Primitive<Eq> values = centers_[volume];
    if (sloped) {
      const auto& [along_x, along_y] = slopes_[volume];
      for (int k = 0; k < Eq::kPrimitive; ++k)
        values[k] += along_x[k] * offset.x + along_y[k] * offset.y;
    }
    return turned<Eq>(values, normal);
  }

  [[nodiscard]] UMSRD_INLINE Sides sides(const BandFace& face, BandIndex outer_volume,
                                         const Primitive<Eq>& inner, const Primitive<Eq>& outer,
                                         double velocity) const {
    return in_grid_frame(face, face_flux(physics_.equation, centers_[face.inner], inner, outer,
                                         centers_[outer_volume], {face.normal, velocity}));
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
        at_face(face.inner, face.inner_offset, face.normal, has_slope(face.inner));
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
                                                   centers_[face.inner], inner, inner);
        return in_grid_frame(face, flux);
      }
    }
    return sides(face, face.inner, inner, outer, velocity);
  }

  const Physics<Eq>& physics_;
  Band band_;
  bool is_linear_;
  double time_ = 0;
  ByBand<Primitive<Eq>> centers_;
  ByBand<Slopes> slopes_;                                   ///< Per cell width.
  ByBand<char> is_first_order_;                             ///< Empty if none is.
  std::vector<std::pair<std::size_t, int>> beside_inlets_;  ///< An axial stencil and its side.
  std::vector<std::pair<BandIndex, double>> pits_;          ///< With their depths.
  std::vector<double> velocities_;
  BoundaryData<Eq> boundary_data_;
  bool varies_;
  Maxima boundary_maxima_;
};

}  // namespace umsrd
