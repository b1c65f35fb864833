// The first-order scheme for a scalar, in a single pass: memory, not arithmetic, limits its speed.
#pragma once

#include "scheme/interior/results.hpp"

namespace umsrd {

template <class T, class Eq>
UMSRD_INLINE Survey stream_tile(const PlainStage<Eq>& given, const Tile& tile) {
  const PlainStage<Eq> stage = given;  // a copy, which no store can be suspected of changing
  const Point ratio = stage.time_step * stage.inverse_spacing;
  LaneSurvey<T> survey;
  for (const Run& run : tile.runs) {
    const std::ptrdiff_t first = std::ptrdiff_t{run.row} * stage.columns + tile.first_column;
    for (int i = run.begin, end = run.end; i < end; i += lanes::kWidth<T>) {
      const std::ptrdiff_t cell = first + i;
      const Conserved<Eq, T> here = load_state<T>(stage.from, cell);
      const auto net_outflow = [&](int axis, std::ptrdiff_t stride) {
        const auto velocity = [&](std::ptrdiff_t face) {
          return load_or<T>(stage.face_velocities[axis], face, stage.uniform_velocity[axis]);
        };
        return Eq::flux(here, load_state<T>(stage.from, cell + stride),
                        velocity(cell + stride))[0] -
               Eq::flux(load_state<T>(stage.from, cell - stride), here, velocity(cell))[0];
      };
      T loss = ratio.x * net_outflow(0, 1);
      if constexpr (Eq::kDimension == 2) {
        loss += ratio.y * net_outflow(1, stage.columns);
        if constexpr (lanes::kWidth < T >> 2) {
          __builtin_prefetch(stage.from[0] + cell + stage.columns + 256);
          __builtin_prefetch(stage.to[0] + cell + 256);
        }
      }
      keep_results(stage, cell, end - i, {here[0] - loss}, survey);
    }
  }
  return across_lanes(survey);
}

}  // namespace umsrd
