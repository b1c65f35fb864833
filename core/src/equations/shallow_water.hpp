// Shallow water over a bed b, with Manning's friction:
//
//   h_t + div(h u) = 0,
//   (h u)_t + div(h u u) + grad(g h^2 / 2) = -g h grad b - g n^2 |u| u / h^(1/3),
//
// by default with an HLL flux, between hydrostatically reconstructed depths (Audusse et al. 2004).
// The surface h + b is reconstructed too, so a lake at rest feels no force in a cell of any shape.
#pragma once

#include <algorithm>

#include "equations/conservation_law.hpp"
#include "equations/manning.hpp"
#include "equations/textbook_fluxes.hpp"
#include "equations/water_bed.hpp"
#include "equations/water_boundaries.hpp"
#include "equations/water_medium.hpp"

namespace umsrd {

template <int Dimension>
struct ShallowWater {
  static constexpr auto kName = "shallow_water";
  static constexpr int kDimension = Dimension;
  static constexpr int kConserved = Dimension + 1;  ///< h, then h u
  static constexpr int kPrimitive = Dimension + 2;  ///< h, u, then the surface
  static constexpr int kLastPositive = 0;
  template <class T>
  using U = std::array<T, kConserved>;
  template <class T>
  using W = std::array<T, kPrimitive>;

  double gravity;
  ManningFriction<Dimension> friction{gravity};
  double film = 0;  ///< Water no deeper than this has no velocity.
  bool has_uneven_bed = false;
  bool has_rivers = false;  ///< Friction can balance a slope.
  bool is_tilted = false;
  NumericalFlux chosen_flux = NumericalFlux::Default;

  explicit ShallowWater(EquationSetup& setup)
      : gravity(setup.constant_above("gravity", 0, kDefaultGravity)) {
    using enum NumericalFlux;
    chosen_flux = setup.flux_among({Hll, Godunov, Roe, Hllc, Rusanov});
    setup.components = setup.with_vector("h", "h_");
    setup.fields = setup.with_vector("h", "", "surface");
    setup.positive_fields = {"h"};
    setup.optional_fields = setup.with_vector("", "");
    setup.has_bed = true;
    setup.medium = &kWaterMedium;
    setup.cell_value = setup.expression({.name = "bed", .defaults = {0}});
    if (setup.cell_value && setup.cell_value->depends_on_time()) {
      throw InputError("equation.bed", "cannot depend on t");
    }
    friction.n = setup.constant_or_zero("manning");
    friction.is_centered = is_predicted(setup.problem().scheme);
    if (friction.n == 0) refuse_normal_depth(setup.problem());
    has_uneven_bed = umsrd::has_uneven_bed(setup.problem());
    has_rivers = friction.n > 0 && has_uneven_bed;
    is_tilted = friction.n > 0 && setup.problem().scheme.order == 1;
    setup.sourced = setup.with_vector("", "h_");
    setup.derived_fields = {"froude"};
    setup.own_conditions = {Boundary::Discharge, Boundary::Depth, Boundary::NormalDepth};
  }

  void scale_to(double depth, Point spacing) {
    film = friction.film = 1e-8 * depth;
    friction.spacing = spacing;
  }

  template <class T>
  UMSRD_INLINE static U<T> conserved(U<T> fields) {
    for (int k = 1; k <= Dimension; ++k) fields[k] *= fields[0];
    return fields;
  }

  template <class T>
  UMSRD_INLINE W<T> primitive(const U<T>& state, T bed) const {
    W<T> w{state[0]};
    const T inverse_depth = state[0] > film ? 1 / state[0] : T{};
    for (int k = 1; k <= Dimension; ++k) w[k] = state[k] * inverse_depth;
    surface(w) = state[0] + bed;
    return w;
  }

  template <class T>
  UMSRD_INLINE static auto admissible(const U<T>& state) {
    T size = state[0];
    for (int k = 1; k <= Dimension; ++k) size += lanes::abs(state[k]);
    return (size < kInfinity ? state[0] : lanes::broadcast<T>(-1)) >= 0;
  }

