// The primitive variables of a band, and their limited slopes.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "scheme/band/band.hpp"
#include "scheme/physics.hpp"
#include "scheme/predictor.hpp"

namespace umsrd {

template <ConservationLaw Eq>
class Reconstruction {
 public:
  Reconstruction(const SampledPhysics<Eq>& physics, const Band& band)
      : physics_(physics),
        band_(band),
        is_linear_(!band.axial_stencils.empty() || !band.fitted_stencils.empty()),
        centers_(band.ids.size()),
        predicted_(is_predicted(physics.setup.problem().scheme) ? band.ids.size() : 0),
        ranges_(kHasRange<Eq> && physics.limiter != Limiter::None ? predicted_.size() : 0),
        slopes_(is_linear_ ? band.ids.size() : 0) {
    for (std::size_t index = 0; index < band_.axial_stencils.size(); ++index) {
      for (int side = 0; side < 2 * Eq::kDimension; ++side) {
        const Boundary condition = band_.axial_stencils[index].conditions[side];
        if (physics.slope_beside(condition) == SideSlope::OneSided)
          beside_inlets_.emplace_back(index, side);
      }
    }
    find_pits();
  }

  /// Looks up those of the physics' pits that are in this band.
  void find_pits() {
    const std::vector<Pit<VolumeId>>& pits = physics_.pits;
    pits_.clear();
    for (const BandIndex volume : band_.ids.indices()) {
      const auto found = std::partition_point(pits.begin(), pits.end(), [&](const auto& pit) {
        return pit.volume < band_.ids[volume];
      });
      if (found != pits.end() && found->volume == band_.ids[volume])
        pits_.emplace_back(volume, *found);
    }
  }

  /// The volumes in `first_order`, which ascend, then have no slope. `wall_velocities` is empty, or
  /// has the mean velocity of each volume's walls.
  void update(const State& state, std::span<const VolumeId> first_order, const HalfStep& half_step,
              const ByBand<Point>& wall_velocities) {
    mark_first_order(first_order);
    for (const BandIndex volume : centers_.indices()) {
      centers_[volume] = physics_.primitive(state, band_.ids[volume]);
    }
    if constexpr (CanDry<Eq>) {
      for (const auto& [volume, pit] : pits_) {
        centers_[volume] = physics_.equation.in_pit(centers_[volume], pit.depth,
                                                    physics_.primitive(state, pit.sill));
      }
    }
    for (const AxialStencil& stencil : band_.axial_stencils) {
      for (int axis = 0; axis < Eq::kDimension; ++axis) take_axial_slopes(stencil, axis);
    }
    for (const FittedStencil& stencil : band_.fitted_stencils)
      fit_slopes(stencil, wall_velocities.empty() ? Point{} : wall_velocities[stencil.volume]);
    for (const auto& [index, side] : beside_inlets_)
      mend_beside_inlet(band_.axial_stencils[index], side);
    if constexpr (TiltsAtFirstOrder<Eq>) {
      for (const BandIndex volume : slopes_.indices()) {
        slopes_[volume] = at_order(physics_.equation, centers_[volume], slopes_[volume], 1);
      }
    }
    is_predicted_ = half_step.time > 0;
    if (is_predicted_) predict(half_step);
    if constexpr (kHasRange<Eq>) {
      if (is_predicted_ && !ranges_.empty()) find_ranges(half_step);
    }
  }

  [[nodiscard]] const Primitive<Eq>& at_center(BandIndex volume) const {
    return is_predicted_ && has_slope(volume) ? predicted_[volume] : centers_[volume];
  }

  /// Takes back a volume's prediction, and gives the change that it was.
  Primitive<Eq> withdraw_prediction(BandIndex volume) {
    Primitive<Eq> change = std::exchange(predicted_[volume], centers_[volume]);
    for (int k = 0; k < Eq::kPrimitive; ++k) change[k] -= centers_[volume][k];
    return change;
  }

  void predict(BandIndex volume, const Primitive<Eq>& change) {
    for (int k = 0; k < Eq::kPrimitive; ++k) predicted_[volume][k] += change[k];
  }

  [[nodiscard]] bool has_slope(BandIndex volume) const {
    return is_linear_ && (is_first_order_.empty() || is_first_order_[volume] == 0);
  }

