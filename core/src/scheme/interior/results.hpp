// How kernels read a stage and write its results.
#pragma once

#include "scheme/formulas.hpp"
#include "scheme/interior/kernels.hpp"

namespace umsrd {

template <class T, std::size_t Count>
UMSRD_INLINE std::array<T, Count> load_state(const std::array<const double*, Count>& from,
                                             std::ptrdiff_t cell) {
  std::array<T, Count> pack;
  for (std::size_t c = 0; c < Count; ++c) pack[c] = lanes::load<T>(from[c] + cell);
  return pack;
}

template <class T>
UMSRD_INLINE T load_or(const double* values, std::ptrdiff_t cell, double otherwise) {
  return values != nullptr ? lanes::load<T>(values + cell) : lanes::broadcast<T>(otherwise);
}

template <class T, class Eq>
UMSRD_INLINE Primitive<Eq, T> load_primitive(const InteriorStage<Eq>& stage, std::ptrdiff_t cell) {
  return stage.equation.primitive(load_state<T>(stage.from, cell),
                                  load_or<T>(stage.cell_values, cell, 0));
}

/// The left (axis 0) or bottom (axis 1) faces of a pack of cells.
template <class T, class Eq>
UMSRD_INLINE FaceData<T> load_face(const InteriorStage<Eq>& stage, int axis, std::ptrdiff_t cell) {
  return {axis == 0 ? Point{1, 0} : Point{0, 1},
          load_or<T>(stage.face_velocities[axis], cell, stage.uniform_velocity[axis])};
}

template <class T, class Eq>
UMSRD_INLINE Drift<T> load_drift(const InteriorStage<Eq>& stage, std::ptrdiff_t cell) {
  return {{load_or<T>(stage.drifts[0], cell, stage.uniform_velocity[0]),
           load_or<T>(stage.drifts[1], cell, stage.uniform_velocity[1])},
          load_or<T>(stage.drifts[2], cell, 0)};
}

/// Updates a pack of cells, of which `remaining` or all are interior, by their loss through faces.
template <int Order, class Eq, class T>
UMSRD_INLINE void update_cells(const InteriorStage<Eq>& stage, std::ptrdiff_t cell, int remaining,
                               Conserved<Eq, T> loss, LaneScales<T>& scales) {
  Conserved<Eq, T> state = load_state<T>(stage.from, cell);
  [[maybe_unused]] const Conserved<Eq, T> before = state;
  for (int c = 0; c < Eq::kConserved; ++c) state[c] -= loss[c];
  if constexpr (HasSource<Eq>) {
    const Conserved<Eq, T> gain = stage.equation.source(
        before, state, load_or<T>(stage.cell_values, cell, 0), stage.time_step, 1);
    for (int c = 0; c < Eq::kConserved; ++c) state[c] += gain[c];
  }
  if (Order == 2 && stage.mean_with[0] != nullptr) {
    const Conserved<Eq, T> other = load_state<T>(stage.mean_with, cell);
    for (int c = 0; c < Eq::kConserved; ++c) state[c] = runge_kutta_mean(other[c], state[c]);
  }
  if (__builtin_expect(remaining >= lanes::kWidth<T>, 1)) {
    for (int c = 0; c < Eq::kConserved; ++c) lanes::store(stage.to[c] + cell, state[c]);
  } else {
    for (int c = 0; c < Eq::kConserved; ++c) {
      state[c] = lanes::store_first(stage.to[c] + cell, state[c], remaining);
    }
  }
  scales.include(stage.equation, state, stage.inverse_spacing, stage.needs_rate);
}

template <class T>
UMSRD_INLINE FlowScales across_lanes(const LaneScales<T>& lane_scales) {
  FlowScales scales;
  for (int i = 0; i < lanes::kWidth<T>; ++i) {
    scales.include({lanes::lane(lane_scales.rate, i), lanes::lane(lane_scales.magnitude, i)});
  }
  return scales;
}

}  // namespace umsrd