  template <class T>
  UMSRD_INLINE T rate(const U<T>& state, Point inverse_spacing) const {
    const T c = lanes::sqrt(gravity * state[0]);
    return rate_of_waves<Dimension>(primitive(state, T{}), c, inverse_spacing);
  }

  template <class T>
  UMSRD_INLINE W<T> change_in(const HalfStep& step, const W<T>& w, const std::array<W<T>, 2>& half,
                              const Drift<T>& /*drift*/) const {
    W<T> change = carried_change<Dimension>(step, w, half);
    change[0] -= w[0] * expansion<Dimension>(step, half);
    change[1] -= gravity * step.ratio.x * surface(half[0]);
    if constexpr (Dimension == 2) change[2] -= gravity * step.ratio.y * surface(half[1]);
    surface(change) = change[0];
    return change;
  }

  template <class T>
  UMSRD_INLINE Acoustics<T> acoustics(const W<T>& w) const {
    // Two roots, since h / g can underflow ahead of a front.
    return {lanes::sqrt(w[0]) / std::sqrt(gravity), lanes::broadcast<T>(1)};
  }

  [[nodiscard]] double celerity(const W<double>& w) const { return std::sqrt(gravity * w[0]); }

  static double wave_strength(const W<double>& a, const W<double>& b) {
    return std::abs(a[0] - b[0]) / std::max(a[0], b[0]);
  }

  [[nodiscard]] double derived(const W<double>& w, std::size_t /*froude*/) const {
    return w[0] > film ? std::hypot(w[1], Dimension == 2 ? w[2] : 0) / celerity(w) : 0;
  }

  /// A film keeps no momentum, which would be a great speed once more water came.
  template <class T>
  UMSRD_INLINE U<T> source(const U<T>& state, const U<T>& updated, T /*bed*/, double time_step,
                           double filled) const {
    const T h = lanes::max(state[0], updated[0]);
    const U<T> slowed =
        friction.n > 0 ? friction.slowed(state, updated, time_step, filled) : updated;
    U<T> gain{};
    for (int k = 1; k <= Dimension; ++k) {
      gain[k] = (h > film ? slowed[k] : (1 - filled) * state[k]) - updated[k];
    }
    return gain;
  }

  /// Water in a pit, as its fluxes see it: at most twice as deep as the water on the sill, with
  /// which it shares its update. With none there, it is dry land at the sill's height.
  [[nodiscard]] W<double> in_pit(W<double> w, double pit, const W<double>& on_sill) const {
    const double seen = 2 * std::max(on_sill[0], w[0] - pit);
    if (seen > w[0]) return w;
    // A film on the sill keeps no momentum for the pit to give away.
    W<double> shallower = seen > 2 * film ? w : W<double>{};
    shallower[0] = seen;
    surface(shallower) = surface(w) + (seen > 0 ? 1 - seen / w[0] : 1) *
                                          std::max(surface(on_sill) - surface(w), 0.0);
    return shallower;
  }

  /// A jump that can stand still, or nearly, has a step in depth and a drop in velocity. Water runs
  /// into its shallow side, and its deep side is subcritical. As the least of these grows from 0.1
  /// to 0.3, in units of the shallow side's depth and wave speed, the slopes go (after Colella and
  /// Woodward).
  template <class T>
  UMSRD_INLINE T smoothness(const W<T>& behind, const W<T>& ahead, int axis) const {
    constexpr double kWeak = 0.1 * 0.1;
    constexpr double kStrong = 0.3 * 0.3;
    const T h = lanes::min(behind[0], ahead[0]);
    const T step = ahead[0] - behind[0];
    if (!lanes::any_positive(lanes::abs(step) - 0.09 * h)) return lanes::broadcast<T>(1);
    const T drop = lanes::max(behind[1 + axis] - ahead[1 + axis], T{});
    const T leaving = lanes::max(step > 0 ? ahead[1 + axis] : -behind[1 + axis], T{});
    const T below_critical = gravity * lanes::max(behind[0], ahead[0]) - leaving * leaving;
    const T entering = lanes::max(step > 0 ? behind[1 + axis] : -ahead[1 + axis], T{});
    const T speed = lanes::min(drop, entering);
    const T squared =
        lanes::min(gravity * step * step, h * lanes::min(speed * speed, below_critical)) /
        (gravity * h * h);
    const T share = (kStrong - squared) * (1 / (kStrong - kWeak));
    return share < 1 ? lanes::max(share, T{}) : lanes::broadcast<T>(1);
  }