  /// In the frame of a face with this normal.
  [[nodiscard]] UMSRD_INLINE Primitive<Eq> at_face(BandIndex volume, Point offset, Point normal,
                                                   bool sloped) const {
    Primitive<Eq> values = sloped && is_predicted_ ? predicted_[volume] : centers_[volume];
    if (sloped) {
      const auto& [along_x, along_y] = slopes_[volume];
      for (int k = 0; k < Eq::kPrimitive; ++k)
        values[k] += along_x[k] * offset.x + along_y[k] * offset.y;
      if (kHasRange<Eq> && is_predicted_ && !ranges_.empty())
        values[0] = ranges_[volume].clamp(values[0]);
    }
    return turned<Eq>(values, normal);
  }

 private:
  void mark_first_order(std::span<const VolumeId> ids) {
    is_first_order_.assign(ids.empty() ? 0 : band_.ids.size(), 0);
    for (const BandIndex volume : is_first_order_.indices()) {
      is_first_order_[volume] = std::binary_search(ids.begin(), ids.end(), band_.ids[volume]);
    }
  }

  static Primitive<Eq> times(double factor, Primitive<Eq> values) {
    for (double& value : values) value *= factor;
    return values;
  }

  void predict(const HalfStep& step) {
    const auto in_volume = [&](BandIndex volume, const auto& advance) {
      Slopes<Eq>& slopes = slopes_[volume];
      Slopes<Eq> half{times(0.5, slopes[0]), times(0.5, slopes[1])};
      predicted_[volume] =
          advance(centers_[volume], half, physics_.coefficients.drift(band_.ids[volume]));
      slopes = {times(2, half[0]), times(2, half[1])};
    };
    for (const AxialStencil& stencil : band_.axial_stencils) {
      in_volume(stencil.volume, [&](const auto& center, auto& half, const auto& drift) {
        return predicted(physics_.equation, center, half, step, drift);
      });
    }
    for (const FittedStencil& stencil : band_.fitted_stencils) {
      in_volume(stencil.volume, [&](const auto& center, auto& half, const auto& drift) {
        return predicted(physics_.equation, center, half, step, drift, [&](int k) {
          return steepest_fall(stencil, 2 * Point{half[0][k], half[1][k]});
        });
      });
    }
  }

  void find_ranges(const HalfStep& step) {
    const auto find = [&](BandIndex volume, const auto& sources, const auto& volume_of) {
      Range<double>& range = ranges_[volume] = {centers_[volume][0], centers_[volume][0]};
      for (const auto& source : sources) range.include(centers_[volume_of(source)][0]);
      range.advance(physics_.equation, step, physics_.coefficients.drift(band_.ids[volume]));
    };
    for (const AxialStencil& stencil : band_.axial_stencils)
      find(stencil.volume, stencil.neighbors, [](BandIndex near) { return near; });
    for (const FittedStencil& stencil : band_.fitted_stencils)
      find(stencil.volume, stencil.bounding, [](const auto& near) { return near.volume; });
  }

  /// The most that a slope takes from the value on any face.
  static double steepest_fall(const FittedStencil& stencil, Point slope) {
    double fall = 0;
    for (const Point probe : stencil.probes) fall = std::max(fall, -dot(slope, probe));
    return fall;
  }

  void mend_beside_inlet(const AxialStencil& stencil, int side) {
    const BandIndex next = stencil.neighbors[side ^ 1];
    Primitive<Eq> half = times(0.5, slopes_[stencil.volume][side / 2]);
    take_one_sided_slopes(physics_.equation, static_cast<Side>(side), centers_[stencil.volume],
                          centers_[next], times(0.5, slopes_[next][side / 2]), physics_.limiter,
                          half);
    slopes_[stencil.volume][side / 2] = times(2, half);
  }

