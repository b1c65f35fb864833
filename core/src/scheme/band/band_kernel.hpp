// The finite-volume scheme on a band: states, slopes, then fluxes, one face at a time.
#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>
#include <vector>

#include "scheme/band/band.hpp"
#include "scheme/base_scheme.hpp"
#include "scheme/field_sampler.hpp"
#include "scheme/formulas.hpp"
#include "scheme/medium.hpp"

namespace umsrd {

/// What a kernel needs to know of its problem.
template <class Eq>
struct Physics {
  Eq equation;
  Medium medium;
  FieldSampler initial;
  FieldSampler exact;
  Limiter limiter;
  Point inverse_spacing;

  [[nodiscard]] Conserved<Eq> sample(const FieldSampler& data, Point place, double time) const {
    Conserved<Eq> fields{};
    data.sample(place, time, fields);
    return equation.conserved(fields);
  }

  static Conserved<Eq> read(const State& state, int id) {
    Conserved<Eq> conserved{};
    for (int c = 0; c < Eq::kConserved; ++c) conserved[c] = state[c][id];
    return conserved;
  }
};

template <class Eq>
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
        band_(std::move(band)),
        is_linear_(!band_.axial_stencils.empty() || !band_.fitted_stencils.empty()),
        varies_(physics.medium.depends_on_time() || physics.exact.depends_on_time()),
        centers_(band_.ids.size()),
        slopes_(is_linear_ ? band_.ids.size() : 0),
        velocities_(band_.shapes.size()),
        boundary_data_(band_.boundary_faces.size()) {
    sample_velocities();
    sample_boundary(time);
    if (!varies_) band_.shapes = std::vector<Face>();
  }

  [[nodiscard]] const Band& band() const { return band_; }

  /// Brings what is prescribed up to date, once the medium is, and surveys the boundary data.
  Survey move_to(double time) {
    if (varies_ && time != time_) {
      if (physics_.medium.depends_on_time()) sample_velocities();
      sample_boundary(time);
    }
    return boundary_survey_;
  }

  /// Calls visit(face, sides) for each face, in the order of Band::shapes.
  template <class Visit>
  void for_each_flux(const State& state, const Visit& visit) {
    reconstruct(state);
    std::size_t f = 0;
    for (const BandFace& face : band_.open_faces) {
      visit(face, sides(face, face.outer, at_face(face.inner, face.inner_offset, face.normal),
                        at_face(face.outer, face.outer_offset, face.normal), velocities_[f++]));
    }
    for (std::size_t b = 0; b < band_.boundary_faces.size(); ++b) {
      const BoundaryFace& face = band_.boundary_faces[b];
      visit(face, boundary_sides(face, boundary_data_[b], velocities_[f++]));
    }
  }

 private:
  using Slopes = std::array<Primitive<Eq>, 2>;  ///< By axis.

  void sample_velocities() {
    for (std::size_t f = 0; f < velocities_.size(); ++f) {
      velocities_[f] = physics_.medium.velocity_across(band_.shapes[f]);
    }
  }

  void sample_boundary(double time) {
    time_ = std::nan("");  // until all is sampled, as bad data throw
    LaneSurvey<double> survey;
    for (std::size_t b = 0; b < band_.boundary_faces.size(); ++b) {
      const BoundaryFace& face = band_.boundary_faces[b];
      const bool is_exact = face.condition == Boundary::Exact;
      const std::size_t f = band_.open_faces.size() + b;
      if (!is_exact && face.condition != Boundary::Initial) continue;
      // Data are not needed where a given velocity leaves.
      if (physics_.medium.largest_rate() > 0 && Eq::kPrimitive == 1 && velocities_[f] >= 0)
        continue;
      const Point place = band_.shapes[f].center();
      const Conserved<Eq> data = is_exact ? physics_.sample(physics_.exact, place, time)
                                          : physics_.sample(physics_.initial, place, 0);
      survey.include(physics_.equation, data, physics_.inverse_spacing);
      boundary_data_[b] = turned(
          physics_.equation.primitive(data, physics_.medium.cell_value_at(place)), face.normal);
    }
    boundary_survey_ = {survey.rate, survey.magnitude};
    time_ = time;
  }

  void reconstruct(const State& state) {
    for (std::size_t volume = 0; volume < centers_.size(); ++volume) {
      const int id = band_.ids[volume];
      centers_[volume] =
          physics_.equation.primitive(Physics<Eq>::read(state, id), physics_.medium.cell_value(id));
    }
    for (const AxialStencil& stencil : band_.axial_stencils) {
      for (int axis = 0; axis < Eq::kDimension; ++axis) take_axial_slopes(stencil, axis);
    }
    for (const FittedStencil& stencil : band_.fitted_stencils) fit_slopes(stencil);
  }