  /// `carried` is the depth that moves with each side's velocity beyond that which is seen.
  template <class T>
  UMSRD_INLINE U<T> flux(const W<T>& left, const W<T>& right, FaceData<T> /*face*/,
                         const std::array<T, 2>* carried = nullptr) const {
    const std::array seen{depth_at_face(left, right), depth_at_face(right, left)};
    if (chosen_flux == NumericalFlux::Default) [[likely]]
      return hll(left, right, seen, carried);
    const auto moving = [](T h, const W<T>& w) {
      return std::array{h, w[1], Dimension == 2 ? w[2] : T{}};
    };
    const auto F = lane_by_lane(moving(seen[0], left), moving(seen[1], right),
                                [choice = chosen_flux, g = gravity](const auto& L, const auto& R) {
                                  return water_flux(choice, L, R, g);
                                });
    U<T> flux = carried ? hll(left, right, std::array<T, 2>{}, carried) : U<T>{};
    for (int k = 0; k < kConserved; ++k) flux[k] += F[k];
    return flux;
  }

  template <class T>
  UMSRD_INLINE U<T> hll(const W<T>& left, const W<T>& right, const std::array<T, 2>& seen,
                        const std::array<T, 2>* carried) const {
    const auto [h_L, h_R] = seen;
    const T c = face_celerity(left, right);
    const T S_L = lanes::min(lanes::min(left[1], right[1]) - c, T{});
    const T S_R = lanes::max(lanes::max(left[1], right[1]) + c, T{});
    const T inverse_width = S_R > S_L ? 1 / (S_R - S_L) : T{};
    // In this form each side loses only in proportion to its own depth, even after rounding.
    const T from_left = S_R * (left[1] - S_L) * (carried ? h_L + (*carried)[0] : h_L);
    const T from_right = S_L * (S_R - right[1]) * (carried ? h_R + (*carried)[1] : h_R);
    U<T> flux{(from_left + from_right) * inverse_width};
    for (int k = 1; k < kConserved; ++k) flux[k] = from_left * left[k] + from_right * right[k];
    // The pressure is a mean less a difference, which is exact between equal depths.
    flux[1] = (flux[1] - 0.5 * (S_R + S_L) * (pressure(h_R) - pressure(h_L))) * inverse_width +
              0.5 * (pressure(h_L) + pressure(h_R));
    if constexpr (Dimension == 2) flux[2] *= inverse_width;
    return flux;
  }

  /// A tilted cut cell can reach a corner below its bed, which is dry like any other.
  template <class T>
  UMSRD_INLINE T face_celerity(const W<T>& left, const W<T>& right) const {
    return lanes::sqrt(gravity * lanes::max(lanes::max(left[0], right[0]), T{}));
  }

  /// The flux carries about c / 2 times a step's height down it. This is c times the part of the
  /// step that adds more than a hundredth to the flow. The rest is not worth finding friction for.
  template <class T>
  UMSRD_INLINE T step_beyond_slight(const W<T>& left, const W<T>& right) const {
    T speed = lanes::abs(left[1] + right[1]);
    if constexpr (Dimension == 2) speed += lanes::abs(left[2] + right[2]);
    return face_celerity(left, right) * lanes::abs(bed_drop(left, right)) -
           0.01 * lanes::min(left[0], right[0]) * speed;
  }

