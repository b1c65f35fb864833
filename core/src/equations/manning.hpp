// Manning's friction, u_t = -k u with k = g n^2 |u| / h^(4/3). Where it stops a wave within a cell,
// it decides the flow, and the scheme must not. Values begin with h and then the velocity.
#pragma once

#include "equations/water_bed.hpp"
#include "umsrd/point.hpp"

namespace umsrd {

template <int Dimension>
struct ManningFriction {
  double gravity = 0;
  double n = 0;
  double film = 0;  ///< The least depth that counts.
  Point spacing{};
  bool is_centered = false;  ///< Whether a stage's fluxes and gravity are those of its middle.

  template <class W>
  UMSRD_INLINE auto rate(const W& w) const {
    using T = typename W::value_type;
    const T root = lanes::inverse_cbrt(lanes::max(w[0], lanes::broadcast<T>(film)));
    T squared = w[1] * w[1];
    if constexpr (Dimension == 2) squared += w[2] * w[2];
    return gravity * n * n * lanes::sqrt(squared) * (root * root) * (root * root);
  }

  /// k dx / (c + k dx): 0 where a wave of speed c crosses a cell freely, and 1 where it dies there.
  template <class T>
  UMSRD_INLINE T dominance(T k, T c, int axis) const {
    const T k_dx = k * (axis == 0 ? spacing.x : spacing.y);
    return k_dx > 0 ? k_dx / (c + k_dx) : T{};
  }

  /// The state whose momentum q solves q + dt k(q) q = `updated`'s. It is implicit, since friction
  /// is stiff in thin water. Gravity pulled on an earlier depth, so k is scaled to match: otherwise
  /// a sheet's speed would lag its depth by part of a step, which breaks it into waves. Ballast is
  /// given back its friction at the old state, so a flow in balance stays so in a cell of any size.
  template <class U>
  UMSRD_INLINE U slowed(const U& state, U updated, double time_step, double filled) const {
    using T = typename U::value_type;
    const T h = lanes::max(updated[0], 0.5 * state[0]);
    const T pulled = is_centered ? 0.5 * (state[0] + h) : lanes::max(state[0], 0.5 * h);
    const auto stiffness_at = [&](T depth, U flow) {
      flow[0] = depth;
      return time_step * pulled / (depth * depth) * rate(flow);
    };
    const auto stiffness = [&](const U& flow) { return stiffness_at(h, flow); };
    const auto solved = [&](U flow) {
      T implicit = stiffness(flow);
      T linear = lanes::broadcast<T>(1);
      if (is_centered) {
        // The old k times the new q is the friction of the step's middle, to second order. As the
        // step grows stiff, the new k takes over.
        const T share = 1 / (1 + implicit);
        linear += share * stiffness_at(pulled, state);
        implicit *= implicit * share;
      }
      const T kept = 2 / (linear + lanes::sqrt(linear * linear + 4 * implicit));
      for (int k = 1; k <= Dimension; ++k) flow[k] *= kept;
      return flow;
    };
    if (filled == 1) return solved(updated);
    U flow = updated;
    const T given_back = (1 - filled) * stiffness(state);
    for (int k = 1; k <= Dimension; ++k) flow[k] += given_back * state[k];
    flow = solved(flow);
    // Where a sliver drains fast, more is given back than is taken. But friction never pushes:
    // along the old flow, it adds no momentum, unless to stop water that has turned round.
    const auto along = [&](const U& other) {
      return state[1] * other[1] + (Dimension == 2 ? state[Dimension] * other[Dimension] : T{});
    };
    const T stopped = along(state) * lanes::min(updated[0], T{}) / state[0];
    const T push = along(flow) - lanes::max(along(updated), stopped);
    for (int k = 1; k <= Dimension; ++k) flow[k] -= push > 0 ? push / along(state) * state[k] : T{};
    return flow;
  }

  /// Adds friction to the change of the primitives w over a short time, by an implicit step of the
  /// linearized law. Where that is stiff, the cell's own slope is a poor guide to its pull, so the
  /// velocity only follows the depth, as h^(2/3).
  template <class W>
  UMSRD_INLINE void slow_change(const W& w, W& change, double time) const {
    using T = typename W::value_type;
    const T drag = time * rate(W{w[0], lanes::broadcast<T>(1)});
    T squared{};
    T squared_after{};
    for (int k = 1; k <= Dimension; ++k) {
      squared += w[k] * w[k];
      squared_after += (w[k] + change[k]) * (w[k] + change[k]);
    }
    const T z = drag * lanes::sqrt(squared);
    const T stiffness = drag * lanes::sqrt(lanes::max(squared, squared_after));
    const T deepening = 4.0 / 3 * change[0] / lanes::max(w[0], lanes::broadcast<T>(film));
    for (int k = 1; k <= Dimension; ++k) {
      change[k] =
          ((change[k] - z * w[k]) / (1 + stiffness) + z * deepening * w[k]) / (1 + 2 * stiffness);
    }
  }

  /// Level cells would make a river a flight of steps, and the flux would diffuse water down them
  /// faster than it flows. So at first order the surface takes the friction
  /// slope, as in uniform flow. Where friction dominates, it takes its own slope instead.
  template <class W, class T>
  UMSRD_INLINE std::array<W, 2> tilt(const W& center, T k, const std::array<W, 2>& slopes,
                                     double share) const {
    const T c = lanes::sqrt(gravity * lanes::max(center[0], lanes::broadcast<T>(film)));
    const T inverse_c = 1 / c;
    // With no slack in the bound below, a river would never settle.
    const T slack = share / 32 * center[0];
    std::array<W, 2> tilted{};
    for (int axis = 0; axis < Dimension; ++axis) {
      const T u = center[1 + axis];
      const T weight = dominance(k, c, axis);
      const T of_depth = slopes[axis][0];
      const T of_surface = surface(slopes[axis]);
      // The flux diffuses at the speed of waves. What upwinding the flow needs is left to it.
      const T upwinded = lanes::min(lanes::abs(u) * inverse_c, lanes::broadcast<T>(1)) * of_depth;
      const T slope = weight * (of_surface - upwinded - share / gravity * c * u);
      tilted[axis][0] = weight * (of_depth - upwinded);
      // Far from uniform flow, a tilt that the surface does not have would make steps that block
      // it.
      surface(tilted[axis]) = lanes::max(lanes::min(slope, lanes::max(2 * of_surface, T{}) + slack),
                                         lanes::min(2 * of_surface, T{}) - slack);
    }
    return tilted;
  }
};

}  // namespace umsrd