  UMSRD_INLINE void take_axial_slopes(const AxialStencil& stencil, int axis) {
    const auto near = [&](int side) {
      const bool is_wall = stencil.conditions[side] == Boundary::Wall;
      return beyond_side<Eq>(is_wall ? SideSlope::Mirrored : SideSlope::Copied,
                             centers_[stencil.neighbors[side]], axis);
    };
    slopes_[stencil.volume][axis] =
        times(2, limited_half_slopes(physics_.equation, near(2 * axis), centers_[stencil.volume],
                                     near(2 * axis + 1), axis, physics_.limiter));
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

  void fit_slopes(const FittedStencil& stencil, Point wall_velocity) {
    const Primitive<Eq> center = centers_[stencil.volume];
    Slopes<Eq> slopes{};
    auto& [along_x, along_y] = slopes;
    [[maybe_unused]] double shallowest = center[0];
    for (const auto& term : stencil.terms) {
      const Primitive<Eq> near = center_of(term.source);
      shallowest = std::min(shallowest, near[0]);
      for (int k = 0; k < Eq::kPrimitive; ++k) {
        const double difference = near[k] - center[k];
        along_x[k] += difference * term.weight.x;
        along_y[k] += difference * term.weight.y;
      }
    }
    if (physics_.limiter != Limiter::None) limit(stencil, wall_velocity, slopes);
    if constexpr (HasMomentum<Eq>) {
      const double fall = steepest_fall(stencil, {along_x[0], along_y[0]});
      double kept = fall > kMostFall * center[0] ? kMostFall * center[0] / fall : 1;
      if constexpr (CanDry<Eq>) {
        kept = wetness(center[0], shallowest, physics_.equation.film);
        if (physics_.has_uneven_bed) kept *= kept_at_front(center[0], fall);
      }
      for (Primitive<Eq>& along : slopes) {
        for (double& slope : along) slope *= kept;
      }
    }
    slopes_[stencil.volume] = slopes;
  }

  UMSRD_INLINE void limit(const FittedStencil& stencil, [[maybe_unused]] Point wall_velocity,
                          Slopes<Eq>& slopes) const {
    const Primitive<Eq> center = centers_[stencil.volume];
    [[maybe_unused]] const Slopes<Eq> fitted = slopes;
    auto& [along_x, along_y] = slopes;
    std::array<Bounds, Eq::kPrimitive> bounds{};
    for (const Mirrored<BandIndex>& source : stencil.bounding) {
      const Primitive<Eq> near = center_of(source);
      for (int k = 0; k < Eq::kPrimitive; ++k) bounds[k].include(near[k] - center[k]);
    }
    if constexpr (HasMomentum<Eq> && Eq::kDimension == 2) {
      // The normal velocity falls to the wall's own, which is beyond all its values in the fluid.
      // So the volume's image in the wall counts too; without it, a stagnation point loses
      // pressure.
      const Point normal = stencil.wall_normal;
      const Point to_image = -2 * dot(Point{center[1], center[2]} - wall_velocity, normal) * normal;
      bounds[1].include(to_image.x);
      bounds[2].include(to_image.y);
    }
    for (int k = 0; k < Eq::kPrimitive; ++k) {
      const Point slope = bounds[k].limit({along_x[k], along_y[k]}, stencil.probes);
      along_x[k] = slope.x;
      along_y[k] = slope.y;
    }
    if constexpr (CanDry<Eq>) {
      for (int axis = 0; axis < Eq::kDimension; ++axis) {
        const double kept =
            kept_at_bore(center[0], -slopes[axis][1 + axis], physics_.equation.gravity);
        for (Primitive<Eq>& along : slopes) along[1 + axis] *= kept;
        const double free = surface(fitted[axis]);
        const double bed = free - fitted[axis][0];
        // The bed slopes on beyond an inlet or outlet, where no neighbor bounds the surface.
        if (stencil.is_beside_inlet)
          surface(slopes[axis]) = lanes::minmod(free, slopes[axis][0] + bed);
        if (physics_.equation.has_rivers) rest_on_bed(slopes[axis], bed);
      }
    }
  }

  const SampledPhysics<Eq>& physics_;
  const Band& band_;
  bool is_linear_;
  bool is_predicted_ = false;
  ByBand<Primitive<Eq>> centers_;
  ByBand<Primitive<Eq>> predicted_;  ///< The centers after half a step.
  ByBand<Range<double>> ranges_;
  ByBand<Slopes<Eq>> slopes_;                               ///< Per cell width.
  ByBand<char> is_first_order_;                             ///< Empty if none is.
  std::vector<std::pair<std::size_t, int>> beside_inlets_;  ///< An axial stencil and its side.
  std::vector<std::pair<BandIndex, Pit<VolumeId>>> pits_;
};

}  // namespace umsrd