  /// Where friction dominates, water follows the bed, and a step down is no waterfall. So this much
  /// of the depth that the step hides on each side still flows.
  template <class T>
  UMSRD_INLINE std::array<T, 2> following_bed(const W<T>& left, const W<T>& right, int axis) const {
    if (friction.n == 0) return {};
    W<T> mean{};
    for (int k = 0; k <= Dimension; ++k) mean[k] = 0.5 * (left[k] + right[k]);
    const T c = face_celerity(left, right);
    const T dominance = friction.dominance(friction.rate(mean), c, axis);
    const T step = step_beyond_slight(left, right);
    const auto hidden = [&](const W<T>& side, const W<T>& other) {
      const T depth = lanes::min(side[0], depth_at_face(other, side)) - depth_at_face(side, other);
      return step > 0 && depth > 0 ? dominance * lanes::min(depth, step / c) : T{};
    };
    return {hidden(left, right), hidden(right, left)};
  }

  [[nodiscard]] W<double> with_values(Boundary condition, const W<double>& initial,
                                      std::array<double, 2> values) const {
    if (lets_waves_out(condition)) return initial;
    const double value = values[0];
    W<double> data{};
    if (condition == Boundary::Depth) {
      data[0] = value;
      surface(data) = surface(initial) + (value - initial[0]);
    } else if (condition == Boundary::NormalDepth) {
      data[1] = value;  // the slope
    } else if (value != 0) {
      // A stream that starts supercritical keeps its depth.
      const double critical = critical_depth(value, gravity);
      data[0] = initial[1] < -celerity(initial) ? initial[0] : std::max(initial[0], critical);
      data[1] = -value / data[0];
    }
    return data;
  }

  [[nodiscard]] W<double> boundary_state(Boundary condition, W<double> inner,
                                         const W<double>& data) const {
    const Water water{std::max(inner[0], 0.0), inner[1]};
    const auto on_bed_of = [&](const W<double>& side, Water outside) {
      W<double> w{outside.h, outside.u};
      surface(w) = surface(side) + (outside.h - side[0]);
      return w;
    };
    switch (condition) {
      case Boundary::Wall:
        inner[1] = -inner[1];
        return inner;
      case Boundary::Outflow:  // Over an uneven bed, to copy subcritical water would drain a lake.
        return has_uneven_bed && inner[1] <= celerity(inner) ? data : inner;
      case Boundary::Depth: {
        const Water above_bed{depth_at_face(inner, data), inner[1]};
        return on_bed_of(
            data, {data[0], water_at_depth(above_bed, depth_at_face(data, inner), gravity).u});
      }
      case Boundary::Discharge:
        return on_bed_of(inner, water_at_discharge(water, -data[0] * data[1], data[0], gravity));
      case Boundary::NormalDepth:
        return on_bed_of(inner, water_at_normal_depth(water, Dimension == 2 ? inner[2] : 0, data[1],
                                                      friction.n, gravity));
      default:
        return data;
    }
  }

  [[nodiscard]] W<double> exact_on_face(const W<double>& left, const W<double>& right) const {
    const Water water = WaterRiemannSolution({depth_at_face(left, right), left[1]},
                                             {depth_at_face(right, left), right[1]}, gravity)
                            .at(0);
    W<double> w = water.u > 0 ? left : right;  // The tangential velocity comes from upwind.
    w[0] = water.h;
    w[1] = water.u;
    return w;
  }

  /// Leaves g h grad(surface) between the center and the face, in place of pressure and bed.
  template <class T>
  UMSRD_INLINE T balancing_pressure(const W<T>& center, const W<T>& face, const W<T>& other) const {
    return pressure(depth_at_face(face, other)) -
           0.5 * gravity * (face[0] + center[0]) * (surface(face) - surface(center));
  }

  template <class T>
  UMSRD_INLINE T pressure(T depth) const {
    return 0.5 * gravity * depth * depth;
  }
};

}  // namespace umsrd
