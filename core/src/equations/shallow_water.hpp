// Wet shallow water over a bed b:
//
//   h_t + div(h u) = 0,    (h u)_t + div(h u u) + grad(g h^2 / 2) = -g h grad b,
//
// with an HLL flux between hydrostatically reconstructed depths (Audusse et al. 2004). The surface
// h + b is reconstructed too, so a lake at rest feels no force in a cell of any shape.
#pragma once

#include <algorithm>

#include "equations/conservation_law.hpp"

namespace umsrd {

template <int Dimension>
struct ShallowWater {
  static constexpr auto kName = "shallow_water";
  static constexpr int kDimension = Dimension;
  static constexpr int kConserved = Dimension + 1;  ///< h, then h u
  static constexpr int kPrimitive = Dimension + 2;  ///< h, u, then the surface
  template <class T>
  using U = std::array<T, kConserved>;
  template <class T>
  using W = std::array<T, kPrimitive>;

  double gravity;

  explicit ShallowWater(EquationSetup& setup) : gravity(setup.constant_above("gravity", 0, 9.81)) {
    setup.components = setup.with_vector("h", "h_");
    setup.fields = setup.with_vector("h", "", "surface");
    setup.positive_fields = {"h"};
    setup.optional_fields = setup.with_vector("", "");
    setup.has_bed = true;
    setup.cell_value = setup.expression({.name = "bed", .defaults = {0}});
    if (setup.cell_value && setup.cell_value->depends_on_time()) {
      throw InputError("equation.bed", "cannot depend on t");
    }
    if (setup.cell_value && setup.cell_value->depends_on_space()) {
      setup.sourced = setup.with_vector("", "h_");
    }
  }

  static U<double> conserved(U<double> fields) {
    for (int k = 1; k <= Dimension; ++k) fields[k] *= fields[0];
    return fields;
  }

  template <class T>
  UMSRD_INLINE static W<T> primitive(const U<T>& state, T bed) {
    W<T> w{state[0]};
    const T inverse_depth = 1 / state[0];
    for (int k = 1; k <= Dimension; ++k) w[k] = state[k] * inverse_depth;
    w.back() = state[0] + bed;
    return w;
  }

  template <class T>
  UMSRD_INLINE static auto admissible(const U<T>& state) {
    T size = state[0];
    for (int k = 1; k <= Dimension; ++k) size += lanes::abs(state[k]);
    return (size < kInfinity ? state[0] : T{}) > 0;
  }

  template <class T>
  UMSRD_INLINE T rate(const U<T>& state, Point inverse_spacing) const {
    const T c = lanes::sqrt(gravity * state[0]);
    return rate_of_waves<Dimension>(primitive(state, T{}), c, inverse_spacing);
  }

  [[nodiscard]] double celerity(const W<double>& w) const { return std::sqrt(gravity * w[0]); }

  /// The depth of `side` above the higher of the two beds.
  template <class T>
  UMSRD_INLINE static T depth_at_face(const W<T>& side, const W<T>& other) {
    return lanes::max(lanes::min(side[0], other[0] + (side.back() - other.back())), T{});
  }

  template <class T>
  UMSRD_INLINE U<T> flux(const W<T>& left, const W<T>& right, FaceData<T> /*face*/) const {
    const T h_left = depth_at_face(left, right);
    const T h_right = depth_at_face(right, left);
    const T c = lanes::sqrt(gravity * lanes::max(left[0], right[0]));
    const T S_L = lanes::min(lanes::min(left[1], right[1]) - c, T{});
    const T S_R = lanes::max(lanes::max(left[1], right[1]) + c, T{});
    const T inverse_width = 1 / (S_R - S_L);
    U<T> flux{};
    for (int k = 0; k < kConserved; ++k) {
      const T u_left = k == 0 ? h_left : h_left * left[k];
      const T u_right = k == 0 ? h_right : h_right * right[k];
      const T f_left = u_left * left[1] + (k == 1 ? pressure(h_left) : T{});
      const T f_right = u_right * right[1] + (k == 1 ? pressure(h_right) : T{});
      // HLL as a mean less a difference, which is exact between equal states.
      flux[k] =
          0.5 * (f_left + f_right) -
          (0.5 * (S_R + S_L) * (f_right - f_left) - S_L * S_R * (u_right - u_left)) * inverse_width;
    }
    return flux;
  }

  [[nodiscard]] W<double> boundary_state(Boundary condition, W<double> inner,
                                         const W<double>& data) const {
    if (condition == Boundary::FarField) return far_field(inner, data);
    if (condition == Boundary::Wall) inner[1] = -inner[1];
    return condition == Boundary::Wall || condition == Boundary::Outflow ? inner : data;
  }

  /// The Riemann invariant u + 2 c comes from inside, and u - 2 c from the data over the same bed.
  [[nodiscard]] W<double> far_field(const W<double>& inner, W<double> data) const {
    const double c = celerity(inner);
    if (inner[1] >= c) return inner;
    data[0] = std::max(inner[0] + (data.back() - inner.back()), 0.0);
    if (data[1] <= -celerity(data)) return data;
    const double gap = (data[1] - inner[1]) - 2 * (celerity(data) - c);
    const double c_face = std::max(c - 0.25 * gap, 0.0);
    const double rise = std::max((c_face - c) * (c_face + c) / gravity, -inner[0]);
    W<double> face = inner[1] + 0.5 * gap > 0 ? inner : data;  // the upwind tangential velocity
    face[0] = inner[0] + rise;
    face[1] = inner[1] + 0.5 * gap;
    face.back() = inner.back() + rise;
    return face;
  }

  /// Leaves g h grad(surface) between the center and the face, in place of pressure and bed.
  template <class T>
  UMSRD_INLINE T balancing_pressure(const W<T>& center, const W<T>& face, const W<T>& other) const {
    return pressure(depth_at_face(face, other)) -
           0.5 * gravity * (face[0] + center[0]) * (face.back() - center.back());
  }

  template <class T>
  UMSRD_INLINE T pressure(T depth) const {
    return 0.5 * gravity * depth * depth;
  }
};

}  // namespace umsrd
