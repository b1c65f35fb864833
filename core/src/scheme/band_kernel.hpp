// The finite-volume scheme on a band: states, slopes, then fluxes, one face at a time.
#pragma once

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "scheme/band.hpp"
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
  using Slopes = std::array<Point, Eq::kPrimitive>;

  void sample_velocities() {
    for (std::size_t f = 0; f < velocities_.size(); ++f) {
      velocities_[f] = physics_.medium.velocity_across(band_.shapes[f]);
    }
  }

  void sample_boundary(double time) {
    time_ = time;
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
  }

  void reconstruct(const State& state) {
    for (std::size_t volume = 0; volume < centers_.size(); ++volume) {
      const int id = band_.ids[volume];
      centers_[volume] =
          physics_.equation.primitive(Physics<Eq>::read(state, id), physics_.medium.cell_value(id));
    }
    for (const AxialStencil& stencil : band_.axial_stencils) {
      for (int k = 0; k < Eq::kPrimitive; ++k) {
        slopes_[stencil.volume][k] = {axial_slope(stencil, 0, k),
                                      Eq::kDimension == 2 ? axial_slope(stencil, 1, k) : 0};
      }
    }
    for (const FittedStencil& stencil : band_.fitted_stencils) fit_slopes(stencil);
  }

  [[nodiscard]] double axial_slope(const AxialStencil& stencil, std::size_t axis, int k) const {
    const std::size_t low = 2 * axis;
    const std::size_t high = low + 1;
    const double center = centers_[stencil.volume][k];
    double behind = center - centers_[stencil.neighbors[low]][k];
    double ahead = centers_[stencil.neighbors[high]][k] - center;
    if (stencil.kinds[low] != Beside::Cell || stencil.kinds[high] != Beside::Cell) {
      // A wall mirrors the normal velocity. Beside given data an unlimited slope is one-sided.
      const bool is_mirrored = Eq::kHasMomentum && k == 1 + static_cast<int>(axis);
      const bool is_free = physics_.limiter == Limiter::None;
      if (is_mirrored && stencil.kinds[low] == Beside::Wall) behind = 2 * center;
      if (is_mirrored && stencil.kinds[high] == Beside::Wall) ahead = -2 * center;
      if (is_free && stencil.kinds[low] == Beside::Data) behind = ahead;
      if (is_free && stencil.kinds[high] == Beside::Data) ahead = behind;
    }
    return 2 * half_slope(behind, ahead, physics_.limiter);
  }

  void fit_slopes(const FittedStencil& stencil) {
    const Primitive<Eq>& center = centers_[stencil.volume];
    Slopes slopes{};
    for (const SlopeTerm& term : stencil.terms) {
      for (int k = 0; k < Eq::kPrimitive; ++k) {
        slopes[k] = slopes[k] + (centers_[term.source][k] - center[k]) * term.weight;
      }
    }
    if (physics_.limiter != Limiter::None) {
      for (int k = 0; k < Eq::kPrimitive; ++k) {
        Bounds bounds;
        for (const int near : stencil.bounding) bounds.include(centers_[near][k] - center[k]);
        slopes[k] = bounds.limit(slopes[k], stencil.probes);
      }
    }
    slopes_[stencil.volume] = slopes;
  }

  /// Turns the vector among the values into the frame whose first axis is `normal`.
  template <class Values>
  static Values turned(Values values, [[maybe_unused]] Point normal) {
    if constexpr (Eq::kHasMomentum && Eq::kDimension == 2) {
      const Point vector{values[1], values[2]};
      values[1] = dot(normal, vector);
      values[2] = cross(normal, vector);
    } else if constexpr (Eq::kHasMomentum) {
      values[1] *= normal.x;
    }
    return values;
  }

  [[nodiscard]] Primitive<Eq> at_face(int volume, Point offset, Point normal) const {
    Primitive<Eq> values = centers_[volume];
    if (is_linear_) {
      for (int k = 0; k < Eq::kPrimitive; ++k) values[k] += dot(slopes_[volume][k], offset);
    }
    return turned(values, normal);
  }

  [[nodiscard]] Sides sides(const BandFace& face, int outer_volume, const Primitive<Eq>& inner,
                            const Primitive<Eq>& outer, double velocity) const {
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