  UMSRD_INLINE void take_axial_slopes(const AxialStencil& stencil, int axis) {
    const int low = 2 * axis;
    const int high = low + 1;
    const Primitive<Eq>& center = centers_[stencil.volume];
    Primitive<Eq> behind{};
    Primitive<Eq> ahead{};
    for (int k = 0; k < Eq::kPrimitive; ++k) {
      behind[k] = center[k] - centers_[stencil.neighbors[low]][k];
      ahead[k] = centers_[stencil.neighbors[high]][k] - center[k];
    }
    if constexpr (Eq::kHasMomentum) {  // a wall mirrors the normal velocity
      if (stencil.kinds[low] == Beside::Wall) behind[1 + axis] = 2 * center[1 + axis];
      if (stencil.kinds[high] == Beside::Wall) ahead[1 + axis] = -2 * center[1 + axis];
    }
    const Limiter limiter = physics_.limiter;
    if (limiter == Limiter::None) {  // beside given data, an unlimited slope is one-sided
      if (stencil.kinds[low] == Beside::Data) behind = ahead;
      if (stencil.kinds[high] == Beside::Data) ahead = behind;
    }
    for (int k = 0; k < Eq::kPrimitive; ++k) {
      slopes_[stencil.volume][axis][k] = 2 * half_slope(behind[k], ahead[k], limiter);
    }
  }

  void fit_slopes(const FittedStencil& stencil) {
    const Primitive<Eq> center = centers_[stencil.volume];
    Slopes slopes{};
    auto& [along_x, along_y] = slopes;
    for (const SlopeTerm& term : stencil.terms) {
      for (int k = 0; k < Eq::kPrimitive; ++k) {
        const double difference = centers_[term.source][k] - center[k];
        along_x[k] += difference * term.weight.x;
        along_y[k] += difference * term.weight.y;
      }
    }
    if (physics_.limiter != Limiter::None) {
      std::array<Bounds, Eq::kPrimitive> bounds{};
      for (const int near : stencil.bounding) {
        for (int k = 0; k < Eq::kPrimitive; ++k) bounds[k].include(centers_[near][k] - center[k]);
      }
      for (int k = 0; k < Eq::kPrimitive; ++k) {
        const Point slope = bounds[k].limit({along_x[k], along_y[k]}, stencil.probes);
        along_x[k] = slope.x;
        along_y[k] = slope.y;
      }
    }
    slopes_[stencil.volume] = slopes;
  }

  /// Turns the vector among the values into the frame whose first axis is `normal`.
  template <class Values>
  UMSRD_INLINE static Values turned(Values values, [[maybe_unused]] Point normal) {
    if constexpr (Eq::kHasMomentum && Eq::kDimension == 2) {
      const Point vector{values[1], values[2]};
      values[1] = dot(normal, vector);
      values[2] = cross(normal, vector);
    } else if constexpr (Eq::kHasMomentum) {
      values[1] *= normal.x;
    }
    return values;
  }

  [[nodiscard]] UMSRD_INLINE Primitive<Eq> at_face(int volume, Point offset, Point normal) const {
    Primitive<Eq> values = centers_[volume];
    if (is_linear_) {
      const auto& [along_x, along_y] = slopes_[volume];
      for (int k = 0; k < Eq::kPrimitive; ++k)
        values[k] += along_x[k] * offset.x + along_y[k] * offset.y;
    }
    return turned(values, normal);
  }

  [[nodiscard]] UMSRD_INLINE Sides sides(const BandFace& face, int outer_volume,
                                         const Primitive<Eq>& inner, const Primitive<Eq>& outer,
                                         double velocity) const {
    const FaceFlux<Eq, double> flux = face_flux(physics_.equation, centers_[face.inner], inner,
                                                outer, centers_[outer_volume], velocity);
    Sides result{flux.common, flux.common, flux.common};
    if constexpr (Eq::kHasMomentum) {
      result.inner[1] = flux.inner_momentum;
      result.outer[1] = flux.outer_momentum;
    }
    const Point back{face.normal.x, -face.normal.y};
    return {turned(result.inner, back), turned(result.outer, back), turned(result.physical, back)};
  }

  [[nodiscard]] Sides boundary_sides(const BoundaryFace& face, const Primitive<Eq>& data,
                                     double velocity) const {
    Primitive<Eq> inner = at_face(face.inner, face.inner_offset, face.normal);
    Primitive<Eq> outer = inner;
    if (face.condition == Boundary::Wall) {
      if constexpr (Eq::kHasMomentum) {
        inner[1] *= face.strength;
        outer[1] = -inner[1];
      } else {
        return {};
      }
    } else if (face.condition != Boundary::Outflow) {
      for (int k = 0; k < Eq::kPrimitive; ++k) {
        outer[k] = data[k] + (1 - face.strength) * (inner[k] - data[k]);
      }
    }
    return sides(face, face.inner, inner, outer, velocity);
  }

  const Physics<Eq>& physics_;
  Band band_;
  bool is_linear_;
  bool varies_;
  double time_ = 0;
  std::vector<Primitive<Eq>> centers_;
  std::vector<Slopes> slopes_;  ///< Per cell width.
  std::vector<double> velocities_;
  std::vector<Primitive<Eq>> boundary_data_;  ///< In each face's frame.
  Survey boundary_survey_;
};

}  // namespace umsrd
