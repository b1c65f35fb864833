// The first-order scheme for a cheap flux, in a single pass: memory, not arithmetic, limits its
// speed.
#pragma once

#include "scheme/interior/results.hpp"

namespace umsrd {

template <class T, class Eq>
UMSRD_INLINE FlowScales stream_tile(const InteriorStage<Eq>& given, const Tile& tile) {
  constexpr int kWidth = lanes::kWidth<T>;
  const InteriorStage<Eq> stage = given;  // a copy, which no store can be suspected of changing
  const Point ratio = stage.time_step * stage.inverse_spacing;
  LaneScales<T> scales;
  for (const RowSpan& span : tile.spans) {
    const std::ptrdiff_t first = std::ptrdiff_t{span.row} * stage.columns + tile.first_column;
    for (int i = span.begin, end = span.end; i < end; i += kWidth) {
      const std::ptrdiff_t cell = first + i;
      const Primitive<Eq, T> here = load_primitive<T>(stage, cell);
      Conserved<Eq, T> loss{};
      for (int axis = 0; axis < Eq::kDimension; ++axis) {
        const std::ptrdiff_t stride = axis == 0 ? 1 : stage.columns;
        const auto behind = stage.equation.flux(load_primitive<T>(stage, cell - stride), here,
                                                load_face<T>(stage, axis, cell));
        const auto ahead = stage.equation.flux(here, load_primitive<T>(stage, cell + stride),
                                               load_face<T>(stage, axis, cell + stride));
        for (int c = 0; c < Eq::kConserved; ++c) {
          const T net = ahead[c] - behind[c];
          loss[c] = axis == 0 ? ratio.x * net : loss[c] + ratio.y * net;
        }
      }
      if constexpr (Eq::kDimension == 2 && kWidth > 2) {
        __builtin_prefetch(stage.from[0] + cell + stage.columns + 256);
        __builtin_prefetch(stage.to[0] + cell + 256);
      }
      update_cells<1>(stage, cell, end - i, loss, scales);
    }
  }
  return across_lanes(scales);
}

}  // namespace umsrd
